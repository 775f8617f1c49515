//! The sums that a formula shows, which are tried as factors and as the bases of expansions.
//!
//! Each reading of a formula has its own. What they gave for a polynomial is kept, so that the
//! next reading can tell whether the results that rest on it still hold.

use std::cell::RefCell;

use super::Symbolic;
use crate::{Memo, Result, Value, ValueKind, limits};

/// What the sums are tried for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Question {
    /// One with surds that divides a polynomial, and the quotient.
    FactorOverSurds,
    /// The polynomial in powers of one of them.
    Expansions,
}

#[derive(Default)]
pub(super) struct Hints {
    sums: RefCell<Vec<Value>>,
    answers: Memo<(Question, Value), Vec<Value>>,
}

impl Symbolic {
    /// What the sums give for a polynomial.
    pub(super) fn hinted(&self, question: Question, x: &Value) -> Result<Vec<Value>> {
        self.hints.answers.get_or_try(&(question, x.clone()), || {
            let mut sums = Vec::new();
            for sum in self.hints.sums.borrow().iter() {
                let sum = sum.without(&sum.lowest_monomial())?.primitive().1;
                if !sums.contains(&sum) {
                    sums.push(sum);
                }
            }
            match question {
                Question::FactorOverSurds => self.known_factor(x, &sums),
                Question::Expansions => self.expansions_in(x, &sums),
            }
        })
    }

    /// Takes the sums among the values of a formula's parts, in place of those it had. If they change
    /// an earlier answer, it forgets all that was factored, and says so.
    pub fn take_hints<'v>(&self, parts: impl Iterator<Item = &'v Value>) -> bool {
        let is_hint = |x: &&Value| {
            (2..=limits::KNOWN_FACTOR_TERMS).contains(&x.terms().len())
                && x.kind() != ValueKind::Algebraic
        };
        self.hints
            .sums
            .replace(parts.filter(is_hint).take(limits::KNOWN_FACTORS).cloned().collect());
        let differs = |((question, x), answer)| self.hinted(question, &x) != Ok(answer);
        let is_outdated = self.hints.answers.take().into_iter().any(differs);
        if is_outdated {
            self.fractions.clear();
            self.factorisations.clear();
            self.variants.clear();
        }
        is_outdated
    }
}
