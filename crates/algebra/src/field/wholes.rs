//! Adjoins each monomial as one radical.
//!
//! That keeps the degree low: √(1 + √2)·√3 needs a field of degree 4, where its roots together need
//! one of degree 8.

use rustc_hash::FxHashMap;

use super::{Element, Tower};
use crate::number::primes::prime_divisors;
use crate::{AtomId, Exponent, Factor, Monomial, Result, Value, monomial};

/// The monomials that a tower has adjoined whole.
#[derive(Clone, Default)]
pub struct Wholes {
    elements: FxHashMap<Monomial, Element>,
    /// The first of them with each outermost factor.
    firsts: FxHashMap<Factor, Monomial>,
}

/// The quotient of two monomials, with each whole power apart from its root.
fn ratio(a: &[Factor], b: &[Factor]) -> Result<Monomial> {
    let mut parts = Monomial::new();
    for Factor { atom, exponent } in monomial::merge(a, &monomial::scaled(b, -1, 1)?)? {
        let (whole, fraction) = exponent.split();
        let powers = [Exponent::new(whole, 1)?, fraction].into_iter();
        parts.extend(
            powers.filter(|&x| x != Exponent::ZERO).map(|exponent| Factor { atom, exponent }),
        );
    }
    Ok(parts)
}

impl Tower<'_> {
    /// Adjoins a monomial as one radical. Roots of unity and whole powers go by themselves.
    pub(super) fn whole(&mut self, monomial: &[Factor]) -> Result<Element> {
        let is_apart = |f: &Factor| {
            f.exponent.den() == 1 || (f.atom == AtomId::MINUS_ONE && f.exponent != Exponent::HALF)
        };
        let [apart, radical] = monomial::partition(monomial, is_apart);
        let element = self.radical(radical)?;
        self.times_factors(element, &apart)
    }

    /// Radicals that share their outermost factor give the same field as one of them and their
    /// ratios do, and a ratio lies lower in the tower.
    fn radical(&mut self, radical: Monomial) -> Result<Element> {
        let Some(&outermost) = radical.last() else { return Ok(Element::integer(1)) };
        if let Some(known) = self.wholes.elements.get(&radical) {
            return Ok(known.clone());
        }
        let element = match self.wholes.firsts.get(&outermost).cloned() {
            Some(first) => {
                let ratio = self.whole(&ratio(&radical, &first)?)?;
                self.field.mul(&self.wholes.elements[&first], &ratio)?
            }
            None => {
                // With a prime of the outermost index, the powers get simpler.
                let p = prime_divisors(outermost.exponent.den() as u64).next().unwrap_or(1);
                let root = Value::monomial(&radical);
                let power = self.element(&self.field.ring.pow(&root, p as i64)?)?;
                self.adjoin(&power, p as usize, &root, false)?
            }
        };
        if !element.is_zero() {
            self.wholes.firsts.entry(outermost).or_insert_with(|| radical.clone());
        }
        self.wholes.elements.insert(radical, element.clone());
        Ok(element)
    }
}
