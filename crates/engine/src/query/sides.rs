//! Two expressions in one graph, for a question about their difference.

use denest_syntax::Expr;
use egg::Id;

use crate::error::Fallible;
use crate::graph::{Graph, add};
use crate::rewrite::require_real;
use crate::run::Op;
use crate::schedule::Saturation;

/// The classes of two sides and of their difference.
#[derive(Clone, Copy)]
pub struct Sides {
    pub left: Id,
    pub right: Id,
    pub gap: Id,
    /// Whether one has a negative constant to a power with an odd denominator.
    pub branch_matters: bool,
}

impl Sides {
    pub fn load(saturation: &mut Saturation, [a, b]: [&Expr; 2]) -> Fallible<Sides> {
        let left = saturation.load(a)?;
        let right = saturation.load(b)?;
        let minus = add(&mut saturation.state.graph, Op::Neg, &[right.root])?;
        Ok(Sides {
            left: left.root,
            right: right.root,
            gap: add(&mut saturation.state.graph, Op::Add, &[left.root, minus])?,
            branch_matters: left.branch_matters || right.branch_matters,
        })
    }

    /// Fails if a side is proved not to be real.
    pub fn require_real(&self, graph: &Graph) -> Fallible<()> {
        for side in [self.left, self.right] {
            require_real(&graph.analysis.run, &graph[side].data.value)?;
        }
        Ok(())
    }
}
