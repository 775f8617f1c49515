//! Adds nodes and normal forms to the e-graph.

use denest_algebra::{Atom, Branch, Factor, Limit, Result, Stop, Value};
use egg::Id;

use super::analysis::operands;
use super::node::inner_atoms;
use super::{Graph, Node, Op};
use crate::render::UNCOMPUTED;

/// The work of keeping one node.
const NODE_WORK: usize = 2500;

/// Adds a node. One whose value is too large to compute stands for itself.
pub fn add(graph: &mut Graph, op: Op, children: &[Id]) -> Result<Id> {
    let context = &graph.analysis.context;
    let operands = operands(graph, children);
    let value = match op.apply(&context.ring, &operands) {
        Err(Stop::Limit(limit @ (Limit::Size | Limit::Degree))) => {
            context.note(limit, None);
            context
                .ring
                .opaque(Atom::Call(format!("{UNCOMPUTED}{op:?}").into(), operands.to_vec()))?
        }
        value => value?,
    };
    context.ring.budget.spend(NODE_WORK + 50 * value.terms().len())?;
    graph.analysis.next = Some(value);
    let id = graph.add_uncanonical(Node { op, children: children.into() });
    graph.analysis.next = None;
    Ok(id)
}

/// Adds a normal form, with a node for each root in it, so that rules reach those in their turn.
pub fn insert(graph: &mut Graph, x: &Value) -> Result<Id> {
    let atoms = inner_atoms(&graph.analysis.context.ring, x)?;
    let children =
        atoms.iter().map(|&root| insert_atom(graph, root)).collect::<Result<Vec<Id>>>()?;
    add(graph, Op::Polynomial(x.clone()), &children)
}

fn insert_atom(graph: &mut Graph, root: Factor) -> Result<Id> {
    let atom = graph.analysis.context.ring.atom(root.atom);
    let mut inside = Vec::new();
    for operand in atom.operands() {
        let known = graph.analysis.classes.get(operand).copied();
        inside.push(known.map_or_else(|| insert(graph, operand), Ok)?);
    }
    let (base, branch) = match atom {
        Atom::Abs(_) => (add(graph, Op::Abs, &inside)?, Branch::Principal),
        Atom::Power(..) => (add(graph, Op::Pow, &inside)?, Branch::Principal),
        Atom::Call(name, _) => (add(graph, Op::Call(name), &inside)?, Branch::Principal),
        Atom::Radicand(_, branch) => (inside[0], branch),
        _ => (inside[0], Branch::Principal),
    };
    match root.exponent.den() {
        1 => Ok(base),
        index => add(graph, Op::Root(index as u32, branch), &[base]),
    }
}
