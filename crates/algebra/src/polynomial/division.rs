//! Exact division of polynomials whose coefficients are sums of surds.
//!
//! With √2 as one more variable, x + √2 does not divide x² + 2√2·x + 2. Long division in the field
//! of the coefficients shows that it does.

use std::cmp::Ordering;

use super::Polynomials;
use crate::monomial::{self, split_surd};
use crate::{Factor, Monomial, Result, Value};

impl Polynomials<'_> {
    /// Whether a polynomial has variables and surds, and no other constants.
    pub(crate) fn is_over_surds(&self, x: &Value) -> bool {
        x.factors().any(Factor::is_flat)
            && x.factors().any(Factor::is_variable)
            && x.factors().all(|factor| factor.is_flat() || factor.is_variable())
    }

    /// The quotient, if such a polynomial divides `x`. No variable divides the divisor.
    pub(crate) fn quotient_over_surds(&self, x: &Value, divisor: &Value) -> Result<Option<Value>> {
        let ring = self.ring;
        let mut lowest = x.lowest_monomial();
        lowest.retain(|factor| !factor.atom.is_integer());
        ring.budget.spend(200 * x.terms().len())?;
        let polynomial = x.without(&lowest)?;
        // Most divisions fail, and the two ends often show that at once.
        for end in [leading, trailing] {
            if !x.is_zero() && ratio(end(&polynomial), end(divisor))?.is_none() {
                return Ok(None);
            }
        }
        // It must divide each coefficient of the variables that it lacks, of which the shortest
        // fails soonest.
        let own = ring.all_factors(divisor)?;
        let is_lacking = |f: &Factor| f.is_variable() && own.iter().all(|own| own.atom != f.atom);
        let mut parts = polynomial.collect(is_lacking);
        parts.sort_by_key(|(_, coefficient)| coefficient.terms().len());
        let mut quotients = Vec::new();
        for (monomial, coefficient) in parts {
            let Some(quotient) = self.long_quotient(coefficient, divisor)? else { return Ok(None) };
            quotients.push(ring.mul(&quotient, &Value::monomial(&monomial))?);
        }
        ring.mul(&ring.add(&quotients)?, &Value::monomial(&lowest)).map(Some)
    }

    fn long_quotient(&self, mut rest: Value, divisor: &Value) -> Result<Option<Value>> {
        let ring = self.ring;
        let Some(least) = ratio(trailing(&rest), trailing(divisor))? else { return Ok(None) };
        let top = leading(divisor);
        let inverse = self.constant_inverse(&coefficient(divisor, top)?)?;
        let mut terms = Vec::new();
        let mut last: Option<Monomial> = None;
        while !rest.is_zero() {
            ring.budget.spend(200 * rest.terms().len())?;
            let Some(shift) = ratio(leading(&rest), top)? else { return Ok(None) };
            // The terms of a quotient fall, unless a root has been multiplied out.
            if order(&shift, &least).is_lt()
                || last.is_some_and(|last| order(&shift, &last).is_ge())
            {
                return Ok(None);
            }
            let scale = ring.mul(&coefficient(&rest, leading(&rest))?, &inverse)?;
            let term = ring.mul(&scale, &Value::monomial(&shift))?;
            rest = rest.minus(&ring.mul(&term, divisor)?);
            terms.push(term);
            last = Some(shift);
        }
        ring.add(&terms).map(Some)
    }
}

/// The lexicographic order on monomials with positive exponents, in which older atoms count most.
fn order(a: &[Factor], b: &[Factor]) -> Ordering {
    let of_pair =
        |(x, y): (&Factor, &Factor)| y.atom.cmp(&x.atom).then(x.exponent.compare(y.exponent));
    a.iter().zip(b).map(of_pair).find(|order| order.is_ne()).unwrap_or(a.len().cmp(&b.len()))
}

fn monomials(x: &Value) -> impl Iterator<Item = &[Factor]> {
    x.terms().iter().map(|term| split_surd(&term.monomial).1)
}

fn leading(x: &Value) -> &[Factor] {
    monomials(x).max_by(|a, b| order(a, b)).unwrap_or(&[])
}

fn trailing(x: &Value) -> &[Factor] {
    monomials(x).min_by(|a, b| order(a, b)).unwrap_or(&[])
}

/// The sum of surds that goes with a monomial.
fn coefficient(x: &Value, monomial: &[Factor]) -> Result<Value> {
    x.select(|_, term| split_surd(&term.monomial).1 == monomial).without(monomial)
}

/// None if the quotient has a negative exponent.
fn ratio(above: &[Factor], below: &[Factor]) -> Result<Option<Monomial>> {
    let ratio = monomial::merge(above, &monomial::scaled(below, -1, 1)?)?;
    Ok(ratio.iter().all(|factor| factor.exponent.num() > 0).then_some(ratio))
}

#[cfg(test)]
mod tests {
    use crate::samples::{flat, for_seeds};
    use crate::{Atom, Value};

    #[test]
    fn a_factor_divides_its_product_and_not_the_next_polynomial() {
        for_seeds(100, |algebra, random| {
            let ring = &algebra.ring;
            let x = ring.opaque(Atom::Symbol("x".into()))?;
            let mut linear = || {
                Ok::<_, crate::Stop>(ring.mul(&flat(ring, random)?, &x)?.plus(&flat(ring, random)?))
            };
            let [a, b] = [linear()?, ring.pow(&linear()?, 2)?];
            let product = ring.mul(&a, &b)?;
            let quotient = |x: &Value| algebra.polynomials().quotient_over_surds(x, &a);
            assert_eq!(quotient(&product)?, Some(b));
            assert_eq!(quotient(&product.plus(&Value::integer(1)))?, None);
            Ok(())
        });
    }
}
