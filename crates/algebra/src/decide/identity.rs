//! The zero test for values with variables.
//!
//! Over one denominator, with each root's relation multiplied out, a value that is formally zero is
//! zero wherever it is defined. The converse may fail, as roots can be related on part of the
//! plane.

use super::Decider;
use crate::{Atom, Exponent, Factor, Polynomials, Result, Signs, Value};

impl Decider {
    /// Whether a value is formally zero.
    pub(crate) fn is_formally_zero(&self, x: &Value) -> Result<bool> {
        'parts: for factors in self.symbolic.numerators(x)? {
            for factor in factors? {
                if self.has_no_terms(&self.without_even_bars(&factor)?)? {
                    continue 'parts;
                }
            }
            return Ok(false);
        }
        Ok(true)
    }

    /// Whether each coefficient of a polynomial is zero.
    fn has_no_terms(&self, polynomial: &Value) -> Result<bool> {
        let numerator = Polynomials::new(&self.ring).fraction(polynomial)?.num;
        let coefficients = numerator.collect(Factor::is_variable);
        for (_, coefficient) in &coefficients {
            if coefficient.is_flat() || self.is_clearly_nonzero(coefficient)? {
                return Ok(false);
            }
        }
        coefficients.iter().try_fold(true, |all, (_, coefficient)| {
            Ok(all && self.is_zero(coefficient)? == Some(true))
        })
    }

    /// The square of |u| is that of u, if u is real.
    fn without_even_bars(&self, x: &Value) -> Result<Value> {
        self.ring.substitute(x, |&Factor { atom, exponent }| {
            let (Atom::Abs(inner), pairs @ 1..) = (self.ring.atom(atom), exponent.split().0 / 2)
            else {
                return Ok(None);
            };
            if !self.signs(&inner)?.within(Signs::REAL) {
                return Ok(None);
            }
            let rest = Factor { atom, exponent: exponent.plus(Exponent::new(-2 * pairs, 1)?)? };
            let rest = if rest.exponent == Exponent::ZERO {
                Value::integer(1)
            } else {
                Value::monomial(&[rest])
            };
            self.ring.mul(&self.ring.pow(&inner, 2 * pairs)?, &rest).map(Some)
        })
    }
}
