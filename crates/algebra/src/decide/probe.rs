//! A point that meets the facts, at which values are estimated in floating point.
//!
//! Most guards fail, and a failing proof is the dearest kind. One point with another sign shows
//! that no proof can succeed. An estimate never proves a sign: it only spares such a search.

use std::convert::Infallible;

use fastrand::Rng;

use super::Assumed;
use crate::number::Arithmetic;
use crate::{Atom, AtomId, Branch, Factor, Int, Memo, Ring, Signs, Value};

/// How many points are drawn, and how many of them are kept.
const DRAWS: u64 = 24;
const KEPT: usize = 3;
/// A generous bound on the relative error of one operation.
const ROUNDING: f64 = 1e-14;
/// An estimate with a larger relative error is dropped.
const WORST: f64 = 1e-4;
/// So is that of a longer integer.
const MAX_BITS: u64 = 800;

/// A real number, and a bound on its error.
#[derive(Clone, Copy)]
struct Estimate {
    value: f64,
    error: f64,
}

impl Estimate {
    /// The result of an operation, whose rounding or underflow adds to the error.
    fn new(value: f64, error: f64) -> Estimate {
        Estimate { value, error: 1.01 * error + value.abs() * ROUNDING + f64::MIN_POSITIVE }
    }

    fn relative_error(self) -> f64 {
        self.error / self.value.abs()
    }

    /// This, if it is clearly not zero.
    fn if_clear(self) -> Option<Estimate> {
        (self.value.is_normal() && self.relative_error() < WORST).then_some(self)
    }
}

/// Arithmetic on estimates.
struct Estimates;

impl Arithmetic for Estimates {
    type Element = Estimate;
    type Error = Infallible;

    fn integer(&self, n: &Int) -> Estimate {
        Estimate::new(n.approximate(0), if n.bits() <= MAX_BITS { 0.0 } else { f64::INFINITY })
    }

    fn sum(&self, a: &Estimate, b: &Estimate) -> Estimate {
        let value = a.value + b.value;
        Estimate { value, error: a.error + b.error + value.abs() * ROUNDING }
    }

    fn product(&self, a: &Estimate, b: &Estimate) -> Result<Estimate, Infallible> {
        let error = a.error * b.value.abs() + (a.value.abs() + a.error) * b.error;
        Ok(Estimate::new(a.value * b.value, error))
    }
}

/// A real value for every symbol.
pub struct Probe {
    seed: u64,
    atoms: Memo<AtomId, Option<Estimate>>,
}

impl Probe {
    /// A few points at which all the facts clearly hold. There may be none, as under an equation.
    pub fn meeting<'a>(ring: &'a Ring, facts: &'a [Assumed]) -> impl Iterator<Item = Probe> + 'a {
        let meets = |probe: &Probe| {
            let holds = |fact: &Assumed| {
                probe.sign(ring, facts, &fact.value).is_some_and(|sign| sign.within(fact.signs))
            };
            facts.iter().all(holds)
        };
        (0..DRAWS).map(|seed| Probe { seed, atoms: Memo::default() }).filter(meets).take(KEPT)
    }

    /// The sign of a value here, if it is clearly positive or clearly negative.
    pub fn sign(&self, ring: &Ring, facts: &[Assumed], x: &Value) -> Option<Signs> {
        let Estimate { value, .. } = self.estimate(ring, facts, x)?;
        Some(if value > 0.0 { Signs::POSITIVE } else { Signs::NEGATIVE })
    }

    /// None unless the value is clearly not zero here.
    fn estimate(&self, ring: &Ring, facts: &[Assumed], x: &Value) -> Option<Estimate> {
        ring.budget.spend(20 + 30 * x.terms().len()).ok()?;
        let numerator =
            x.numerator_in(&Estimates, |factor| Ok(self.power(ring, facts, factor))).ok()??;
        let den = Estimates.integer(x.den()).if_clear()?.value;
        Estimate::new(numerator.value / den, numerator.error / den).if_clear()
    }

    fn power(
        &self,
        ring: &Ring,
        facts: &[Assumed],
        &Factor { atom, exponent }: &Factor,
    ) -> Option<Estimate> {
        let base = self.atoms.get(&atom).unwrap_or_else(|| {
            let base = self.base(ring, facts, atom);
            self.atoms.insert(atom, base);
            base
        })?;
        let is_real_root = || ring.branch_of(atom) == Branch::Real;
        if base.value < 0.0 && exponent.den() > 1 && !is_real_root() {
            return None;
        }
        let power = exponent.num() as f64 / exponent.den() as f64;
        let sign = if exponent.num() % 2 == 0 { 1.0 } else { base.value.signum() };
        let size = base.value.abs().powf(power);
        let relative_error = power.abs() * base.relative_error() + 10.0 * ROUNDING;
        Estimate::new(sign * size, size * relative_error).if_clear()
    }

    fn base(&self, ring: &Ring, facts: &[Assumed], atom: AtomId) -> Option<Estimate> {
        match ring.atom(atom) {
            Atom::Integer(n) => Estimates.integer(&n).if_clear(),
            Atom::Pi => Some(Estimate::new(std::f64::consts::PI, 0.0)),
            Atom::Radicand(x, _) | Atom::Unexpanded(x) => self.estimate(ring, facts, &x),
            Atom::Abs(x) => {
                self.estimate(ring, facts, &x).map(|x| Estimate { value: x.value.abs(), ..x })
            }
            Atom::Symbol(_) => {
                ring.budget.spend(5 * facts.len()).ok()?;
                let stated = facts.iter().filter(|fact| fact.value.as_atom() == Some(atom));
                let signs = stated.fold(Signs::REAL, |signs, fact| signs.and(fact.signs));
                let mut random = Rng::with_seed(self.seed << 32 | atom.index() as u64);
                let size = (1.0 + random.f64()) * f64::from(1 << random.u32(..8)) / 8.0;
                let is_negative = !signs.meets(Signs::POSITIVE)
                    || (signs.meets(Signs::NEGATIVE) && random.bool());
                Some(Estimate::new(if is_negative { -size } else { size }, 0.0))
            }
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::samples::{for_seeds, nested};

    #[test]
    fn an_estimate_has_the_exact_sign() {
        for_seeds(200, |algebra, random| {
            let ring = &algebra.ring;
            let x = nested(&algebra.ring, random)?;
            for probe in Probe::meeting(ring, &[]) {
                let exact = algebra.decider.signs(&x)?;
                assert!(probe.sign(ring, &[], &x).is_none_or(|sign| sign == exact));
            }
            Ok(())
        });
    }

    #[test]
    fn a_hidden_zero_has_no_clear_sign_and_a_bound_is_kept() {
        for_seeds(20, |algebra, random| {
            let ring = &algebra.ring;
            let x = ring.opaque(Atom::Symbol("x".into()))?;
            let above = x.minus(&Value::integer(random.i64(1..4)));
            let facts = [Assumed { value: above.clone(), signs: Signs::POSITIVE }];
            let zero = ring.root(&ring.mul(&above, &above)?, 2, Branch::Principal)?.minus(&above);
            let probes: Vec<Probe> = Probe::meeting(ring, &facts).collect();
            assert!(!probes.is_empty());
            for probe in probes {
                assert_eq!(probe.sign(ring, &facts, &x), Some(Signs::POSITIVE));
                assert_eq!(probe.sign(ring, &facts, &zero), None);
            }
            Ok(())
        });
    }
}
