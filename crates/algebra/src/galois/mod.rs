//! Denesting with roots of unity (Landau, section 5).
//!
//! If the k-th derived subgroup of a number's Galois group fixes it, Lagrange resolvents write it
//! with k − 1 levels of radicals over an abelian field. By Kronecker and Weber, an abelian field
//! lies in a cyclotomic one, so the bottom level needs no radical (Horng and Huang).

mod abelian;
mod closure;
mod cyclotomic;
mod group;
mod resolvent;
mod surd;

use crate::enclose::Encloser;
use crate::field::{Adjoining, Tower};
use crate::{Limit, Result, Ring, Value, ValueKind, limits};

/// Writes constants with roots of unity.
#[derive(Clone, Copy)]
pub struct Galois<'r> {
    ring: &'r Ring,
    encloser: &'r Encloser,
}

impl<'r> Galois<'r> {
    pub(crate) fn new(encloser: &'r Encloser) -> Self {
        Galois { ring: &encloser.ring, encloser }
    }

    /// The value as a sum of roots of unity and square roots, if its Galois group is abelian.
    pub fn abelian_form(&self, x: &Value) -> Result<Option<Value>> {
        if x.kind() != ValueKind::Algebraic {
            return Ok(None);
        }
        let mut tower = Tower::new(self.encloser, &[x], Adjoining::WholeMonomials)?;
        let element = tower.element(x)?;
        if tower.field.degree(tower.field.level_of(&element)) > limits::ABELIAN_DEGREE {
            return Err(Limit::Degree.into());
        }
        abelian::as_sum(&tower.field, &element)?.map(|sum| sum.value(self.ring)).transpose()
    }

    /// The value in radicals over roots of unity, if that has less depth.
    pub fn resolvent_form(&self, x: &Value) -> Result<Option<Value>> {
        match x.kind() {
            ValueKind::Algebraic => {
                resolvent::within(self.encloser, x, self.ring.depth(x).saturating_sub(1), 0)
            }
            _ => Ok(None),
        }
    }
}
