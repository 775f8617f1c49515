//! Shows the differences that a review finds, and asks about them.

use std::io::{self, Write};
use std::path::Path;

use denest::snapshot::{Change, Record, Verdict};
use serde_json::{Value, json};

use super::rules::{BAD, DOUBTFUL, GOOD};

pub fn show(out: &mut impl Write, change: &Change) -> io::Result<()> {
    let style = match change.verdict {
        Verdict::Wrong | Verdict::Worse => BAD,
        Verdict::Better => GOOD,
        _ => DOUBTFUL,
    };
    writeln!(out, "{style}{}{style:#}: {}", change.verdict, change.input)?;
    for (label, record) in [("was", &change.old), ("now", &change.new)] {
        let Some(record) = record else { continue };
        let proved = if record.proved_minimal { ", proved minimal" } else { "" };
        let stopped =
            record.stopped.as_ref().map(|limit| format!(", stopped: {limit}")).unwrap_or_default();
        match &record.output {
            Ok(output) => writeln!(
                out,
                "  {label}  {output}  (depth {}, N {}{proved}{stopped})",
                output.depth(),
                output.n()
            )?,
            Err(message) => writeln!(out, "  {label}  error: {message}")?,
        }
    }
    let gained = change.rules_gained();
    let lost = change.rules_lost();
    let same = change
        .new
        .iter()
        .flat_map(|new| &new.rules)
        .filter(|_| gained.is_empty() && lost.is_empty())
        .map(String::as_str)
        .collect();
    for (label, rules) in [
        ("rules that now fire", gained),
        ("rules that no longer fire", lost),
        ("rules that fire", same),
    ] {
        if !rules.is_empty()
            && change.new.is_some()
            && (change.old.is_some() || change.verdict == Verdict::Wrong)
        {
            writeln!(out, "  {label}: {}", rules.join(", "))?;
        }
    }
    Ok(())
}

pub fn as_json(corpus: &Path, change: &Change, accepted: bool) -> Value {
    let record = |record: &Record| {
        let output = record.output.as_ref().ok();
        let error = record.output.as_ref().err();
        json!({
            "output": output,
            "error": error,
            "proved_minimal": record.proved_minimal,
            "stopped": record.stopped,
            "rules": record.rules,
        })
    };
    json!({
        "corpus": corpus.to_string_lossy(),
        "verdict": change.verdict.to_string(),
        "input": change.input,
        "old": change.old.as_ref().map(record),
        "new": change.new.as_ref().map(record),
        "accepted": accepted,
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice {
    Accept,
    Reject,
    Skip,
    /// Accept all that are better or reworded, from this one on.
    AllBetter,
    Quit,
}

/// Asks about difference number `place` of `count`.
pub fn ask(out: &mut impl Write, place: usize, count: usize) -> io::Result<Choice> {
    loop {
        write!(
            out,
            "{place} of {count}: [a]ccept, [r]eject, [s]kip, accept all [b]etter or \
             reworded, or [q]uit? "
        )?;
        out.flush()?;
        let mut line = String::new();
        if io::stdin().read_line(&mut line)? == 0 {
            return Ok(Choice::Quit);
        }
        match line.trim().to_lowercase().as_str() {
            "a" | "accept" | "y" => return Ok(Choice::Accept),
            "r" | "reject" | "n" => return Ok(Choice::Reject),
            "s" | "skip" => return Ok(Choice::Skip),
            "b" | "better" => return Ok(Choice::AllBetter),
            "q" | "quit" => return Ok(Choice::Quit),
            _ => {}
        }
    }
}
