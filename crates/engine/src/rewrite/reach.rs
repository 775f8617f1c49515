//! Whether a rule can have anything to do in a plain expression, as the module `plain` defines that.

use denest_syntax::Kind;

use super::compile::{Predicate, Premise, Role};
use super::{Head, Needs, Rewrite, Term};
use crate::run::Implies;

impl Rewrite {
    pub(super) fn may_act_on_plain(&self) -> bool {
        if self.custom {
            // One with calls is asked for by those.
            return self.pattern.calls().is_empty();
        }
        !self.outline.is_definition
            && self.outline.needs == Needs::Nothing
            && !has_inner_shape(&self.pattern)
            && !self.tests_every_variable()
    }

    /// Whether each variable of the pattern enters a test that needs a constant or a known sign. In
    /// a plain expression, one of them stands for symbols of which nothing is known.
    fn tests_every_variable(&self) -> bool {
        let mut tested = Vec::new();
        for premise in self.premises.iter().rev() {
            let is_test = match premise {
                Premise::Let(slot, _) => tested.contains(slot),
                Premise::Where(Predicate::Compare(..)) => true,
                Premise::Where(Predicate::Guard(guard, _)) => {
                    matches!(
                        guard.implies,
                        Implies::Known | Implies::Integer | Implies::Algebraic | Implies::Rational
                    )
                }
                Premise::Where(_) => false,
            };
            let mut parts = terms(premise).iter().flat_map(Term::descendants);
            if is_test && !parts.any(|part| matches!(part.role, Role::Builtin(_))) {
                tested.extend(terms(premise).iter().flat_map(|term| &term.slots));
            }
        }
        self.pattern.slots.iter().all(|slot| tested.contains(slot))
    }
}

/// The terms that a premise always evaluates.
fn terms(premise: &Premise) -> &[Term] {
    match premise {
        Premise::Let(_, definition) => std::slice::from_ref(definition),
        Premise::Where(Predicate::Compare(sides, _)) => &sides[..],
        Premise::Where(Predicate::Guard(_, arguments)) => arguments,
        Premise::Where(_) => &[],
    }
}

/// Whether a pattern has two roots, or more under its root than a sum of variables.
fn has_inner_shape(pattern: &Term) -> bool {
    let mut roots = pattern.descendants().filter(|part| matches!(part.head, Head::Root(_)));
    let is_open = |x: &Term| x.slot().is_some() || matches!(x.source.kind(), Kind::Sum(_));
    let has_shape =
        |root: &Term| !root.parts.iter().take(1).flat_map(Term::descendants).all(is_open);
    roots.next().is_some_and(has_shape) || roots.next().is_some()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::RuleFile;
    use crate::rewrite::vocabulary;

    #[test]
    fn a_shipped_rule_acts_on_a_plain_expression_only_at_a_call() {
        let folder =
            std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../rules")).unwrap();
        let texts = folder.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap());
        let rules = texts.flat_map(|text| RuleFile::parse("f.rules", &text, vocabulary()).rules);
        let is_plain =
            |head: &Head| !head.is_call() && !matches!(head, Head::Abs | Head::Comparison);
        let (acting, idle): (Vec<Rewrite>, Vec<Rewrite>) = rules
            .map(|rule| Rewrite::new(rule, false))
            .filter(|rule| rule.outline.heads.iter().any(is_plain))
            .partition(Rewrite::may_act_on_plain);
        let names: Vec<&str> = acting.iter().map(|rule| rule.outline.name.as_str()).collect();
        assert_eq!((names, idle.is_empty()), (Vec::new(), false));
    }
}
