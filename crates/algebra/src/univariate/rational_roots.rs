//! The rational roots of a polynomial, as in Loos, "Computing rational zeros of integral
//! polynomials by p-adic expansion".
//!
//! A rational root times the leading coefficient is an integer. Modulo a small prime the root is
//! found by trial, and Newton's method lifts it until the modulus is larger than that integer.

use super::factor::nearest;
use super::real_roots::root_bits;
use super::{Integers, Poly};
use crate::number::Arithmetic;
use crate::number::modular::Modulus;
use crate::number::primes::is_prime;
use crate::{Budget, Int, Limit, Result, Stop};

/// Integers among which is each rational root times the leading coefficient. The polynomial is
/// square-free and not constant.
pub fn candidates(f: &[Int], budget: &Budget) -> Result<Vec<Int>> {
    let derivative = Poly(&Integers(budget)).derivative(f)?;
    for prime in (3..1 << 31).filter(|&p| is_prime(p) && f[f.len() - 1].residue(p) != 0) {
        budget.spend(10 * prime as usize * f.len())?;
        let modulus = Modulus::new(prime);
        let image: Vec<u64> = f.iter().map(|c| modulus.integer(c)).collect();
        let roots = (0..prime).filter(|x| modulus.horner(image.iter().copied(), x) == Ok(0));
        let with_slope = |root: u64| {
            let Ok(slope) = modulus.evaluate(&derivative, &root);
            (slope != 0).then(|| [root, modulus.inverse(slope)].map(Int::from))
        };
        if let Some(simple) = roots.map(with_slope).collect::<Option<Vec<_>>>() {
            let lift = |start| lifted(f, &derivative, start, prime.into(), budget);
            return simple.into_iter().map(lift).collect();
        }
    }
    Err(Limit::Size.into())
}

/// The integers modulo a power of the prime.
struct Truncated<'a> {
    integers: Integers<'a>,
    modulus: Int,
}

impl Arithmetic for Truncated<'_> {
    type Element = Int;
    type Error = Stop;

    fn integer(&self, n: &Int) -> Int {
        self.integers.integer(n)
    }

    fn sum(&self, a: &Int, b: &Int) -> Int {
        self.integers.sum(a, b)
    }

    fn product(&self, a: &Int, b: &Int) -> Result<Int> {
        Ok(nearest(&self.integers.product(a, b)?, &self.modulus))
    }
}

/// The candidate for a root modulo a prime, given with the inverse of the slope there.
fn lifted(
    f: &[Int],
    derivative: &[Int],
    [mut root, mut inverse]: [Int; 2],
    prime: Int,
    budget: &Budget,
) -> Result<Int> {
    let mut ring = Truncated { integers: Integers(budget), modulus: prime };
    let lead = &f[f.len() - 1];
    while ring.modulus.bits() < lead.bits() + root_bits(f) + 2 {
        ring.modulus = ring.integers.product(&ring.modulus, &ring.modulus)?;
        root = &root - &ring.product(&ring.evaluate(f, &root)?, &inverse)?;
        let error = &ring.product(&ring.evaluate(derivative, &root)?, &inverse)? - &Int::ONE;
        inverse = &inverse - &ring.product(&error, &inverse)?;
    }
    ring.product(lead, &root)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::samples::integer;

    #[test]
    fn each_planted_root_is_a_candidate_however_long_it_is() -> Result<()> {
        let mut random = fastrand::Rng::with_seed(1);
        let budget = &Budget::default();
        for words in (0..200).map(|round| 1 + round % 3) {
            let den = &integer(&mut random, words).abs() + &Int::ONE;
            let first = integer(&mut random, words);
            // These are the same modulo each of the first primes.
            let nums = [&first + &Int::from(3 * 5 * 7 * 11), first];
            let mut f = vec![Int::from(-2), Int::ZERO, Int::from(-7)];
            for num in &nums {
                f = Poly(&Integers(budget)).times(&f, &[-num, den.clone()])?;
            }
            let found = candidates(&f, budget)?;
            assert!(nums.iter().all(|num| found.contains(&(&(num * &den) * &Int::from(-7)))));
        }
        Ok(())
    }
}
