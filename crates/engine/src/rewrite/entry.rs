//! A rule in a set: what the schedule asks of every rule, and the compiled rule behind that.
//!
//! Most shipped rules are never tried in a short run. So their outlines are taken from their text,
//! and each is read and compiled when it is first needed.

use std::ops::Deref;
use std::sync::{Arc, LazyLock};

use denest_algebra::Function;
use denest_syntax::{Dialect, Kind, parse_comparison};

use super::builtins::Builtin;
use super::compile::{Compiled, with_powers};
use super::{Head, Needs, Tier, vocabulary};
use crate::rule_file::{Excerpt, Rule, variable};
use crate::run::{Guard, Implies};

pub struct Rewrite {
    /// Whether it is a user's rule. Those are always tried, and their results are verified.
    pub custom: bool,
    pub outline: Outline,
    compiled: LazyLock<Compiled, Box<dyn FnOnce() -> Compiled + Send>>,
}

/// What rules are sorted and indexed by.
#[derive(Debug, PartialEq)]
pub struct Outline {
    pub name: String,
    pub tier: Tier,
    pub needs: Needs,
    pub is_definition: bool,
    /// Whether the pattern is a lone variable, so that only a node's value matters.
    pub is_by_value: bool,
    /// That of each of its patterns.
    pub heads: Vec<Head>,
    /// Those of the calls that its pattern is a polynomial in.
    pub inner_calls: Vec<Head>,
}

impl Deref for Rewrite {
    type Target = Compiled;

    fn deref(&self) -> &Compiled {
        &self.compiled
    }
}

impl Rewrite {
    pub fn new(rule: Arc<Rule>, custom: bool) -> Rewrite {
        let compiled = Compiled::new(rule);
        Rewrite {
            custom,
            outline: Outline::of(&compiled),
            compiled: LazyLock::new(Box::new(|| compiled)),
        }
    }

    pub fn shipped(excerpt: Excerpt) -> Rewrite {
        let rule = move || excerpt.read(vocabulary()).rules.remove(0);
        let Some(outline) = Outline::of_text(&excerpt) else { return Rewrite::new(rule(), false) };
        Rewrite {
            custom: false,
            outline,
            compiled: LazyLock::new(Box::new(move || Compiled::new(rule()))),
        }
    }
}

impl Outline {
    fn of(compiled: &Compiled) -> Outline {
        let Compiled { rule, tier, needs, pattern, .. } = compiled;
        Outline {
            name: rule.name.clone(),
            tier: *tier,
            needs: *needs,
            is_definition: rule.is_definition(),
            is_by_value: pattern.slot().is_some(),
            heads: compiled.patterns().map(|pattern| pattern.head.clone()).collect(),
            inner_calls: pattern.binding_calls().iter().map(|call| call.head.clone()).collect(),
        }
    }

    /// None if only the compiled pattern can tell.
    fn of_text(excerpt: &Excerpt) -> Option<Outline> {
        let (head, is_by_value) = head_of_text(excerpt.pattern, excerpt.version)?;
        let mut tier = Tier::Formula;
        let mut needs = Needs::Nothing;
        let mut implied = Vec::new();
        for (name, argument) in excerpt.calls().filter(|(name, _)| !name.is_empty()) {
            match Builtin::named(name, excerpt.version) {
                Some(builtin) => (tier, needs) = (tier.max(builtin.tier), needs.max(builtin.needs)),
                None => implied.extend(Guard::named(name).map(|guard| (guard.implies, argument))),
            }
        }
        let is_symbolic_integer = |&(implies, argument): &(Implies, &str)| {
            implies == Implies::Integer && implied.contains(&(Implies::Symbolic, argument))
        };
        if implied.iter().any(is_symbolic_integer) {
            needs = Needs::Assumption;
        }
        Some(Outline {
            name: excerpt.name.into(),
            tier,
            needs,
            is_definition: excerpt.is_definition,
            is_by_value,
            heads: vec![head],
            inner_calls: Vec::new(),
        })
    }
}

/// The one head of a pattern, and whether it is a lone variable. The commonest need no parser.
fn head_of_text(text: &str, version: u32) -> Option<(Head, bool)> {
    if text == "?x" {
        return Some((Head::Any, true));
    }
    if let Some(name) = called_by_whole(text) {
        match Function::named(name) {
            Some(function) if version >= 2 => return Some((Head::Function(function), false)),
            None if name == "sqrt" => return Some((Head::Root(Some(2)), false)),
            _ => {}
        }
    }
    let pattern = parse_comparison(text, Dialect::Rule).ok()?;
    let mut inside = pattern.children().flat_map(|part| part.descendants());
    let has_call = inside.any(|part| matches!(part.kind(), Kind::Call(name, _) if name != "root"));
    let is_product = matches!(pattern.kind(), Kind::Product(_));
    let has_one_shape = !is_product || with_powers(&pattern).ok()? == pattern;
    (has_one_shape && !has_call)
        .then(|| (Head::of_pattern(&pattern, version), variable(&pattern).is_some()))
}

/// What stands before the first bracket, if that is closed only at the end.
fn called_by_whole(text: &str) -> Option<&str> {
    let (name, inside) = text.strip_suffix(')')?.split_once('(')?;
    let depth = |open: u32, byte: u8| match byte {
        b'(' => Some(open + 1),
        b')' => open.checked_sub(1),
        _ => Some(open),
    };
    inside.bytes().try_fold(0, depth).map(|_| name)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::RuleFile;

    #[test]
    fn the_text_of_each_shipped_rule_gives_what_its_whole_file_does() {
        let mut compared = 0;
        for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../rules")).unwrap()
        {
            let text = std::fs::read_to_string(file.unwrap().path()).unwrap().leak();
            let rules = RuleFile::parse("f.rules", text, vocabulary()).rules;
            let excerpts = Excerpt::all("f.rules", text);
            assert_eq!(rules.len(), excerpts.len());
            for (rule, excerpt) in rules.into_iter().zip(excerpts) {
                let whole = Rewrite::new(rule, false);
                let lazy = Rewrite::shipped(excerpt);
                assert_eq!(whole.outline, lazy.outline);
                let facts = |rule: &Rule| {
                    let expressions: Vec<_> =
                        rule.evaluated().chain([&rule.pattern]).cloned().collect();
                    (rule.line, rule.version, rule.effect, rule.description.clone(), expressions)
                };
                assert_eq!(facts(&whole.rule), facts(&lazy.rule));
                compared += 1;
            }
        }
        assert!(compared > 100, "{compared}");
    }
}
