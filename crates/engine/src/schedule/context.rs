//! What all graphs of a run share, and the built-in `denested`, which saturates a small one of its own.

use std::cell::RefCell;
use std::rc::Rc;

use denest_algebra::{AtomId, Value, limits};
use denest_syntax::Expr;

use super::Saturation;
use super::awake::Awake;
use super::recurrence::Recurrence;
use super::unfolding::Unfolder;
use crate::error::Fallible;
use crate::graph::insert;
use crate::rewrite::{Recursion, RuleSet};
use crate::run::{Op, Run};

/// The rules of a run, with the values that they have denested so far.
pub struct Context<'a> {
    pub run: &'a Rc<Run>,
    pub rules: &'a RuleSet,
    results: Recurrence<Value, Value>,
    unfolder: Unfolder,
    /// None if the user has given no rules.
    awake: Option<RefCell<Awake>>,
}

impl<'a> Context<'a> {
    pub fn new(run: &'a Rc<Run>, rules: &'a RuleSet) -> Self {
        Context {
            run,
            rules,
            results: Recurrence::new(limits::RECURSION_DEPTH),
            unfolder: Unfolder::new(),
            awake: rules.has_custom().then(|| Awake::new(rules).into()),
        }
    }

    /// Wakes the user's rules that concern an expression.
    pub(super) fn expect(&self, expr: &Expr) {
        self.awake.iter().for_each(|awake| awake.borrow_mut().expect(expr));
    }

    /// Whether some rule of the user's concerns this run.
    pub fn has_custom(&self) -> bool {
        let ring = &self.run.ring;
        self.awake.as_ref().is_some_and(|awake| !awake.borrow_mut().places(ring).is_empty())
    }

    /// The places of the rules that concern this run and may match a node, in order.
    pub(super) fn rules_for(&self, op: &Op) -> impl Iterator<Item = usize> + use<'_> {
        self.rules.for_node(op).filter(|place| match &self.awake {
            Some(awake) if self.rules.entries()[*place].custom => {
                awake.borrow_mut().places(&self.run.ring).contains(place)
            }
            _ => true,
        })
    }

    /// The rules that have defined a call so far.
    pub fn used_definitions(&self) -> Vec<usize> {
        self.unfolder.used.borrow().clone()
    }

    /// A limit is the result, unless it ended only one attempt and another helped.
    fn saturated(&self, x: &Value) -> Fallible<Value> {
        let mut saturation = Saturation::new(self, None);
        let root = insert(&mut saturation.state.graph, x)?;
        saturation.aim_at(root, None)?;
        saturation.search()?;
        let best = &saturation.state.graph[root].data.value;
        match saturation.stopped {
            Some(stopped) if stopped.is_final || best == x => Err(stopped.into()),
            _ => Ok(best.clone()),
        }
    }
}

impl Recursion for Context<'_> {
    fn run(&self) -> &Run {
        self.run
    }

    fn definition(&self, call: AtomId) -> Fallible<Option<Value>> {
        self.unfolder.definition(self.run, self.rules, self, call)
    }

    fn denested(&self, x: &Value) -> Fallible<Value> {
        if x.is_flat() {
            return Ok(x.clone());
        }
        self.results.result(x, x.clone(), || self.saturated(x))
    }
}
