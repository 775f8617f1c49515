//! Sums of surds times roots of unity.
//!
//! The automorphisms that fix `I` and every real surd are those that raise each root of unity to a
//! square power. The mean of a value's images under them is flat, and Gauss's sums give it term by
//! term. So a value is flat if it equals its mean, and is zero if the mean of its squared size is.

use crate::monomial::exponent_of;
use crate::number::modular::Modulus;
use crate::number::primes;
use crate::{AtomId, Branch, Exponent, Factor, Int, Result, Ring, Value};

/// A product is formed for this many pairs of terms at a time.
const PAIRS_AT_ONCE: usize = 100_000;

fn is_unity(factor: &Factor) -> bool {
    factor.atom == AtomId::MINUS_ONE
}

/// The mean of (-1)^`exponent`, which is the product of those of its parts of prime power order.
fn mean_of_unity(ring: &Ring, exponent: Exponent) -> Result<Value> {
    let (num, order) = if exponent.num() % 2 == 0 {
        (exponent.num() / 2, exponent.den())
    } else {
        (exponent.num(), 2 * exponent.den())
    };
    let mut mean = Value::integer(1);
    for (q, times) in primes::factor(order as u64) {
        let power = q.pow(times) as i64;
        let q = q as i64;
        // The part is exp(2πi·k/power), where k is `num` over the cofactor. Only k's class
        // modulo squares matters, so the cofactor serves as its own inverse.
        let k = num * (order / power) % power;
        let part = match (q, times) {
            (2, ..=3) => ring.half_turns(2 * k, power)?,
            (_, 1) => {
                let gauss = ring.root(
                    &Value::integer(if q % 4 == 3 { -q } else { q }),
                    2,
                    Branch::Principal,
                )?;
                let signed = if Modulus::new(q as u64).is_power(k as u64, 2) {
                    gauss
                } else {
                    gauss.negated()
                };
                signed.minus(&Value::integer(1)).scaled(&Int::ONE, &(q - 1).into())
            }
            _ => return Ok(Value::integer(0)),
        };
        mean = ring.mul(&mean, &part)?;
    }
    Ok(mean)
}

/// The mean of a flat value's images. It has no root of unity but `I`.
pub fn mean(ring: &Ring, x: &Value) -> Result<Value> {
    let part = |(unity, coefficient): &(crate::Monomial, Value)| {
        ring.mul(coefficient, &mean_of_unity(ring, exponent_of(unity, AtomId::MINUS_ONE))?)
    };
    ring.add(&x.collect(is_unity).iter().map(part).collect::<Result<Vec<Value>>>()?)
}

/// The mean of a product of flat values.
pub fn mean_of_product(ring: &Ring, a: &Value, b: &Value) -> Result<Value> {
    let size = (PAIRS_AT_ONCE / b.terms().len().max(1)).max(1);
    let mut product = Value::integer(0);
    for chunk in 0..a.terms().len().div_ceil(size) {
        product = product.plus(&ring.mul(&a.select(|place, _| place / size == chunk), b)?);
    }
    mean(ring, &product)
}

/// Whether a flat value is zero.
pub fn vanishes(ring: &Ring, x: &Value) -> Result<bool> {
    Ok(mean_of_product(ring, x, &ring.conjugate(x)?)?.is_zero())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::samples::for_seeds;

    #[test]
    fn the_mean_is_that_of_the_images() {
        for_seeds(60, |algebra, random| {
            let ring = &algebra.ring;
            let den = random.i64(1..=45);
            let num = random.i64(..2 * den).rem_euclid(2 * den);
            let units: Vec<i64> =
                (1..8 * den).filter(|k| num_integer::gcd(*k, 8 * den) == 1).collect();
            let images =
                units.iter().map(|k| ring.unity(num * k * k, den)).collect::<Result<Vec<_>>>()?;
            let gap = mean(ring, &ring.unity(num, den)?)?
                .minus(&ring.add(&images)?.scaled(&Int::ONE, &units.len().into()));
            assert!(
                !algebra.decider.is_clearly_nonzero(&gap)? && vanishes(ring, &gap)?,
                "{num}/{den}"
            );
            assert!(!vanishes(ring, &gap.plus(&ring.unity(1, 7)?))?);
            Ok(())
        });
    }
}
