//! Writes an element as a quotient of two with small coordinates, for the sake of a short result.

use super::{Element, Field, Lattice};
use crate::{Int, Result, limits};

impl Field<'_> {
    /// Guesses a short element of `level`, not 0, whose product with `x` is short too.
    pub fn denominator(&self, x: &Element, level: usize) -> Result<Option<Element>> {
        let ring = self.ring;
        let degree = self.degree(level);
        if degree > limits::DENOMINATOR_DEGREE || x.num.len() <= 1 {
            return Ok(None);
        }
        let basis = (0..degree).map(Element::unit);
        let elements = basis.clone().map(|unit| self.mul(&unit, x)).chain(basis.map(Ok));
        let values = elements.map(|element| self.value(&element?)).collect::<Result<Vec<_>>>()?;
        let enclose =
            |bits| values.iter().map(|value| self.encloser.enclose(value, bits)).collect();
        let relation = Lattice::new(2 * degree).relation(&ring.budget, enclose)?;
        Ok(Some(Element::new(relation[..degree].to_vec(), Int::ONE)).filter(|den| !den.is_zero()))
    }
}
