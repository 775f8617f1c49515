//! JSON Lines: one object a line.

use std::collections::HashMap;

use serde_json::json;
use serde_json::value::RawValue;

use super::{Cell, Rest, unused_name};

/// The same line with `null` for each `NaN` and `Infinity`, which Python writes and JSON lacks.
fn strict(line: &str) -> String {
    let mut text = String::new();
    let mut rest = line;
    let mut is_quoted = false;
    while let Some(c) = rest.chars().next() {
        let special =
            ["NaN", "Infinity", "-Infinity"].iter().find_map(|word| rest.strip_prefix(word));
        if let Some(after) = special.filter(|_| !is_quoted) {
            text.push_str("null");
            rest = after;
            continue;
        }
        is_quoted ^= c == '"';
        let length = rest.chars().take(if c == '\\' { 2 } else { 1 }).map(char::len_utf8).sum();
        text.push_str(&rest[..length]);
        rest = &rest[length..];
    }
    text
}

fn fields(line: &str) -> Option<HashMap<String, Box<RawValue>>> {
    serde_json::from_str(line).or_else(|_| serde_json::from_str(&strict(line))).ok()
}

pub(super) fn read(line: String, name: &str) -> (Cell, Rest) {
    if line.trim().is_empty() {
        return (Cell::None, Rest::Verbatim(line));
    }
    let Some(fields) = fields(&line) else {
        return (Cell::Fault("this line is no JSON object".into()), Rest::Verbatim(line));
    };
    // A number is taken as it is written, so that none of its digits is lost.
    let cell = match fields.get(name).map(|value| value.get()) {
        Some("null") => Cell::Expression(String::new()),
        Some(number) if number.parse::<f64>().is_ok() => Cell::Expression(number.into()),
        Some(other) => serde_json::from_str(other).map_or_else(
            |_| Cell::Fault(format!("`{name}` is not a string or a number")),
            Cell::Expression,
        ),
        None => Cell::Fault(format!("this object has no field `{name}`")),
    };
    (cell, Rest::Object(line))
}

/// The object as it was written, with more fields at its end.
pub fn row(object: &str, added: &[(&str, Option<&str>)]) -> String {
    let fields = fields(object).unwrap_or_default();
    let mut text = object.trim_end().strip_suffix('}').unwrap_or(object).trim_end().to_string();
    for (name, value) in added {
        let comma = if text.ends_with('{') { "" } else { "," };
        text += &format!(
            "{comma}{}:{}",
            json!(unused_name(name, |name| fields.contains_key(name))),
            json!(value)
        );
    }
    text + "}"
}
