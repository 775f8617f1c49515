//! Finds the factors that only a root's relation shows, where its radicand is linear in a symbol.
//!
//! If tⁿ = c + d·x, then x is a polynomial in t. With that in the place of x, a polynomial in x and
//! the root becomes one in t alone, which no relation binds. So its factors are all there are.

use super::{Product, Symbolic};
use crate::monomial::{exponent_of, index_of};
use crate::{AtomId, Exponent, Factor, Result, Value, limits, within_limits};

impl Symbolic {
    /// A factored product with those factors too. None if it has none.
    pub(super) fn with_parameter_factors(&self, product: &Product) -> Result<Option<Product>> {
        let mut finer = product.clone();
        for (base, exponent) in &product.powers {
            if let Some(factors) = within_limits(self.parameter_factors(base))?.flatten() {
                finer.raise(base, -exponent);
                finer = self.times(finer, &factors, *exponent)?;
            }
        }
        Ok((finer != *product).then_some(finer))
    }

    fn parameter_factors(&self, polynomial: &Value) -> Result<Option<Product>> {
        let ring = &self.ring;
        let Some((root, symbol)) = self.linear_root(polynomial) else { return Ok(None) };
        let powers = polynomial.factors().filter(|factor| factor.atom == root);
        let index = index_of(powers);
        let unit = Factor { atom: root, exponent: Exponent::new(1, index)? };

        let t = self.parameter.get_or_init(|| ring.unknown());
        let radicand = ring.base_of(root);
        let constant = radicand.select(|_, term| exponent_of(&term.monomial, symbol).num() == 0);
        let slope = ring.div(&radicand.minus(&constant), &Value::of_atom(symbol))?;
        let solved = ring.div(&ring.pow(t, index)?.minus(&constant), &slope)?;
        let in_parameter = ring.substitute(polynomial, |Factor { atom, exponent }| {
            if *atom == root {
                ring.pow(t, exponent.num() * index / exponent.den()).map(Some)
            } else if *atom == symbol {
                self.polynomials().expanded_power(&solved, exponent.num() as u32).map(Some)
            } else {
                Ok(None)
            }
        })?;

        let back = |x: &Value| {
            let power = |f: &Factor| ring.pow(&Value::monomial(&[unit]), f.exponent.num());
            let image = |f: &Factor| (Some(f.atom) == t.as_atom()).then(|| power(f)).transpose();
            self.factored(&ring.substitute(x, image)?)
        };
        let Product { rest, powers } = self.factored(&in_parameter)?;
        let mut factors = back(&rest)?;
        for (base, exponent) in &powers {
            factors = self.times(factors, &back(base)?, *exponent)?;
        }
        // The slope may be zero, so it must have cancelled.
        let divides =
            self.polynomials().has_fraction(&factors.rest) || factors.below().next().is_some();
        Ok((!divides).then_some(factors))
    }

    /// The only root with variables in a polynomial, and a symbol of both that stands in just one of
    /// the radicand's terms, as its first power. The polynomial's other variables are symbols too.
    fn linear_root(&self, polynomial: &Value) -> Option<(AtomId, AtomId)> {
        let ring = &self.ring;
        let mut others = polynomial.factors().filter(|f| f.is_variable() && !f.atom.is_symbol());
        let root = others.next()?.atom;
        let radicand = ring.base_of(root);
        if !root.is_radicand()
            || others.any(|factor| factor.atom != root)
            || radicand.terms().len() < 2
            || self.polynomials().has_fraction(&radicand)
        {
            return None;
        }
        let exponents = |x: &Value, atom| -> Vec<Exponent> {
            x.factors().filter(|factor| factor.atom == atom).map(|factor| factor.exponent).collect()
        };
        let is_low = |e: &Exponent| e.den() == 1 && e.num() <= limits::CANCELLED_DEGREE;
        let is_linear = |&atom: &AtomId| {
            atom.is_symbol()
                && exponents(&radicand, atom) == [Exponent::ONE]
                && exponents(polynomial, atom).iter().all(is_low)
        };
        let symbols = polynomial.factors().map(|factor| factor.atom).filter(is_linear);
        Some((root, symbols.max_by(|a, b| ring.compare_atoms(*a, *b))?))
    }
}
