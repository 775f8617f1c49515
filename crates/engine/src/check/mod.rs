//! Tests a rule: runs its `test` lines, and hunts for values at which it is false.

mod hunt;

use std::fmt;
use std::sync::Arc;

use denest_syntax::Expr;

use crate::compare::same_form;
use crate::engine::saturated;
use crate::rules::{Entry, Test, Tier};
use crate::{Assumptions, Detail, Engine, Error, Rule, RuleFile, RuleSet, Settings};

/// What checking one rule showed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RuleCheck {
    /// The rule's name.
    pub rule: String,
    /// The name of its file.
    pub file: String,
    /// The line that it starts on.
    pub line: usize,
    /// How many `test` lines it has.
    pub tests: usize,
    /// Those that failed.
    pub failures: Vec<TestFailure>,
    /// How many samples met the guards.
    pub samples_met: usize,
    /// How many of those gave numbers to compare. An unknown function gives none.
    pub samples_compared: usize,
    /// A sample at which the two sides differ.
    pub counterexample: Option<Counterexample>,
}

impl RuleCheck {
    /// Whether all tests passed and no counterexample was found.
    pub fn passed(&self) -> bool {
        self.failures.is_empty() && self.counterexample.is_none()
    }
}

/// A `test` line that failed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TestFailure {
    /// Its line.
    pub line: usize,
    /// What happened.
    pub message: String,
}

/// Values that meet a rule's guards, and at which it is false.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// The pattern's variables, and then any symbols.
    pub values: Vec<(String, Expr)>,
    /// The value of `match`.
    pub left: Expr,
    /// The value of `give`.
    pub right: Expr,
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (i, (name, value)) in self.values.iter().enumerate() {
            write!(f, "{}{name} = {value}, ", if i == 0 { "with " } else { "" })?;
        }
        write!(f, "the match is {} but the rule gives {}", self.left, self.right)
    }
}

/// Values for a pattern's variables, with what is assumed of the symbols in them.
#[derive(Clone)]
struct Sample {
    bindings: Vec<(String, Expr)>,
    assumptions: Assumptions,
}

impl Engine {
    /// Checks the user's rules, or else the shipped ones, whose tests are those in `shipped`.
    pub fn check(&self, shipped: &[RuleFile]) -> Vec<RuleCheck> {
        let chosen =
            self.rules.entries().iter().filter(|entry| entry.custom == self.rules.extended);
        let check = |Entry { rule, custom, .. }: &Entry| {
            let twin = shipped
                .iter()
                .flat_map(|file| &file.rules)
                .find(|twin| !custom && twin.name == rule.name);
            self.check_rule(rule, &twin.unwrap_or(rule).tests)
        };
        let mut checks: Vec<RuleCheck> = chosen.map(check).collect();
        checks.sort_by(|a, b| (&a.file, a.line).cmp(&(&b.file, b.line)));
        checks
    }

    fn check_rule(&self, rule: &Arc<Rule>, tests: &[Test]) -> RuleCheck {
        // The rule goes first, so that no other takes its tests away.
        let others = self.rules.entries().iter().filter(|entry| !Arc::ptr_eq(&entry.rule, rule));
        // A rule's tests run without the roots of unity, unless it brings them itself.
        let others = others.filter(|entry| entry.rule.tier <= rule.tier.max(Tier::Recursive));
        let rules = [(rule.clone(), true)]
            .into_iter()
            .chain(others.map(|entry| (entry.rule.clone(), entry.custom)));
        let rules = RuleSet::of(rules.collect());
        let (mut seeds, mut failures) = (Vec::new(), Vec::new());
        for test in tests {
            let settings =
                Settings { assumptions: test.assumptions.clone(), ..self.settings.clone() };
            let failure = Engine { rules: rules.clone(), settings }.run_test(test, &mut seeds);
            let message = failure.unwrap_or_else(|error| Some(error.to_string()));
            failures.extend(message.map(|message| TestFailure {
                line: test.line,
                message: format!("{}: {message}", test.input),
            }));
        }
        let (name, file, line, tests) =
            (rule.name.clone(), rule.file.clone(), rule.line, tests.len());
        let mut check = RuleCheck {
            rule: name,
            file,
            line,
            tests,
            failures,
            samples_met: 0,
            samples_compared: 0,
            counterexample: None,
        };
        hunt::hunt(self, rule, &seeds, &mut check);
        check
    }

    /// Why a test of the first rule fails, if it does. Adds the matches that it meets to `seeds`.
    fn run_test(&self, test: &Test, seeds: &mut Vec<Sample>) -> Result<Option<String>, Error> {
        self.run(|context| {
            let (mut graph, root) = saturated(context, &test.input, true)?;
            let log = &graph.analysis.log;
            let traces = log
                .fired
                .iter()
                .filter_map(|firing| firing.detail.as_ref().map(|detail| &detail.0));
            let own = traces.chain(&log.misses).filter(|trace| trace.rule == 0).take(2);
            seeds.extend(own.map(|trace| Sample {
                bindings: trace.bindings.clone(),
                assumptions: test.assumptions.clone(),
            }));
            let fired = log.fired.iter().any(|firing| firing.rule == 0);
            let outcome = self.outcome(&mut graph, root, &test.input, Detail::default())?;
            let output = &outcome.output;
            Ok(match (&test.expected, outcome.stopped) {
                (_, Some(limit)) => Some(format!("stopped by the {limit} limit")),
                (Some(_), _) if !fired => {
                    Some(format!("the rule never fired, and the result is {output}"))
                }
                (Some(expected), _) if !same_form(context, output, expected)? => {
                    Some(format!("expected {expected}, but the result is {output}"))
                }
                (None, _) if !same_form(context, output, &test.input)? => {
                    Some(format!("expected it to stay, but the result is {output}"))
                }
                _ => None,
            })
        })
    }
}
