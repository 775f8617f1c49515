//! `denest snapshot` and `denest review`.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use denest::snapshot::{Change, Record, Snapshot, Verdict};
use denest::{Error, Simplifier};

use super::changes::{Choice, as_json, ask, show};
use super::rules::count;
use crate::args::{Format, Review};
use crate::files;
use crate::message::{Failure, note};
use crate::progress::Progress;
use crate::setup::Setup;
use crate::status::{Status, styled_stdout};

fn snapshot_path(corpus: &Path) -> PathBuf {
    let mut path = corpus.as_os_str().to_owned();
    path.push(".snapshot");
    path.into()
}

fn folder_of(corpus: &Path) -> &Path {
    corpus.parent().unwrap_or(Path::new(""))
}

/// The results now. Rules are named as they were given, so that a review sees a file that a folder
/// has gained. Their paths start at the corpus's folder, so that it can run from any other.
fn record(
    setup: &Setup,
    simplifier: &Simplifier,
    corpus: &Path,
    jobs: usize,
) -> Result<Snapshot, Failure> {
    let text = files::read(corpus)?;
    if let Some(place) = text.lines().position(|line| line.starts_with("<<<<<<< ")) {
        return Err(Failure::Other(format!(
            "{}: line {}: this is a merge conflict; keep the lines of both sides, \
             and delete the marks",
            corpus.display(),
            place + 1
        )));
    }
    let mut options = simplifier.options().to_vec();
    let is_rules = |(name, _): &&(String, String)| name == "rules";
    let first = options.iter().position(|option| is_rules(&option)).unwrap_or(0);
    let count = options.iter().filter(is_rules).count();
    let given =
        setup.0.iter().filter(is_rules).map(|(name, path)| {
            (name.clone(), files::relative(Path::new(path), folder_of(corpus)))
        });
    options.splice(first..first + count, given);
    options.dedup();
    let progress = Progress::new(true);
    let advance = |done: usize, total: usize| progress.advance(done as u64, Some(total as u64));
    Ok(Snapshot::record_with_progress(simplifier, &text, jobs, advance).with_options(&options))
}

fn unreadable(corpus: &Path, error: &Error) -> Failure {
    let remedy = match error {
        Error::Conflict { .. } => {
            format!("`denest review --merge {}` keeps the records of both sides", corpus.display())
        }
        _ => format!("`denest snapshot {}` records a new one", corpus.display()),
    };
    Failure::Other(format!("{}: {error}\n{remedy}", snapshot_path(corpus).display()))
}

fn note_other_options(corpus: &Path, old: &Snapshot, new: &Snapshot) {
    let flags = |snapshot: &Snapshot| {
        let flag = |(name, value): &(String, String)| {
            if value == "true" { format!("--{name}") } else { format!("--{name} '{value}'") }
        };
        if snapshot.options().is_empty() {
            "no options".into()
        } else {
            snapshot.options().iter().map(flag).collect::<Vec<_>>().join(" ")
        }
    };
    if old.options() != new.options() {
        note(&format!(
            "{} records {}, and this run has {}",
            snapshot_path(corpus).display(),
            flags(old),
            flags(new)
        ));
    }
}

pub fn snapshot(setup: &Setup, corpus: &Path, jobs: usize) -> Result<Status, Failure> {
    let simplifier = setup.build()?;
    let path = snapshot_path(corpus);
    let old = match files::read(&path).ok().map(|text| text.parse::<Snapshot>()) {
        Some(Err(error @ Error::Conflict { .. })) => return Err(unreadable(corpus, &error)),
        old => old.and_then(Result::ok),
    };
    let snapshot = record(setup, &simplifier, corpus, jobs)?;
    files::replace(&path, &snapshot.to_string())?;
    for Record { input, output, .. } in snapshot.records() {
        output
            .as_ref()
            .err()
            .into_iter()
            .for_each(|message| note(&format!("recorded as an error: {input}: {message}")));
    }
    if let Some(old) = old {
        note_other_options(corpus, &old, &snapshot);
        let changes = old.changes_to(&snapshot, &simplifier);
        let mut grave = changes
            .iter()
            .filter(|change| change.verdict <= Verdict::Worse && change.old.is_some());
        grave.try_for_each(|change| show(&mut styled_stdout(), change))?;
    }
    writeln!(
        styled_stdout(),
        "recorded {} in {}",
        count(snapshot.records().len(), "result"),
        path.display()
    )?;
    Ok(Status::Success)
}

pub fn review(
    given: &Setup,
    arguments: &Review,
    format: Format,
    jobs: usize,
) -> Result<Status, Failure> {
    let mut status = Status::Success;
    for corpus in &arguments.corpora {
        files::read(corpus)?;
        let snapshot = open(corpus, arguments.merge)?;
        let mut setup = given.clone();
        for (name, value) in
            snapshot.options().iter().filter(|(name, _)| !arguments.fresh && !given.has(name))
        {
            let path = folder_of(corpus).join(value);
            setup.add(name, &if name == "rules" { path.to_string_lossy() } else { value.into() });
        }
        let simplifier = setup.build()?;
        let now = record(&setup, &simplifier, corpus, jobs)?;
        note_other_options(corpus, &snapshot, &now);
        let changes = snapshot.changes_to(&now, &simplifier);
        if !decide(corpus, snapshot.with_options(now.options()), &changes, arguments, format)? {
            status = Status::No;
        }
    }
    Ok(status)
}

fn open(corpus: &Path, merges: bool) -> Result<Snapshot, Failure> {
    let path = snapshot_path(corpus);
    if !path.exists() {
        return Err(Failure::Other(format!(
            "{}: there is no snapshot; `denest snapshot {}` records a new one",
            path.display(),
            corpus.display()
        )));
    }
    let text = files::read(&path)?;
    match text.parse() {
        Err(Error::Conflict { .. }) if merges => {
            let (snapshot, rivals) =
                Snapshot::merged(&text).map_err(|error| unreadable(corpus, &error))?;
            rivals.iter().for_each(|record| {
                note(&format!(
                    "both sides have a record, and the first was kept; the other was:\n{record}"
                ))
            });
            files::replace(&path, &snapshot.to_string())?;
            Ok(snapshot)
        }
        read => read.map_err(|error| unreadable(corpus, &error)),
    }
}

/// Shows the changes, and saves those that are accepted. Says whether all were.
fn decide(
    corpus: &Path,
    mut snapshot: Snapshot,
    changes: &[Change],
    arguments: &Review,
    format: Format,
) -> Result<bool, Failure> {
    let path = snapshot_path(corpus);
    let is_json = format == Format::Json;
    let accept = arguments.accept;
    let mut asking = !arguments.check
        && !accept
        && !is_json
        && io::stdin().is_terminal()
        && io::stdout().is_terminal();
    let mut out = styled_stdout();
    let mut accepted = 0;
    let mut rejected = 0;
    let mut takes_better = false;
    for (place, change) in changes.iter().enumerate() {
        if is_json {
            writeln!(
                out,
                "{}",
                as_json(corpus, change, accept && change.verdict != Verdict::Wrong)
            )?;
        } else {
            show(&mut out, change)?;
        }
        let choice = loop {
            let choice = match change.verdict {
                Verdict::Better | Verdict::Reworded if takes_better => Choice::Accept,
                verdict if accept && verdict != Verdict::Wrong => Choice::Accept,
                _ if asking => ask(&mut out, place + 1, changes.len())?,
                _ => Choice::Skip,
            };
            takes_better |= choice == Choice::AllBetter;
            if choice != Choice::AllBetter {
                break choice;
            }
        };
        asking &= choice != Choice::Quit;
        rejected += usize::from(choice == Choice::Reject);
        if choice == Choice::Accept {
            snapshot.accept(change);
            accepted += 1;
            // Saved at once, so that an interruption loses no answer.
            if !accept {
                files::replace(&path, &snapshot.to_string())?;
            }
        }
    }
    if accept && accepted > 0 {
        files::replace(&path, &snapshot.to_string())?;
    }
    let tally = |run: &[Change]| format!("{} {}", run.len(), run[0].verdict);
    let mut summary =
        changes.chunk_by(|a, b| a.verdict == b.verdict).map(tally).collect::<Vec<_>>().join(", ");
    for (n, word) in [(accepted, "accepted"), (rejected, "rejected")] {
        if n > 0 {
            summary += &format!("; {n} {word}");
        }
    }
    if !is_json {
        let label = if arguments.corpora.len() > 1 {
            format!("{}: ", corpus.display())
        } else {
            String::new()
        };
        writeln!(out, "{label}{}", if changes.is_empty() { "no differences" } else { &summary })?;
    }
    Ok(accepted == changes.len())
}
