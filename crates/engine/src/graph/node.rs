//! The language of the e-graph.

use egg::{Id, Language};
use smallvec::SmallVec;

use crate::run::Op;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node {
    pub op: Op,
    pub children: SmallVec<[Id; 4]>,
}

impl Clone for Node {
    /// A small vector's own `clone` goes item by item.
    fn clone(&self) -> Node {
        Node { op: self.op.clone(), children: SmallVec::from_slice(&self.children) }
    }
}

impl Language for Node {
    type Discriminant = std::mem::Discriminant<Op>;

    fn discriminant(&self) -> Self::Discriminant {
        std::mem::discriminant(&self.op)
    }

    fn matches(&self, other: &Self) -> bool {
        self.op == other.op && self.children.len() == other.children.len()
    }

    fn children(&self) -> &[Id] {
        &self.children
    }

    fn children_mut(&mut self) -> &mut [Id] {
        &mut self.children
    }
}
