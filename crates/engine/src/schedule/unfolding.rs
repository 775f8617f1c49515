//! Writes a call by the rules that `define`, and then each call that this brings.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use denest_algebra::{Atom, AtomId, Value, limits};

use super::recurrence::Recurrence;
use crate::error::Fallible;
use crate::graph::{self, Graph};
use crate::rewrite::{Misses, Recursion, RuleSet, Subject};
use crate::run::{Op, Run};

pub struct Unfolder {
    /// A matcher needs a graph, though it is given normal forms alone.
    graph: OnceCell<Graph>,
    known: Recurrence<AtomId, Option<Value>>,
    /// The rules that have given a definition.
    pub used: RefCell<Vec<usize>>,
}

impl Unfolder {
    pub fn new() -> Self {
        Unfolder {
            graph: OnceCell::new(),
            known: Recurrence::new(limits::ATOM_HEIGHT),
            used: RefCell::default(),
        }
    }

    pub fn definition(
        &self,
        run: &Rc<Run>,
        rules: &RuleSet,
        recursion: &dyn Recursion,
        call: AtomId,
    ) -> Fallible<Option<Value>> {
        self.known.result(&call, None, || {
            let first = self.first_step(run, rules, recursion, call)?;
            first.map(|x| unfolded(recursion, &x)).transpose()
        })
    }

    fn first_step(
        &self,
        run: &Rc<Run>,
        rules: &RuleSet,
        recursion: &dyn Recursion,
        call: AtomId,
    ) -> Fallible<Option<Value>> {
        let op =
            if let Atom::Call(name, _) = run.ring.atom(call) { Op::Call(name) } else { Op::Pow };
        let graph = self.graph.get_or_init(|| graph::new(run));
        let value = Value::of_atom(call);
        for rule in rules.defining(&op) {
            let tried = rules.entries()[rule].search(
                graph,
                Subject::Value(&value),
                recursion,
                Misses::None,
            )?;
            if let Some(result) = tried.and_then(|tried| tried.result) {
                if !self.used.borrow().contains(&rule) {
                    self.used.borrow_mut().push(rule);
                }
                return Ok(Some(result));
            }
        }
        Ok(None)
    }
}

fn unfolded(recursion: &dyn Recursion, x: &Value) -> Fallible<Value> {
    let exponentials = recursion.run().algebra.exponentials();
    let mut definitions = Vec::new();
    for call in exponentials.calls(x) {
        definitions.extend(recursion.definition(call)?.map(|definition| (call, definition)));
    }
    Ok(exponentials.replaced(x, &definitions)?)
}
