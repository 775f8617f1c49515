//! The e-graph: its language and analysis, the ways in, saturation, and the ways out.

mod analysis;
mod assemble;
mod cost;
mod dot;
mod extract;
mod insert;
mod load;
mod node;
mod saturate;

use std::rc::Rc;

pub use analysis::Arithmetic;
pub use dot::dot;
pub use extract::Extractor;
pub use insert::{add, insert};
pub use load::load;
pub use node::{Node, Op};
pub use saturate::{denested, rebuild, saturate};

use crate::context::Context;
use crate::explain::Log;

pub type Graph = egg::EGraph<Node, Arithmetic>;

pub fn new(context: &Rc<Context>, log: Log) -> Graph {
    let explain = log.is_on();
    let graph = Graph::new(Arithmetic::new(context, log));
    if explain {
        graph.with_explanations_enabled().without_explanation_length_optimization()
    } else {
        graph
    }
}
