//! Turns one expression into the text that is printed for it.

use denest::{Error, Expr, ExprError, Outcome, Simplifier};

use crate::args::{Format, Output};
use crate::message::note;
use crate::{Status, json};

/// A simplifier, with what to show of its results.
#[derive(Clone)]
pub struct Responder {
    pub simplifier: Simplifier,
    pub output: Output,
    pub real_roots: bool,
}

/// What one expression gave.
#[derive(Default)]
pub struct Response {
    /// What goes to stdout, without its last line end.
    pub text: String,
    pub error: Option<Error>,
    /// What to say on stderr about a limit.
    stopped: Option<String>,
    branch_matters: bool,
}

impl Responder {
    /// For a line of a file, whose number counts from 1.
    pub fn line(&self, text: &str, number: usize) -> Response {
        denest::parse_line(text).map_or_else(Response::default, |expr| {
            self.respond(text, expr, &format!("line {number}"))
        })
    }

    /// For an argument, or an entry at the prompt.
    pub fn text(&self, text: &str) -> Response {
        self.respond(text, text.parse(), "")
    }

    fn respond(&self, text: &str, expr: Result<Expr, ExprError>, place: &str) -> Response {
        let run = match self.output {
            Output { explain: true, .. } => Simplifier::explain,
            Output { dot: true, .. } => Simplifier::draw,
            _ => Simplifier::simplify,
        };
        let json = self.output.format == Format::Json;
        match expr.map_err(Error::from).and_then(|expr| run(&self.simplifier, &expr)) {
            Ok(outcome) => {
                let stopped = stop_note(&outcome, place).filter(|_| !json);
                let (text, branch_matters) = (self.show(text, &outcome), outcome.branch_matters);
                Response { text, error: None, stopped, branch_matters }
            }
            Err(error) => {
                let column = error
                    .span()
                    .and_then(|span| text.get(..span.start))
                    .map(|before| before.chars().count() + 1);
                let text = match column {
                    _ if json => json::error(text.trim(), &error, column),
                    Some(column) => format!("error: {place}, column {column}: {error}"),
                    None => format!("error: {place}: {error}"),
                };
                Response { text, error: Some(error), ..Response::default() }
            }
        }
    }

    fn show(&self, input: &str, outcome: &Outcome) -> String {
        let Output { format, digits, dot, .. } = self.output;
        let decimal =
            digits.map(|digits| self.simplifier.decimal(&outcome.output, digits).ok().flatten());
        if format == Format::Json {
            return json::outcome(input.trim(), outcome, decimal.as_ref().map(Option::as_deref));
        }
        if dot {
            return outcome.dot.as_deref().unwrap_or("digraph denest {}").trim_end().into();
        }
        let text = match &outcome.explanation {
            Some(explanation) => explanation.to_text(format.of_text()),
            None => outcome.output.to_text(format.of_text()),
        };
        let gap = if outcome.explanation.is_some() { "\n" } else { " " };
        match (decimal.flatten(), format) {
            (None, _) => text,
            (Some(decimal), Format::Latex) => {
                format!("{text}{gap}\\approx {}", latex_decimal(&decimal))
            }
            (Some(decimal), Format::Sympy) => format!("{text}{gap} # {decimal}"),
            (Some(decimal), Format::Unicode) => {
                format!("{text}{gap}≈ {}", decimal.replace("*I", "i").replace('-', "−"))
            }
            (Some(decimal), _) => format!("{text}{gap}≈ {decimal}"),
        }
    }
}

fn stop_note(outcome: &Outcome, place: &str) -> Option<String> {
    let limit = outcome.stopped?;
    let rule = outcome.stopped_in.as_ref().map(|rule| format!(" in rule `{rule}`"));
    let (separator, rule) = (if place.is_empty() { "" } else { ": " }, rule.unwrap_or_default());
    Some(format!(
        "{place}{separator}stopped by the {limit} limit{rule}; the result is right, but may not \
         be the simplest"
    ))
}

fn latex_decimal(decimal: &str) -> String {
    let part = |word: &str| {
        let (number, unit) = word.strip_suffix("*I").map_or((word, ""), |number| (number, " i"));
        match number.split_once('e') {
            Some((digits, exponent)) => format!("{digits} \\cdot 10^{{{exponent}}}{unit}"),
            None => format!("{number}{unit}"),
        }
    };
    decimal.split(' ').map(part).collect::<Vec<_>>().join(" ")
}

/// The notes on stderr, and the exit status, for a run of responses.
pub struct Tally {
    pub status: Status,
    /// The note on odd roots, until it has been given.
    branch_note: Option<&'static str>,
}

impl Tally {
    pub fn new(responder: &Responder) -> Tally {
        let branch_note = match responder.real_roots {
            true => {
                "x^(p/q) of a negative x was read as the real root; without --real-roots it is the principal, complex one"
            }
            false => {
                "x^(p/q) of a negative x is the principal, complex root; for the real one, write cbrt(x) or root(x, q), or pass --real-roots"
            }
        };
        Tally { status: Status::Success, branch_note: Some(branch_note) }
    }

    pub fn has_notes(&self, response: &Response) -> bool {
        response.stopped.is_some() || (response.branch_matters && self.branch_note.is_some())
    }

    pub fn count(&mut self, response: &Response) {
        if response.error.is_some() {
            self.status = Status::BadInput;
        }
        response.stopped.iter().for_each(|text| note(text));
        self.branch_note.take_if(|_| response.branch_matters).into_iter().for_each(note);
    }
}
