//! Hosts with their own trees. The examples, which are doc tests, cover the usual case and egg.

use denest::{BigRational, Simplifier, Tree, View};

#[derive(Clone, Debug, PartialEq)]
enum Node {
    Int(i64),
    Foreign(&'static str),
    Add(Vec<Node>),
    Mul(Vec<Node>),
    Sqrt(Box<Node>),
}
use Node::*;

impl Tree for Node {
    fn view(&self) -> View<&Self> {
        match self {
            Int(n) => View::Number(BigRational::from_integer((*n).into())),
            Foreign(_) => View::Opaque,
            Add(terms) => View::Sum(terms.iter().collect()),
            Mul(factors) => View::Product(factors.iter().collect()),
            Sqrt(x) => View::Root(x, 2),
        }
    }

    fn build(view: View<Self>) -> Option<Self> {
        match view {
            View::Number(n) if n.is_integer() => n.numer().try_into().ok().map(Int),
            View::Sum(terms) => Some(Add(terms)),
            View::Product(factors) => Some(Mul(factors)),
            View::Root(x, 2) => Some(sqrt(x)),
            _ => None,
        }
    }
}

fn sqrt(x: Node) -> Node {
    Sqrt(Box::new(x))
}

fn nested(a: i64, r: i64) -> Node {
    sqrt(Add(vec![Int(a), sqrt(Int(r))]))
}

#[test]
fn foreign_nodes_pass_through_and_equal_ones_are_one_number() {
    let tree = Add(vec![
        Foreign("b"),
        Mul(vec![Foreign("a"), nested(3, 8)]),
        Mul(vec![Int(-1), Foreign("a"), sqrt(Int(2))]),
    ]);
    assert_eq!(Simplifier::new().simplify_tree(&tree), Ok(Add(vec![Foreign("b"), Foreign("a")])));
}

#[test]
fn a_result_that_the_host_cannot_build_leaves_its_tree_alone() {
    assert_eq!(Simplifier::new().simplify_tree(&nested(2, 3)), Ok(nested(2, 3)));
}

#[test]
fn a_tree_past_the_limit_on_nesting_is_simplified_as_far_as_it_is_read() {
    let deep = (0..600).fold(Foreign("x"), |inside, _| sqrt(Add(vec![Foreign("y"), inside])));
    let simplified = Simplifier::new().simplify_tree(&Mul(vec![nested(3, 8), deep.clone()]));
    assert_eq!(simplified, Ok(Mul(vec![Add(vec![Int(1), sqrt(Int(2))]), deep])));
}
