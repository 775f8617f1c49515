//! What an egg rewrite has tried, and how it shares out the work of one iteration.
//!
//! A runner looks at its clock only between rewrites. So an expression is tried on one small slice
//! of the budget. If that is too little, it is *hard*, and gets one more in each later iteration.

use std::collections::{HashMap, VecDeque};

use denest_algebra::{Budget, Limit, limits};
use denest_engine::{Detail, Engine, Outcome, simplify};

use super::classes::{Class, Role};
use super::paused::{Paused, Progress};
use crate::Expr;

/// Where the work on an expression stands.
#[derive(Clone, Default)]
pub struct Attempt {
    /// A simpler form.
    pub form: Option<Expr>,
    /// How many slices it has used up. It is 0 again once the work has finished within the budget.
    failures: u32,
    /// Whether another slice would take it further.
    may_go_on: bool,
}

/// A placeholder is a symbol like any other, so this holds in every graph.
#[derive(Default)]
pub struct Attempts {
    known: HashMap<Expr, Attempt>,
    /// From the one that has waited longest.
    paused: VecDeque<(Expr, Paused)>,
}

impl Attempts {
    pub fn get(&self, expr: &Expr) -> Option<&Attempt> {
        self.known.get(expr)
    }

    pub fn failures(&self, expr: &Expr) -> u32 {
        self.get(expr).map_or(0, |attempt| attempt.failures)
    }

    /// Whether a slice for a class is still to come. A part gets only one.
    pub fn is_due(&self, class: &Class) -> bool {
        self.get(&class.expr).is_none_or(|attempt| class.role <= Role::Whole && attempt.may_go_on)
    }

    /// Gives out what the next slice for an expression needs.
    pub fn take(&mut self, expr: &Expr) -> Work {
        let place = self.paused.iter().position(|(own, _)| own == expr);
        Work {
            attempt: self.get(expr).cloned().unwrap_or_default(),
            paused: place.and_then(|place| self.paused.remove(place)).map(|(_, paused)| paused),
        }
    }

    pub fn insert(&mut self, expr: Expr, Work { attempt, paused }: Work) {
        if self.known.len() >= limits::HOST_ATTEMPTS {
            self.known.clear();
        }
        if let Some(paused) = paused {
            if self.paused.len() == limits::HOST_PAUSED {
                self.paused.pop_front();
            }
            self.paused.push_back((expr.clone(), paused));
        }
        // The best form so far of what is hard is as hard.
        if let Some(form) = attempt.form.clone().filter(|_| attempt.failures > 0) {
            self.known.insert(form, Attempt { form: None, ..attempt });
        }
        self.known.insert(expr, attempt);
    }
}

/// An attempt, with its unfinished work.
pub struct Work {
    attempt: Attempt,
    paused: Option<Paused>,
}

impl Attempt {
    /// This after one more slice, which has given an outcome.
    fn ended_by(self, outcome: Outcome) -> Attempt {
        let has_failed =
            matches!(outcome.stopped, Some(Limit::Work | Limit::Timeout | Limit::Cancelled));
        Attempt {
            form: Some(outcome.output).filter(|output| *output != outcome.input),
            failures: if has_failed { self.failures + 1 } else { 0 },
            may_go_on: has_failed && self.failures == 0,
        }
    }
}

/// The work of one iteration.
pub struct Iteration<'e> {
    engine: &'e Engine,
    /// The work of one slice. A larger budget has more of them, and no larger ones.
    slice: u64,
    /// The budget, which counts all attempts.
    whole: Budget,
    /// Whether a slice has been used up.
    has_failed: bool,
    /// The work that is left for parts.
    for_parts: u64,
}

impl<'e> Iteration<'e> {
    pub fn new(engine: &'e Engine) -> Self {
        let work = engine.settings.work.unwrap_or(u64::MAX).min(limits::DEFAULT_WORK);
        Iteration {
            engine,
            slice: work / u64::from(limits::HOST_SLICES),
            whole: engine.settings.budget(),
            has_failed: false,
            for_parts: limits::HOST_WORK_FOR_PARTS,
        }
    }

    /// False if a class must wait for a later iteration.
    pub fn has_room_for(&self, class: &Class) -> bool {
        !self.has_failed
            && !self.whole.is_half_spent()
            && (class.role <= Role::Whole || self.for_parts > 0)
    }

    /// Gives a class one slice.
    pub fn advance(&mut self, class: &Class, work: Work) -> Work {
        if work.attempt.failures == 0 {
            return Work { attempt: self.first_slice(class), paused: None };
        }
        self.has_failed = true;
        let Work { attempt, paused } = work;
        let paused = paused.or_else(|| Paused::new(self.engine, &class.expr));
        let attempt = match paused.as_ref().map(|paused| paused.resume(self.slice)) {
            Some(Progress::Unfinished) => {
                return Work {
                    attempt: Attempt { failures: attempt.failures + 1, ..attempt },
                    paused,
                };
            }
            Some(Progress::Finished(Some(outcome))) => attempt.ended_by(*outcome),
            Some(Progress::Finished(None)) | None => Attempt { may_go_on: false, ..attempt },
        };
        Work { attempt, paused: None }
    }

    /// Nearly all expressions end within this, so it needs no thread.
    fn first_slice(&mut self, class: &Class) -> Attempt {
        let mut budget = self.engine.settings.budget_of(self.slice);
        let outcome = simplify(self.engine, &class.expr, Detail::None, &mut budget);
        let spent = budget.spent().max(limits::HOST_LEAST_WORK);
        // The half that `has_room_for` checks ends before the whole does.
        let _ = self.whole.spend(spent as usize);
        if class.role > Role::Whole {
            self.for_parts = self.for_parts.saturating_sub(spent);
        }
        let attempt =
            outcome.map(|outcome| Attempt::default().ended_by(outcome)).unwrap_or_default();
        self.has_failed = attempt.failures > 0;
        attempt
    }
}
