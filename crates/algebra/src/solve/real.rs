//! Real parts, written without `I`.
//!
//! If tⁿ = w, the real part of t is |w|^(1/n) times the cosine of an n-th of an argument of w. For
//! n = 2 that is a real radical. For a cubic with three real roots no real radical will do
//! (Hölder).

use super::Solver;
use crate::budget::within_limits;
use crate::monomial::index_of;
use crate::{Atom, Branch, Factor, Galois, Int, Monomial, Result, Signs, Value, limits};

/// What the real part of a root of higher index than 2 is written with.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Means {
    Conjugates,
    Cosines,
}

impl Solver<'_> {
    /// The real part of an algebraic value, in real radicals where its complex roots are square
    /// roots.
    pub fn real_part(&self, x: &Value) -> Result<Value> {
        self.real_part_by(x, Means::Conjugates)
    }

    /// A real value that has complex radicals, or is a root of a solvable polynomial, without `I`.
    /// Its roots of unity, if it has any, are left for cosines to write.
    pub fn visibly_real(&self, x: &Value) -> Result<Option<Value>> {
        if self.ring.depth(x) < 2 || !self.decider.signs(x)?.within(Signs::REAL) {
            return Ok(None);
        }
        let Ok(form) = self.solved(x)? else { return Ok(None) };
        if self.ring.has_polynomial_root(&form) || !self.has_complex_radicand(&form)? {
            return Ok((form != *x && !self.ring.has_polynomial_root(&form)).then_some(form));
        }
        let abelian = self
            .ring
            .budget
            .within(limits::COSINES, || Galois::new(&self.decider.encloser).abelian_form(&form));
        within_limits(abelian)?
            .flatten()
            .map_or_else(|| self.real_part_by(&form, Means::Cosines), Ok)
            .map(Some)
    }

    fn has_complex_radicand(&self, x: &Value) -> Result<bool> {
        let is_complex = |f: &Factor| {
            Ok::<_, crate::Stop>(
                f.exponent.den() > 1
                    && !f.atom.is_integer()
                    && self.ring.atom_signs(f.atom)? == Signs::NONREAL,
            )
        };
        self.ring
            .all_factors(x)?
            .iter()
            .try_fold(false, |any, factor| Ok(any || is_complex(factor)?))
    }

    fn real_part_by(&self, x: &Value, means: Means) -> Result<Value> {
        let ring = self.ring;
        let mut parts = Vec::new();
        for (nested, coefficient) in x.collect(|factor| !factor.atom.is_integer()) {
            let mut outside = Value::integer(1);
            let mut complex = Monomial::new();
            for factor in nested {
                match ring.atom(factor.atom) {
                    Atom::Radicand(inner, _) | Atom::Unexpanded(inner)
                        if ring.atom_signs(factor.atom)?.within(Signs::REAL) =>
                    {
                        let exponent = Value::ratio(factor.exponent.num(), factor.exponent.den());
                        outside = ring.mul(
                            &outside,
                            &ring.power(&self.real_part_by(&inner, means)?, &exponent)?,
                        )?;
                    }
                    _ => complex.push(factor),
                }
            }
            let term = ring.mul(&coefficient, &Value::monomial(&complex))?;
            parts.push(ring.mul(&outside, &self.of_root(&term, index_of(&complex), means)?)?);
        }
        ring.add(&parts)
    }

    /// The real part of a term whose `n`-th power is less nested.
    fn of_root(&self, term: &Value, n: i64, means: Means) -> Result<Value> {
        let ring = self.ring;
        let [plain, _] = self.ring.parts(term)?;
        if n == 1 || (n > 2 && means == Means::Conjugates) {
            return Ok(plain);
        }
        let power = ring.pow(term, n)?;
        let sign = self.decider.signs(&plain)?;
        if sign == Signs::ZERO {
            return Ok(Value::integer(0));
        }
        let real = self.real_part_by(&power, means)?;
        let size = ring.radical(
            &self.real_part_by(&ring.mul(&power, &ring.conjugate(&power)?)?, means)?,
            2,
            Branch::Principal,
        )?;
        if n == 2 {
            let root =
                ring.radical(&size.plus(&real).scaled(&Int::ONE, &2.into()), 2, Branch::Principal)?;
            return Ok(if sign == Signs::NEGATIVE { root.negated() } else { root });
        }
        let radius = ring.radical(&size, n as u32, Branch::Principal)?;
        let cosines = if self.decider.signs(&power)? == Signs::NONREAL {
            self.cosines_of_parts(&ring.div(&real, &size)?, n)?
        } else {
            (0..=n)
                .map(|k| Ok(ring.parts(&ring.unity(k, n)?)?[0].clone()))
                .collect::<Result<_>>()?
        };
        let mut candidates = cosines
            .iter()
            .map(|cosine| ring.mul(&radius, cosine))
            .collect::<Result<Vec<Value>>>()?;
        Ok(candidates.swap_remove(
            self.decider
                .encloser
                .find(&candidates, |bits| self.decider.encloser.enclose(&plain, bits))?,
        ))
    }

    /// The cosine of each `n`-th part of the angles that have a given cosine.
    fn cosines_of_parts(&self, cosine: &Value, n: i64) -> Result<Vec<Value>> {
        let call = |name: &str, x: Value| self.ring.opaque(Atom::Call(name.into(), vec![x]));
        let angle = call("acos", cosine.clone())?;
        let pi = self.ring.opaque(Atom::Pi)?;
        (-(n - 1) / 2..=n / 2)
            .map(|k| {
                call(
                    "cos",
                    angle.plus(&pi.scaled(&(2 * k).into(), &Int::ONE)).scaled(&Int::ONE, &n.into()),
                )
            })
            .collect()
    }
}
