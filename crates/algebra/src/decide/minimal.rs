//! Minimal polynomials.
//!
//! In a tower, the polynomial comes from norms or from traces. A value with roots of polynomials
//! has no tower, so an integer relation between its powers guesses a multiple of it, and the zero
//! test proves that.

use super::Decider;
use crate::field::{Adjoining, Lattice, Tower};
use crate::interval::Complex;
use crate::univariate::{Integers, Poly};
use crate::{Atom, Int, Limit, Result, Value, ValueKind, limits};

/// In a field below this degree, traces are quicker than norms.
const LEAST_NORM_DEGREE: usize = 32;

impl Decider {
    /// The minimal polynomial over the rationals, with coprime integer coefficients from the
    /// constant one up. None unless the value is algebraic as written.
    pub fn minimal_polynomial(&self, x: &Value) -> Result<Option<Vec<Int>>> {
        (x.kind() == ValueKind::Algebraic).then(|| self.polynomial_of(x)).transpose()
    }

    /// Likewise, for a value that is algebraic.
    pub(crate) fn polynomial_of(&self, x: &Value) -> Result<Vec<Int>> {
        if let Some(Atom::PolynomialRoot(polynomial, _)) =
            x.as_atom().map(|atom| self.ring.atom(atom))
        {
            return Ok(polynomial.to_vec());
        }
        if self.ring.has_polynomial_root(x) {
            return self.guessed_polynomial(x);
        }
        let mut tower = Tower::new(&self.encloser, &[x], Adjoining::WholeMonomials)?;
        let element = tower.element(x)?;
        let field = &tower.field;
        // Norms give it only for an element that generates its level, and cost more than a few powers.
        let degree = field.degree(field.level_of(&element));
        let few = if degree < LEAST_NORM_DEGREE { degree } else { degree.ilog2() as usize };
        let monic = match field.minimal_polynomial_within(&element, few)? {
            Some(monic) => monic,
            None => match field.polynomial_by_norms(&element)? {
                Some(polynomial) => return Ok(polynomial),
                None => field.minimal_polynomial(&element)?,
            },
        };
        let den = monic.iter().fold(Int::ONE, |den, c| den.lcm(&c.den));
        Ok(monic.iter().map(|c| c.scaled(&den, &Int::ONE).num.pop().unwrap_or(Int::ZERO)).collect())
    }

    fn guessed_polynomial(&self, x: &Value) -> Result<Vec<Int>> {
        if self.is_zero(x)? == Some(true) {
            return Ok(vec![Int::ZERO, Int::ONE]);
        }
        let budget = &self.ring.budget;
        let height = self.height_bound(x);
        let most = self.degree_bound(x)?;
        // Its powers are not multiplied out.
        let whole = self.ring.opaque(Atom::Unexpanded(x.clone()))?;
        for degree in (0..=limits::GUESSED_DEGREE.ilog2()).map(|k| most.min(1 << k)) {
            let powers = |bits| {
                budget.spend_products(8 * degree as usize, bits, bits)?;
                let next = |x: Complex| {
                    std::iter::successors(Some(Complex::integer(1, bits)), move |power| {
                        Some(power.times(&x))
                    })
                };
                Ok(self
                    .encloser
                    .enclose(x, bits)?
                    .map(|x| next(x).take(degree as usize + 1).collect()))
            };
            let bits = (degree + 1)
                .saturating_mul(degree.saturating_mul(height.saturating_add(1)).saturating_add(8));
            let Some(relation) =
                Lattice::new(degree as usize + 1).relation_within(bits, budget, powers)?
            else {
                continue;
            };
            for (factor, _) in self.factors(&relation)? {
                if self.is_below_separation(&self.ring.evaluate(&factor, &whole)?)? {
                    return Ok(factor.to_vec());
                }
            }
        }
        Err(Limit::Degree.into())
    }

    /// The inverse of a value that is not 0, as a polynomial in it.
    pub(super) fn inverse_by_polynomial(&self, x: &Value) -> Result<Value> {
        let polynomial = self.polynomial_of(x)?;
        if polynomial[0].is_zero() {
            return Err(crate::Stop::DivisionByZero);
        }
        let step = |sum: Value, c: &Int| {
            self.with_powers_reduced(&self.ring.mul(&sum, x)?.plus(&Value::integer(c.clone())))
        };
        Ok(polynomial[1..]
            .iter()
            .rev()
            .try_fold(Value::integer(0), step)?
            .scaled(&Int::ONE, &-&polynomial[0]))
    }

    /// The value with each root of a polynomial in powers below that polynomial's degree.
    pub(crate) fn with_powers_reduced(&self, x: &Value) -> Result<Value> {
        self.ring.substitute(x, |factor| {
            let (Atom::PolynomialRoot(f, place), Ok(power)) =
                (self.ring.atom(factor.atom), usize::try_from(factor.exponent.num()))
            else {
                return Ok(None);
            };
            let Some(steps) = (power + 2).checked_sub(f.len()).filter(|&steps| steps > 0) else {
                return Ok(None);
            };
            self.ring.budget.spend(power.saturating_mul(power))?;
            let monomial: Vec<Int> =
                (0..=power).map(|k| Int::from(i64::from(k == power))).collect();
            let rest = Poly(&Integers(&self.ring.budget)).pseudo_remainder(&monomial, &f)?;
            let den = f[f.len() - 1].pow(steps as u32);
            Ok(Some(
                self.ring
                    .evaluate(&rest, &self.ring.opaque(Atom::PolynomialRoot(f, place))?)?
                    .scaled(&Int::ONE, &den),
            ))
        })
    }
}
