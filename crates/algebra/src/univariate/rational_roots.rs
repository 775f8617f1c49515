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
use crate::{Budget, Int, Limit, Result};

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

/// The candidate for a root modulo a prime, given with the inverse of the slope there.
fn lifted(
    f: &[Int],
    derivative: &[Int],
    [mut root, mut inverse]: [Int; 2],
    mut modulus: Int,
    budget: &Budget,
) -> Result<Int> {
    let integers = Integers(budget);
    let lead = &f[f.len() - 1];
    while modulus.bits() < lead.bits() + root_bits(f) + 2 {
        modulus = integers.product(&modulus, &modulus)?;
        let value = |g: &[Int], x: &Int| {
            let step = |higher, c| Ok(nearest(&(&integers.product(&higher, x)? + c), &modulus));
            g.iter().rev().try_fold::<_, _, Result<Int>>(Int::ZERO, step)
        };
        root = nearest(&(&root - &(&value(f, &root)? * &inverse)), &modulus);
        let error = &(&value(derivative, &root)? * &inverse) - &Int::ONE;
        inverse = nearest(&(&inverse - &(&error * &inverse)), &modulus);
    }
    Ok(nearest(&(lead * &root), &modulus))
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
