//! The analysis: each class keeps the best normal form of its value, by arithmetic alone, and
//! classes with the same constant merge.

use std::rc::Rc;
use std::sync::LazyLock;

use denest_algebra::{Nature, Rank, Stop, Value};
use egg::{Analysis, DidMerge, Id, Symbol};
use rustc_hash::FxHashMap;

use super::{Graph, Node};
use crate::context::Context;
use crate::evaluate::Values;
use crate::explain::Log;

static ARITHMETIC: LazyLock<Symbol> = LazyLock::new(|| "arithmetic".into());

/// What is known of a class.
#[derive(Clone, Debug)]
pub struct Known {
    pub value: Value,
    pub rank: Rank,
    pub nature: Nature,
}

pub struct Arithmetic {
    pub context: Rc<Context>,
    /// The first class that had each normal form.
    pub classes: FxHashMap<Value, Id>,
    /// The value of the node that is being added. egg has no way for `make` to fail.
    pub(super) next: Option<Value>,
    /// What stopped a computation that egg asked for, or that an applier made.
    pub stop: Option<Stop>,
    /// Two constants that differ and were merged.
    pub(super) conflict: Option<[Value; 2]>,
    /// Whether classes were merged since the last rebuild.
    pub(super) dirty: bool,
    pub log: Log,
}

impl Arithmetic {
    pub(super) fn new(context: &Rc<Context>, log: Log) -> Self {
        let (context, classes) = (context.clone(), FxHashMap::default());
        Arithmetic { context, classes, next: None, stop: None, conflict: None, dirty: false, log }
    }

    fn know(&self, value: Value) -> Known {
        let ring = &self.context.ring;
        Known { rank: ring.rank(&value), nature: ring.nature(&value), value }
    }
}

pub fn operands(graph: &Graph, children: &[Id]) -> Values {
    children.iter().map(|&child| graph[child].data.value.clone()).collect()
}

impl Analysis<Node> for Arithmetic {
    type Data = Known;

    fn make(graph: &mut Graph, node: &Node, id: Id) -> Known {
        match graph.analysis.next.take() {
            Some(value) => graph.analysis.know(value),
            None => Self::remake(graph, node, id),
        }
    }

    fn remake(graph: &mut Graph, node: &Node, id: Id) -> Known {
        match node.op.apply(&graph.analysis.context.ring, &operands(graph, &node.children)) {
            Ok(value) => graph.analysis.know(value),
            Err(stop) => {
                if matches!(graph.analysis.stop, None | Some(Stop::Limit(_))) {
                    graph.analysis.stop = Some(stop);
                }
                graph[id].data.clone()
            }
        }
    }

    fn merge(&mut self, kept: &mut Known, other: Known) -> DidMerge {
        self.dirty = true;
        if kept.value == other.value {
            return DidMerge(false, false);
        }
        if kept.value.is_canonical() && other.value.is_canonical() {
            self.conflict.get_or_insert([kept.value.clone(), other.value.clone()]);
        }
        let key = |known: &Known| (known.nature != Nature::Algebraic, known.rank);
        let better = key(&other) < key(kept);
        if better {
            *kept = other;
        }
        DidMerge(better, !better)
    }

    fn modify(graph: &mut Graph, id: Id) {
        let Known { value, nature, .. } = graph[id].data.clone();
        let first = *graph.analysis.classes.entry(value).or_insert(id);
        // Other classes stay apart, so that each keeps the shape that it was written in.
        if nature == Nature::Algebraic && first != id {
            graph.union_trusted(first, id, *ARITHMETIC);
        }
    }
}
