//! Puts an input into the e-graph, in the shape that it was written in.

use denest_algebra::{Branch, Nature, Result, Signs, Stop, Value};
use denest_syntax::{Expr, Kind, span};
use egg::Id;
use smallvec::SmallVec;

use super::{Graph, Op, add};
use crate::Error;
use crate::evaluate::{Values, as_fraction, leaf};

/// A power of a number is folded only if it is at most this long, in bits. A longer one may read
/// better as it was written.
const FOLDED_BITS: u64 = 64;

/// Sums of surds are folded into one leaf, as their normal form is the best way to write them.
#[derive(Clone)]
enum Loaded {
    Literal(Value),
    Node(Id),
}

pub fn load(graph: &mut Graph, expr: &Expr) -> Result<Id> {
    let loaded = load_part(graph, expr)?;
    node(graph, loaded)
}

fn node(graph: &mut Graph, loaded: Loaded) -> Result<Id> {
    match loaded {
        Loaded::Literal(value) => add(graph, Op::Polynomial(value), &[]),
        Loaded::Node(id) => Ok(id),
    }
}

fn load_part(graph: &mut Graph, expr: &Expr) -> Result<Loaded> {
    let Some(op) = Op::of(expr.kind()) else {
        let context = &graph.analysis.context;
        context.zeta.set(context.zeta.get() || matches!(expr.kind(), Kind::Zeta(_)));
        let value = leaf(&context.ring, expr.kind())?.ok_or(Stop::DivisionByZero)?;
        let flat = value.is_flat();
        let literal = Loaded::Literal(value);
        return if flat { Ok(literal) } else { node(graph, literal).map(Loaded::Node) };
    };
    let mut operands = SmallVec::<[Loaded; 4]>::new();
    for child in expr.children() {
        operands.push(load_part(graph, child)?);
    }
    let result = match (&op, &operands[..]) {
        (Op::Pow, [base, exponent]) => power(graph, base, exponent),
        _ => apply(graph, op, &operands),
    };
    result.map_err(|stop| match stop {
        Stop::DivisionByZero => {
            let span = Some(span(expr)).filter(|span| !span.is_empty());
            graph.analysis.context.fail(Error::DivisionByZero { span })
        }
        stop => stop,
    })
}

fn value<'a>(graph: &'a Graph, loaded: &'a Loaded) -> &'a Value {
    match loaded {
        Loaded::Literal(value) => value,
        Loaded::Node(id) => &graph[*id].data.value,
    }
}

/// `x^(p/q)` is the `p`-th power of a root.
fn power(graph: &mut Graph, base: &Loaded, exponent: &Loaded) -> Result<Loaded> {
    let Some((power, index)) = as_fraction(value(graph, exponent)) else {
        return apply(graph, Op::Pow, &[base.clone(), exponent.clone()]);
    };
    let (context, x) = (&graph.analysis.context, value(graph, base));
    let branch = if context.real_roots { Branch::of_index(index) } else { Branch::Principal };
    if index % 2 == 1
        && context.ring.nature(x) != Nature::Symbolic
        && context.ring.signs(x)? == Signs::NEGATIVE
    {
        context.branch_mattered.set(true);
    }
    let root = apply(graph, Op::Root(index, branch), std::slice::from_ref(base))?;
    match power {
        1 => Ok(root),
        _ => apply(graph, Op::Pow, &[root, Loaded::Literal(Value::integer(power))]),
    }
}

fn apply(graph: &mut Graph, op: Op, operands: &[Loaded]) -> Result<Loaded> {
    let context = &graph.analysis.context;
    if operands.iter().all(|operand| matches!(operand, Loaded::Literal(_))) {
        let values: Values = operands.iter().map(|operand| value(graph, operand).clone()).collect();
        let single = values.iter().all(|x| x.terms().len() <= 1);
        let folds = match (&op, &values[..]) {
            // A user's rule may want to see the terms.
            (Op::Add, _) => !context.rules.has_custom(),
            (Op::Neg, _) => true,
            (Op::Mul | Op::Div, _) => single,
            (Op::Root(..), [x]) => x.is_rational(),
            (Op::Pow, [x, n]) => {
                single
                    && n.as_word()
                        .is_some_and(|n| n.unsigned_abs().saturating_mul(x.bits()) <= FOLDED_BITS)
            }
            _ => false,
        };
        match folds.then(|| op.apply(&context.ring, &values)) {
            None | Some(Err(Stop::Limit(_))) => {}
            Some(value) => return value.map(Loaded::Literal),
        }
    }
    let mut children = SmallVec::<[Id; 4]>::new();
    for operand in operands {
        children.push(node(graph, operand.clone())?);
    }
    add(graph, op, &children).map(Loaded::Node)
}
