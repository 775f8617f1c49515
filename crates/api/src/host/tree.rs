//! For a host with its own tree type.

use super::{View, fold, placeholder};
use crate::limits::{MAX_NESTING, MAX_NODES};
use crate::{Error, Expr, ExprError, Simplifier};

/// An opaque node is compared with this many earlier ones, to see whether it is one of them.
const COMPARED: usize = 256;

/// A host's expression tree. The crate's front page has an example.
pub trait Tree: Clone + PartialEq {
    /// The top node.
    fn view(&self) -> View<&Self>;

    /// A node over operands that are already built. None if the host has no such node.
    fn build(view: View<Self>) -> Option<Self>;
}

struct Reader<'t, T> {
    opaque: Vec<&'t T>,
    nodes: u32,
}

impl<'t, T: Tree> Reader<'t, T> {
    fn read(&mut self, tree: &'t T, level: u32) -> Result<Expr, ExprError> {
        self.nodes += 1;
        // What lies past a limit is passed through, like any other node that denest cannot use.
        let view = if level < MAX_NESTING / 2 && self.nodes < MAX_NODES / 2 {
            tree.view()
        } else {
            View::Opaque
        };
        let too_large = matches!(view, View::Opaque) && level >= MAX_NESTING / 2;
        if let Some(expr) = view.into_expr(|child| self.read(child, level + 1))? {
            return Ok(expr);
        }
        let known = self
            .opaque
            .iter()
            .take(if too_large { 0 } else { COMPARED })
            .position(|other| *other == tree);
        Ok(placeholder(known.unwrap_or_else(|| {
            self.opaque.push(tree);
            self.opaque.len() - 1
        })))
    }
}

impl Simplifier {
    /// Simplifies a host's own tree. It comes back as it was if nothing is simpler, or if the host
    /// cannot build the result.
    pub fn simplify_tree<T: Tree>(&self, tree: &T) -> Result<T, Error> {
        let mut reader = Reader { opaque: Vec::new(), nodes: 0 };
        let input = reader.read(tree, 0)?;
        let output = Some(self.simplify(&input)?.output).filter(|output| *output != input);
        let opaque = |index: usize| reader.opaque.get(index).map(|&node| node.clone());
        Ok(output
            .and_then(|output| fold(&output, &opaque, &mut T::build))
            .unwrap_or_else(|| tree.clone()))
    }
}
