//! What has been assumed, and the signs that follow from it in each of its cases.

use std::cell::{Cell, OnceCell, RefCell};

use rustc_hash::FxHashMap;

use super::Decider;
use super::inequality::Prover;
use super::line::{Witness, only_variable};
use super::probe::Probe;
use crate::budget::within_limits;
use crate::{Atom, AtomId, Memo, Result, Signs, Value};

/// That a value has one of some signs.
#[derive(Clone, Debug)]
pub struct Assumed {
    /// The value.
    pub value: Value,
    /// Its possible signs.
    pub signs: Signs,
}

/// Facts that hold together, with what has been deduced from them.
#[derive(Default)]
pub struct Case {
    pub facts: Vec<Assumed>,
    pub atoms: RefCell<FxHashMap<AtomId, Signs>>,
    /// How many atoms' proofs are under way.
    pub open: Cell<u32>,
    /// The signs that whole proofs have found. Guards ask the same question many times.
    proved: Memo<Value, Signs>,
    /// The signs that the method for one variable has found, or None where it gave up.
    decided: Memo<Value, Option<Signs>>,
    probes: OnceCell<Vec<Probe>>,
}

impl Case {
    fn probes(&self, decider: &Decider) -> &[Probe] {
        self.probes.get_or_init(|| Probe::meeting(decider, &self.facts).collect())
    }

    /// Whether each fact may hold, given those before it.
    fn may_hold(&self, decider: &Decider) -> Result<bool> {
        if !self.probes(decider).is_empty() {
            return Ok(true);
        }
        let mut earlier = Case::default();
        for fact in &self.facts {
            if !Prover::new(decider, &earlier).prove(&fact.value)?.meets(fact.signs) {
                return Ok(false);
            }
            earlier.facts.push(fact.clone());
            earlier = Case { facts: earlier.facts, ..Case::default() };
        }
        Ok(true)
    }

    fn prove(&self, decider: &Decider, x: &Value) -> Result<Signs> {
        if let Some(known) = self.proved.get(x) {
            return Ok(known);
        }
        let signs = Prover::new(decider, self).prove(x)?;
        // While an atom's signs are being proved, less is known than will be.
        if self.open.get() == 0 {
            self.proved.insert(x.clone(), signs);
        }
        Ok(signs)
    }

    /// The witnesses of a value's signs, if it has one variable and that is real.
    fn witnesses(&self, decider: &Decider, x: &Value) -> Result<Option<Vec<Witness>>> {
        let Some(atom) = only_variable(&decider.ring, x) else { return Ok(None) };
        let signs = Prover::new(decider, self).atom_signs(atom)?;
        if !signs.within(Signs::REAL) {
            return Ok(None);
        }
        let own = Assumed { value: Value::of_atom(atom), signs };
        let others = self
            .facts
            .iter()
            .filter(|fact| only_variable(&decider.ring, &fact.value) == Some(atom));
        let facts: Vec<Assumed> = [own].into_iter().chain(others.cloned()).collect();
        within_limits(decider.witnesses(x, atom, &facts))
    }

    /// Just the signs that a value takes, if it has one variable and that is real.
    pub fn decide(&self, decider: &Decider, x: &Value) -> Result<Option<Signs>> {
        let of_all = |all: Vec<Witness>| {
            all.iter().fold(Signs::NONE, |signs, witness| signs.or(witness.sign))
        };
        self.decided.get_or_try(x, || Ok(self.witnesses(decider, x)?.map(of_all)))
    }
}

impl Decider {
    /// Assumes that all facts of at least one case hold. False if every case is shown to be
    /// contradictory.
    pub fn assume(&self, cases: Vec<Vec<Assumed>>) -> Result<bool> {
        let mut possible = Vec::new();
        for facts in cases {
            let case = Case { facts, ..Case::default() };
            if case.may_hold(self)? {
                possible.push(case);
            }
        }
        self.symbolic.forget_signs();
        let consistent = !possible.is_empty();
        *self.cases.borrow_mut() = possible;
        Ok(consistent)
    }

    /// Whether some case says that a value is 0.
    pub fn assumes_equation(&self) -> bool {
        let cases = self.cases.borrow();
        cases.iter().flat_map(|case| &case.facts).any(|fact| fact.signs == Signs::ZERO)
    }

    /// Whether an estimate at some point shows that a value need not have one of the signs.
    pub(super) fn has_counterexample(&self, x: &Value, signs: Signs) -> bool {
        self.cases.borrow().iter().any(|case| {
            let mut seen = case
                .probes(self)
                .iter()
                .filter_map(|probe| probe.signs(&self.ring, &case.facts, x));
            seen.any(|possible| !possible.meets(signs))
        })
    }

    pub(super) fn symbolic_signs(&self, x: &Value) -> Result<Signs> {
        let cases = self.cases.borrow();
        let signs = cases
            .iter()
            .try_fold(Signs::NONE, |signs, case| case.prove(self, x).map(|own| signs.or(own)))?;
        // A value that is defined nowhere has no sign to go by.
        Ok(if signs == Signs::NONE { Signs::ANY } else { signs })
    }

    /// The name of a value's only variable, if that is a symbol.
    pub fn only_symbol(&self, x: &Value) -> Option<String> {
        match self.ring.atom(only_variable(&self.ring, x)?) {
            Atom::Symbol(name) => Some(name.to_string()),
            _ => None,
        }
    }

    /// Points at which a value in one real variable is not zero, and which meet the facts about
    /// that variable alone. The rational ones come first.
    pub fn points_where_nonzero(&self, x: &Value) -> Result<Vec<Value>> {
        let mut points = Vec::new();
        for case in self.cases.borrow().iter() {
            let witnesses = case.witnesses(self, x)?.into_iter().flatten();
            points.extend(
                witnesses
                    .filter(|witness| witness.sign.meets(Signs::NONZERO))
                    .map(|witness| witness.point),
            );
        }
        points.sort_by_key(|point| !point.is_rational());
        Ok(points)
    }
}
