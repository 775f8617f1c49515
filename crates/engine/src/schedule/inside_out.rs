//! Visits the nodes from the inside out, so that a root sees its radicand at its best.
//!
//! A node is visited again when its operands improve. Each rule makes its offer, from the cheapest
//! rule on, unless nothing can win any more.

use std::mem::{Discriminant, discriminant};
use std::ops::RangeInclusive;

use denest_algebra::{Branch, Function, Limit, Stop, Value, ValueKind, limits};
use egg::Id;

use super::Saturation;
use super::saturation::{is_open, is_open_call};
use crate::error::Fallible;
use crate::graph::{Graph, insert_new_roots, is_live};
use crate::rewrite::{Needs, Rewrite, Subject, Tier};
use crate::run::{Op, Run};

/// What a rule's offer for a node depends on.
#[derive(PartialEq, Eq, Hash)]
pub enum Visit {
    /// All that a lone variable sees.
    Value(Value),
    /// A root of a constant.
    Root(Value, u32, Branch),
    /// Any other node of a constant.
    Constant(Value, Discriminant<Op>),
    /// A node whose written shape matters, with the value of its class or its radicand.
    Node(Id, Value),
}

/// What a shipped rule could still find for a node. Most tries change nothing, and so share this.
#[derive(Clone, Copy)]
struct Openness {
    of_value: bool,
    of_call: bool,
}

impl Openness {
    fn of(graph: &Graph, id: Id) -> Openness {
        Openness { of_value: is_open(graph, id), of_call: is_open_call(graph, id) }
    }
}

/// Whether a root of a constant has a form that is no deeper than its radicand.
fn is_denested(graph: &Graph, id: Id) -> bool {
    let node = graph.id_to_node(id);
    let known = &graph[id].data;
    matches!(node.op, Op::Root(..))
        && known.kind == ValueKind::Algebraic
        && known.depth > 1
        && known.depth <= graph[node.children[0]].data.depth
}

/// Whether a class is more than a term or a factor of others. Those are cancelled as a whole.
fn is_whole(graph: &Graph, id: Id) -> bool {
    let holds_it_whole = |parent: Id| {
        let node = graph.id_to_node(parent);
        match node.op {
            Op::Add | Op::Mul | Op::Neg | Op::Polynomial(_) => false,
            Op::Div => graph.find(node.children[1]) == graph.find(id),
            _ => true,
        }
    };
    graph[id].parents().next().is_none() || graph[id].parents().any(holds_it_whole)
}

/// Roots come after their radicands, and before the sums and products that hold them. A symbol, a sign
/// or a rounding needs no simpler argument, so it comes first.
fn level(graph: &Graph, id: Id) -> u32 {
    let node = graph.id_to_node(id);
    let is_rounding = |name: &str| {
        matches!(Function::named(name), Some(Function::Sign | Function::Floor | Function::Ceiling))
    };
    match &node.op {
        Op::Call(name) if is_rounding(name) => 0,
        Op::Polynomial(x) if x.as_atom().is_some() && node.children.is_empty() => 0,
        Op::Root(..) => 2 * (graph[node.children[0]].data.depth + 1),
        _ => 2 * graph[id].data.depth + 1,
    }
}

impl Saturation<'_> {
    pub(super) fn inside_out(&mut self, tiers: &RangeInclusive<Tier>) -> Fallible<()> {
        let graph = &self.state.graph;
        graph.analysis.run.ring.budget.spend(300 * graph.nodes().len())?;
        let open =
            self.nodes_in_use().into_iter().filter(|&id| self.may_gain(Openness::of(graph, id)));
        let mut wave: Vec<_> = open.map(|id| (level(graph, id), id)).collect();
        // A whole with symbols may cancel, and then its parts need no work.
        let goal = self.goal.as_ref().map(|goal| goal.class);
        let first = goal.filter(|&goal| graph[goal].data.kind == ValueKind::Symbolic);
        wave.sort_unstable_by_key(|&(level, id)| (level, Some(id) != first, id));
        self.visited.reserve((2 * wave.len()).saturating_sub(self.visited.len()));
        let before = self.progress();
        let collapse = self.collapse;
        for nodes in wave.chunk_by(|a, b| a.0 == b.0) {
            for &(_, id) in nodes {
                if !self.is_over() && self.collapse == collapse {
                    self.visit(id, tiers)?;
                }
            }
            if self.progress() != before {
                break;
            }
        }
        Ok(())
    }

    /// Whether any rule could still improve a node's class.
    fn may_gain(&self, openness: Openness) -> bool {
        openness.of_value || openness.of_call || self.context.has_custom()
    }

    fn visit(&mut self, id: Id, tiers: &RangeInclusive<Tier>) -> Fallible<()> {
        let graph = &self.state.graph;
        if graph.nodes().len() > graph.analysis.given_nodes + limits::ADDED_NODES {
            return Err(Stop::Exhausted(Limit::Size).into());
        }
        let node = graph.id_to_node(id);
        let value = graph[id].data.value.clone();
        let radicand = || graph[node.children[0]].data.value.clone();
        let shape_matters =
            graph[id].data.kind != ValueKind::Algebraic || self.context.has_custom();
        let visit = match node.op {
            Op::Root(..) if shape_matters => Visit::Node(id, radicand()),
            Op::Root(index, branch) => Visit::Root(radicand(), index, branch),
            _ if shape_matters => Visit::Node(id, value.clone()),
            _ => Visit::Constant(value.clone(), discriminant(&node.op)),
        };
        if !self.visited.insert(visit) {
            return Ok(());
        }
        let has_new_value = self.visited.insert(Visit::Value(value)) || shape_matters;
        let mut openness = Openness::of(graph, id);
        for rule in self.context.rules_for(&node.op) {
            let rewrite = &self.rules()[rule];
            if tiers.contains(&rewrite.outline.tier)
                && (has_new_value || !rewrite.outline.is_by_value)
                && self.can_win(rewrite, id, openness)
            {
                let before = self.progress();
                self.take_turn(rule, id)?;
                if self.progress() != before || self.stopped.is_some() {
                    openness = Openness::of(&self.state.graph, id);
                    if self.is_over() || !self.may_gain(openness) {
                        return Ok(());
                    }
                }
            }
        }
        if openness.of_value
            && let Err(stop) = insert_new_roots(&mut self.state.graph, id)
        {
            self.note(stop, None)?;
        }
        Ok(())
    }

    /// Nothing beats a flat value. A rule that recurses seeks a flat one, which a proof may rule
    /// out.
    fn can_win(&self, rewrite: &Rewrite, id: Id, openness: Openness) -> bool {
        let graph = &self.state.graph;
        let is_proved =
            || graph.analysis.run.algebra.denester.refutation(&graph[id].data.value).is_some();
        let is_goal =
            self.goal.as_ref().is_some_and(|goal| graph.find(goal.class) == graph.find(id));
        let is_worth_it = || match rewrite.outline.tier {
            Tier::Recursive => !is_proved() && !is_denested(graph, id),
            Tier::Fraction => {
                let is_call = rewrite.outline.needs == Needs::Calls && openness.of_call;
                graph[id].data.kind != ValueKind::Algebraic
                    && (is_goal || is_call || is_whole(graph, id))
            }
            _ => true,
        };
        let Run { ring, decider, .. } = &**self.context.run;
        let has_work = || match rewrite.outline.needs {
            Needs::Assumption => decider.assumes_equation() || decider.assumes_integer(),
            Needs::Calls => ring.has_calls(),
            _ => !rewrite.matches_call || ring.has_calls(),
        };
        rewrite.custom
            || (openness.of_value && is_worth_it() && has_work())
            || (openness.of_call && rewrite.outline.heads[0].is_call())
    }

    pub(super) fn waiting(&mut self) -> Fallible<()> {
        self.turns.next_round().into_iter().try_for_each(|(rule, id)| self.take_turn(rule, id))
    }

    fn take_turn(&mut self, rule: usize, id: Id) -> Fallible<()> {
        let graph = &self.state.graph;
        let is_made = !graph.analysis.is_given(id);
        if !is_live(graph, id, graph.id_to_node(id))
            || (is_made && self.turns.must_wait(rule, id, graph.analysis.given_nodes))
        {
            return Ok(());
        }
        let budget = &self.context.run.ring.budget;
        let work = budget.spent();
        let before = self.progress();
        self.apply(rule, id, Subject::Node(id))?;
        if is_made && self.progress() != before {
            self.turns.charge(rule, budget.spent() - work);
        }
        Ok(())
    }
}
