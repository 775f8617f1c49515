//! `denest equal` and `denest minpoly`.

use std::io::{self, Write};

use denest::{Equality, Error, Expr, Simplifier};
use serde_json::json;

use crate::Status;
use crate::args::Format;
use crate::message::Failure;

fn read(text: &str) -> Result<Expr, Failure> {
    text.parse().map_err(Error::from).map_err(Failure::in_text(text))
}

pub fn equal(
    simplifier: &Simplifier,
    [a, b]: [&str; 2],
    format: Format,
) -> Result<Status, Failure> {
    let (left, right) = (read(a)?, read(b)?);
    let blame = |error| {
        Failure::Library(error, if simplifier.simplify(&left).is_err() { a } else { b }.into())
    };
    let (word, equal, status) = match simplifier.equal(&left, &right).map_err(blame)? {
        Equality::Equal => ("yes", Some(true), Status::Success),
        Equality::Unequal => ("no", Some(false), Status::No),
        Equality::Undecided => ("undecided", None, Status::Undecided),
    };
    match format {
        Format::Json => writeln!(io::stdout(), "{}", json!({ "a": a, "b": b, "equal": equal }))?,
        _ => writeln!(io::stdout(), "{word}")?,
    }
    Ok(status)
}

pub fn minpoly(simplifier: &Simplifier, text: &str, format: Format) -> Result<Status, Failure> {
    let polynomial = simplifier.minimal_polynomial(&read(text)?).map_err(Failure::in_text(text))?;
    let mut line = polynomial.as_expr().to_text(format.of_text());
    if format == Format::Json {
        // As strings, since many readers of JSON would round a long integer.
        let coefficients: Vec<String> =
            polynomial.coefficients().iter().map(ToString::to_string).collect();
        let degree = polynomial.degree();
        let object = json!({ "input": text, "output": line, "degree": degree, "coefficients": coefficients });
        line = object.to_string();
    }
    writeln!(io::stdout(), "{line}")?;
    Ok(Status::Success)
}
