//! The multiplier for a p-th root over a step of degree p.
//!
//! Let σ turn that step by a p-th root of unity. If γ = m·η^p with m below the step, then γ/σ(γ) is
//! the p-th power of η/σ(η). Hilbert's theorem 90 gives η back from that ratio, up to a factor from
//! below.

use super::Denester;
use crate::field::{Adjoining, Tower};
use crate::{Exponent, Factor, Result, Value, limits};

impl Denester {
    /// A `p`-th root in the field of `x` and `zeta`, which no longer has the surds that only m had.
    fn root_over_unity(&self, x: &Value, zeta: &Value, p: u32) -> Result<Option<Value>> {
        let mut tower = Tower::new(&self.encloser, &[zeta, x], Adjoining::RootByRoot)?;
        let element = tower.element(x)?;
        let field = &tower.field;
        if field.degree(field.top()) > limits::RATIO_DEGREE {
            return Ok(None);
        }
        field.root(&element, p as usize, field.top())?.map(|root| field.value(&root)).transpose()
    }

    /// A guess at m, if `x` has one deepest root and its index is `p`.
    pub(super) fn multiplier_by_hilbert(&self, x: &Value, p: u32) -> Result<Option<Value>> {
        let ring = &self.ring;
        let depth = self.ring.depth(x);
        let deepest = || x.factors().filter(|factor| ring.factor_depth(factor) == depth);
        let Some(&Factor { atom, .. }) = deepest().next() else { return Ok(None) };
        if !deepest().all(|factor| factor.atom == atom && factor.exponent.den() == i64::from(p)) {
            return Ok(None);
        }
        let zeta = ring.zeta(p)?;
        let turned = |y: &Value| {
            ring.substitute(y, |factor| {
                let turn = || {
                    ring.mul(&ring.pow(&zeta, factor.exponent.num())?, &Value::monomial(&[*factor]))
                };
                (factor.atom == atom).then(turn).transpose()
            })
        };
        let mut tower = Tower::new(&self.encloser, &[&zeta, x], Adjoining::RootByRoot)?;
        let power = tower.element(x)?;
        let image = tower.element(&turned(x)?)?;
        let field = &tower.field;
        if image.is_zero() {
            return Ok(None);
        }
        let quotient = field.value(&field.div(&power, &image)?)?;
        let Some(ratio) = self.root_over_unity(&quotient, &zeta, p)? else { return Ok(None) };
        for start in 0..i64::from(p) {
            // This sum is η times a trace, which is not 0 for some power of the root.
            let mut term = ring.pow(
                &Value::monomial(&[Factor { atom, exponent: Exponent::new(1, p.into())? }]),
                start,
            )?;
            let mut sum = term.clone();
            for _ in 1..p {
                term = ring.mul(&ratio, &turned(&term)?)?;
                sum = sum.plus(&term);
            }
            let sum = tower.element(&sum)?;
            let parts = tower.field.value(&sum)?.collect(|factor| factor.atom == atom);
            let Some((_, coefficient)) = parts.first() else { continue };
            let coefficient = tower.element(coefficient)?;
            let field = &tower.field;
            let multiplier =
                field.mul(&power, &field.pow(&field.div(&coefficient, &sum)?, p.into())?)?;
            return Ok(Some(field.value(&multiplier)?).filter(|m| ring.depth(m) < depth));
        }
        Ok(None)
    }
}
