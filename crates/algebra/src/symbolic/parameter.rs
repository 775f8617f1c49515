//! Finds the factors that only a root's relation shows, where its radicand is linear in a variable.
//!
//! If tⁿ = c + d·x, then x is a polynomial in t. With that in the place of x, a polynomial in x and
//! the root becomes one in t alone, which no relation binds. So its factors are all there are.
//! The radicand may also be linear in a power of x, if the polynomial is one in that power, or in
//! another such root, as that of √(1 + √(1 + x)) is.

use super::{Product, Symbolic};
use crate::monomial::{exponent_of, index_of};
use crate::{Exponent, Factor, Result, Term, Value, limits};

impl Symbolic {
    /// None if it has no such root.
    pub(super) fn parameter_factors(&self, polynomial: &Value) -> Result<Option<Product>> {
        let ring = &self.ring;
        let Some(chain) = self.linear_chain(polynomial)? else { return Ok(None) };
        let unit = chain[0];
        let t = self.parameter.get_or_init(|| ring.unknown());
        let mut images = vec![t.clone()];
        for (place, root) in chain[..chain.len() - 1].iter().enumerate() {
            let power =
                self.polynomials().expanded_power(&images[place], root.exponent.den() as u32)?;
            images.push(self.solved(&ring.base_of(root.atom), chain[place + 1], &power)?);
        }
        let in_parameter = ring.substitute(polynomial, |Factor { atom, exponent }| {
            let place = chain.iter().position(|link| link.atom == *atom);
            let image = |place: usize| {
                let unit = chain[place].exponent;
                let times = exponent.num() * unit.den() / (exponent.den() * unit.num());
                self.polynomials().expanded_power(&images[place], times as u32)
            };
            place.map(image).transpose()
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

    /// The value of `variable` at which a radicand that is linear in it equals `power`.
    fn solved(&self, radicand: &Value, variable: Factor, power: &Value) -> Result<Value> {
        let lacks = |term: &Term| exponent_of(&term.monomial, variable.atom).num() == 0;
        let constant = radicand.select(|_, term| lacks(term));
        let slope = radicand.minus(&constant).without(&[variable])?;
        self.ring.div(&power.minus(&constant), &slope)
    }

    /// The outermost root of a polynomial, and then each variable that the radicand before it is
    /// linear in. None if there is no such variable, or if the polynomial has another root.
    fn linear_chain(&self, polynomial: &Value) -> Result<Option<Vec<Factor>>> {
        let ring = &self.ring;
        let roots = || polynomial.factors().filter(|factor| factor.is_variable_radical());
        let Some(&Factor { atom, .. }) = roots().max_by_key(|root| ring.factor_depth(root)) else {
            return Ok(None);
        };
        let index = index_of(roots().filter(|root| root.atom == atom));
        let mut link = Factor { atom, exponent: Exponent::new(1, index)? };
        let mut chain = vec![link];
        while link.has_relation()
            && let Some(next) = self.linear_variable(&ring.base_of(link.atom), polynomial)
        {
            link = next;
            chain.push(link);
        }
        let is_covered = roots().all(|root| chain.iter().any(|link| link.atom == root.atom));
        Ok((is_covered && chain.len() > 1).then_some(chain))
    }

    /// A root, or else a power of one of the polynomial's variables, that stands in just one of a
    /// radicand's terms, and of which the polynomial has only low whole powers.
    fn linear_variable(&self, radicand: &Value, polynomial: &Value) -> Option<Factor> {
        if self.polynomials().has_fraction(radicand) {
            return None;
        }
        let is_linear = |own: &&Factor| {
            let is_like = |other: &&Factor| other.atom == own.atom;
            let is_low = |other: &Factor| {
                own.exponent.den() % other.exponent.den() == 0
                    && other.exponent.num() % own.exponent.num() == 0
                    && other.exponent.num() <= limits::CANCELLED_DEGREE
            };
            let is_of_use = if own.has_relation() {
                own.exponent.num() == 1
            } else {
                own.exponent.den() == 1 && polynomial.factors().any(|f| is_like(&f))
            };
            is_of_use
                && radicand.factors().filter(is_like).count() == 1
                && polynomial.factors().filter(is_like).all(is_low)
        };
        let variables = radicand.factors().filter(|factor| factor.is_variable());
        variables.filter(is_linear).max_by(|a, b| self.ring.compare_atoms(a.atom, b.atom)).copied()
    }
}
