//! What many tests need.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use denest::{Builder, Expr, Outcome, Simplifier};

use crate::numeric::same_value;

pub const DENEST: &str = env!("CARGO_BIN_EXE_denest");

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn read(path: &str) -> String {
    std::fs::read_to_string(project(path)).unwrap()
}

#[track_caller]
pub fn expr(text: &str) -> Expr {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

pub fn built(builder: Builder) -> Simplifier {
    builder.build().unwrap_or_else(|error| panic!("{error}"))
}

pub fn without(name: &str) -> Simplifier {
    built(Simplifier::builder().without(name))
}

#[track_caller]
pub fn outcome(simplifier: &Simplifier, text: &str) -> Outcome {
    simplifier.simplify(&expr(text)).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The outcome, once separate numerics agree with its value.
#[track_caller]
pub fn verified(simplifier: &Simplifier, text: &str) -> Outcome {
    let outcome = outcome(simplifier, text);
    assert_eq!(same_value(&outcome.input, &outcome.output), Some(true), "{text} gave {outcome}");
    outcome
}

/// Each input gives exactly its text.
#[track_caller]
pub fn assert_gives(simplifier: &Simplifier, pairs: &[(&str, &str)]) {
    let got = pairs
        .iter()
        .map(|(input, expected)| (input, expected, outcome(simplifier, input).to_string()));
    let wrong: Vec<String> = got
        .filter(|(_, expected, got)| got != *expected)
        .map(|(input, _, got)| format!("{input} gave {got}"))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// A cost that puts the forms of a value in no sensible order, so that any of them may be chosen.
pub struct Arbitrary;

impl denest::CostFunction for Arbitrary {
    type Cost = u64;

    fn cost(&self, form: &Expr, _: impl FnMut(&Expr) -> u64) -> u64 {
        BuildHasherDefault::<DefaultHasher>::default().hash_one(form)
    }
}

/// The rows of a file under `tests/cases`.
pub fn rows(name: &str) -> Vec<Vec<String>> {
    let text = read(&format!("tests/cases/{name}.tsv"));
    text.lines()
        .filter(|line| !line.starts_with('#'))
        .map(|line| line.split('\t').map(String::from).collect())
        .collect()
}

/// How many cases a property test runs. `DENEST_CASES` overrides it.
pub fn case_count(usual: usize) -> usize {
    std::env::var("DENEST_CASES").map_or(usual, |count| count.parse().unwrap())
}

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

pub fn run_in(folder: &Path, arguments: &[&str], input: &[u8]) -> Run {
    let mut command = Command::new(DENEST);
    command
        .args(arguments)
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

pub fn run(arguments: &[&str]) -> Run {
    run_in(&project(""), arguments, b"")
}

/// A temporary folder with some files in it.
pub fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

pub fn assuming(conditions: &str) -> Simplifier {
    built(Simplifier::builder().assume(conditions))
}
