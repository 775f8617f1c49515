//! Errors and notes on stderr.

use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use denest::Error;

use crate::status::Status;

/// How much of a long line is shown on each side of a fault, in bytes.
const CONTEXT: usize = 200;

/// What ends a command.
pub enum Failure {
    /// The library's error, with the text that its span is in.
    Library(Error, String),
    File(PathBuf, io::Error),
    /// Writing to stdout failed.
    Output(io::Error),
    Other(String),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}

impl Failure {
    pub fn in_text(text: &str) -> impl Fn(Error) -> Failure {
        move |error| Failure::Library(error, text.into())
    }

    pub fn in_file(path: &Path) -> impl Fn(io::Error) -> Failure {
        move |error| Failure::File(path.into(), error)
    }

    pub fn report(&self) -> Status {
        match self {
            Failure::Library(Error::Rules(faults), _) => {
                for fault in faults {
                    let place = Place {
                        file: Some((&fault.file, fault.line)),
                        text: &fault.text,
                        span: fault.span.clone(),
                    };
                    error(&fault.message, Some(place), fault.hint.as_deref());
                }
            }
            Failure::Library(fault, text) => {
                let place = fault.span().map(|span| Place { file: None, text, span });
                match fault {
                    Error::Expr(fault) => error(fault.message(), place, fault.hint()),
                    _ => error(&fault.to_string(), place, None),
                }
            }
            Failure::File(path, fault) => {
                error(&format!("{}: {fault}", path.display()), None, None)
            }
            Failure::Output(fault) => {
                error(&format!("cannot write the output: {fault}"), None, None)
            }
            Failure::Other(message) => error(message, None, None),
        }
        if matches!(self, Failure::Library(Error::Stopped(_), _)) {
            Status::Undecided
        } else {
            Status::BadInput
        }
    }
}

struct Place<'a> {
    file: Option<(&'a str, usize)>,
    text: &'a str,
    span: Range<usize>,
}

fn error(message: &str, place: Option<Place>, hint: Option<&str>) {
    let snippet = place.filter(|place| place.text.get(place.span.clone()).is_some()).map(
        |Place { file, text, span }| {
            let boundary = |at: usize| {
                (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
            };
            let start = boundary(span.start.saturating_sub(CONTEXT));
            let end = boundary(span.start + CONTEXT);
            let snippet = Snippet::source(&text[start..end])
                .path(file.map(|file| file.0))
                .line_start(file.map_or(1, |file| file.1));
            snippet.annotation(
                AnnotationKind::Primary.span(span.start - start..span.end.min(end) - start),
            )
        },
    );
    let group = Level::ERROR
        .primary_title(message)
        .elements(snippet)
        .elements(hint.map(|hint| Level::HELP.message(hint)));
    // The stream drops the colours where they are not wanted. A closed stderr is no further error.
    let _ = writeln!(anstream::stderr(), "{}", Renderer::styled().render(&[group]));
}

pub fn note(message: &str) {
    let _ = writeln!(io::stderr(), "note: {message}");
}
