//! Guesses the surd that makes a root of an abelian number abelian.
//!
//! Modulo a prime that is 1 modulo the conductor, all abelian numbers in play are residues. So
//! power residue symbols show the surd, as they show Zippel's multiplier. Any guess is safe: the
//! caller divides by it, and goes on exactly.

use num_integer::Integer;

use super::abelian;
use crate::field::{Element, Field};
use crate::number::linear::Echelon;
use crate::number::modular::Modulus;
use crate::number::primes;
use crate::number::primes::prime_divisors;
use crate::{Branch, Result, Value};

/// The primes that are tried are 1 modulo a number up to this.
const MAX_STEP: u64 = 1 << 20;
/// How many equations in a row must agree.
const AGREEMENT: usize = 24;

/// A surd by which to divide an `order`-th root of `power`, so that a lower power is abelian.
pub fn factor_of_root(field: &Field, power: &Element, order: usize) -> Result<Option<Value>> {
    let ring = field.ring;
    let Some((p, sum)) = prime_divisors(order as u64).next().zip(abelian::as_sum(field, power)?)
    else {
        return Ok(None);
    };
    let ramified = field.ramified_words()?;
    let mut step = (sum.conductor() as u64).lcm(&4) * p * p;
    for &q in ramified.iter().filter(|&&q| q % p == 1) {
        step =
            Some(step.lcm(&q.min(MAX_STEP + 1))).filter(|&step| step <= MAX_STEP).unwrap_or(step);
    }
    let mut equations = Echelon::new(p);
    let mut agreed = 0;
    for prime in primes::congruent_to_one(step) {
        ring.budget.spend(2000 + 300 * ramified.len())?;
        let modulus = Modulus::new(prime);
        // Square roots are abelian, so for p = 2 it is they that can be the twists.
        let twist = |&q: &u64| match modulus.reduce(q) {
            q if p == 2 => modulus.is_power(q, 2).then(|| modulus.root(q, 2)),
            q => Some(q),
        };
        let Some(mut residues) = ramified.iter().map(twist).collect::<Option<Vec<u64>>>() else {
            continue;
        };
        residues.push(sum.residue(modulus, ring)?);
        if residues.contains(&0) {
            continue;
        }
        let unity = modulus.unity(p);
        match equations.insert(residues.iter().map(|&x| modulus.symbol(x, unity, p)).collect()) {
            Some(pivot) if pivot == ramified.len() => break,
            Some(_) => agreed = 0,
            None => agreed += 1,
        }
        if agreed == AGREEMENT {
            let mut powers = ramified.iter().zip(equations.solution(ramified.len()));
            let radicand = powers.try_fold(Value::integer(1), |m, (&q, e)| {
                ring.mul(&m, &ring.pow(&Value::integer(q), e as i64)?)
            })?;
            return ring
                .root(&radicand, order as u32 * if p == 2 { 2 } else { 1 }, Branch::Principal)
                .map(Some);
        }
    }
    Ok(None)
}
