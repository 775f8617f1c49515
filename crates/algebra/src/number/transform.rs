//! Polynomials with long coefficients, as their values at roots of unity modulo primes of one word.
//!
//! Residues are in Montgomery's form. The Chinese remainder theorem brings the coefficients back.

use std::convert::Infallible;
use std::sync::{Mutex, PoisonError};

use super::Arithmetic;
use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::{Int, primes};

/// Each prime is at least this long.
pub const PRIME_BITS: u64 = 61;
/// The size of a transform is a power of 2, and at most this.
const GREATEST_SIZE: u64 = 1 << 26;

/// The integers modulo a prime, with a transform of one size.
pub struct Transform {
    prime: u64,
    /// The prime's inverse modulo 2⁶⁴, and 2¹²⁸ modulo the prime.
    inverse: u64,
    shift: u64,
    /// The first half of the powers of a root of unity, whose order is the size.
    twiddles: Vec<u64>,
}

/// The first few of the primes that have transforms of every size up to the greatest.
pub fn transform_primes(count: usize) -> Vec<u64> {
    /// To find one takes as long as a small transform.
    static FOUND: Mutex<Vec<u64>> = Mutex::new(Vec::new());
    let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
    let mut candidate = found.last().copied().unwrap_or((1 << PRIME_BITS) + 1);
    while found.len() < count {
        candidate += GREATEST_SIZE;
        if primes::is_prime(candidate) {
            found.push(candidate);
        }
    }
    found[..count].to_vec()
}

impl Arithmetic for Transform {
    type Element = u64;
    type Error = Infallible;

    fn integer(&self, n: &Int) -> u64 {
        self.word(n.residue(self.prime))
    }

    fn sum(&self, a: &u64, b: &u64) -> u64 {
        self.add(*a, *b)
    }

    fn product(&self, a: &u64, b: &u64) -> Result<u64, Infallible> {
        Ok(self.mul(*a, *b))
    }
}

impl Transform {
    pub fn new(prime: u64, size: usize) -> Transform {
        let inverse =
            (0..6).fold(1u64, |x, _| x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x))));
        let shift = (u128::MAX % u128::from(prime) + 1) as u64;
        let mut own = Transform { prime, inverse, shift, twiddles: Vec::new() };
        let one = own.word(1);
        let non_square =
            (2..).map(|n| own.word(n)).find(|&n| own.pow(n, prime / 2) != one).unwrap_or(one);
        let root = own.pow(non_square, prime / size as u64);
        own.twiddles =
            std::iter::successors(Some(one), |&x| Some(own.mul(x, root))).take(size / 2).collect();
        own
    }

    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let multiple =
            u128::from((product as u64).wrapping_mul(self.inverse)) * u128::from(self.prime);
        self.sub((product >> 64) as u64, (multiple >> 64) as u64)
    }

    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    pub fn word(&self, n: u64) -> u64 {
        self.mul(n, self.shift)
    }

    fn pow(&self, base: u64, exponent: u64) -> u64 {
        let Ok(power) = self.power(&base, exponent);
        power
    }

    pub fn reciprocal(&self, a: u64) -> u64 {
        self.pow(a, self.prime - 2)
    }

    pub fn residues(&self, numbers: &[BigInt]) -> Vec<u64> {
        let words = numbers.iter().map(|n| n.iter_u64_digits().len()).max().unwrap_or(0);
        let places: Vec<u64> =
            std::iter::successors(Some(self.shift), |&x| Some(self.word(x))).take(words).collect();
        let residue = |n: &BigInt| {
            let size = n
                .iter_u64_digits()
                .zip(&places)
                .fold(0, |sum, (word, &place)| self.add(sum, self.mul(word, place)));
            if n.sign() == num_bigint::Sign::Minus { self.sub(0, size) } else { size }
        };
        numbers.iter().map(residue).collect()
    }

    /// From coefficients to values, in an order of its own (Gentleman and Sande).
    pub fn forward(&self, mut x: Vec<u64>) -> Vec<u64> {
        let half = self.twiddles.len();
        x.resize(2 * half, 0);
        for stride in (0..=half.ilog2()).map(|level| 1 << level) {
            for block in x.chunks_exact_mut(2 * half / stride) {
                let (low, high) = block.split_at_mut(half / stride);
                for ((a, b), &turn) in
                    low.iter_mut().zip(high).zip(self.twiddles.iter().step_by(stride))
                {
                    (*a, *b) = (self.add(*a, *b), self.mul(self.sub(*a, *b), turn));
                }
            }
        }
        x
    }

    /// From those values back to the coefficients, times the size (Cooley and Tukey).
    pub fn backward(&self, x: &mut [u64]) {
        let half = self.twiddles.len();
        for stride in (0..=half.ilog2()).rev().map(|level| 1 << level) {
            for block in x.chunks_exact_mut(2 * half / stride) {
                let (low, high) = block.split_at_mut(half / stride);
                for ((a, b), &turn) in
                    low.iter_mut().zip(high).zip(self.twiddles.iter().step_by(stride))
                {
                    let turned = self.mul(*b, turn);
                    (*a, *b) = (self.add(*a, turned), self.sub(*a, turned));
                }
            }
        }
        x[1..].reverse();
    }
}

/// Some primes, and what the Chinese remainder theorem needs of them.
pub struct Remainders {
    product: BigUint,
    /// The product of all but each prime.
    cofactors: Vec<Vec<u64>>,
}

impl Remainders {
    pub fn new(primes: &[u64]) -> Remainders {
        let product = primes.iter().fold(BigUint::one(), |all, &prime| all * prime);
        Remainders {
            cofactors: primes.iter().map(|&prime| (&product / prime).to_u64_digits()).collect(),
            product,
        }
    }

    /// From the values modulo prime number `place`, how often each coefficient holds that prime's
    /// cofactor.
    pub fn shares(&self, place: usize, transform: &Transform, mut values: Vec<u64>) -> Vec<u64> {
        let cofactor = self.cofactors[place]
            .iter()
            .rev()
            .fold(0, |sum, &word| transform.add(transform.word(sum), transform.word(word)));
        let scale = transform.mul(
            transform.reciprocal(transform.mul(cofactor, transform.word(values.len() as u64))),
            1,
        );
        transform.backward(&mut values);
        values.iter_mut().for_each(|x| *x = transform.mul(*x, scale));
        values
    }

    /// The integer of least size that has these shares.
    pub fn integer(&self, shares: impl Iterator<Item = u64> + Clone) -> Int {
        if shares.clone().all(|share| share == 0) {
            return Int::ZERO;
        }
        let mut words = vec![0u64; self.cofactors.len() + 2];
        for (share, cofactor) in shares.zip(&self.cofactors) {
            let (low, high) = words.split_at_mut(cofactor.len());
            let mut carry = 0;
            for (sum, &word) in low.iter_mut().zip(cofactor) {
                let total =
                    u128::from(share) * u128::from(word) + u128::from(*sum) + u128::from(carry);
                (*sum, carry) = (total as u64, (total >> 64) as u64);
            }
            for sum in high {
                let (total, overflows) = sum.overflowing_add(carry);
                (*sum, carry) = (total, u64::from(overflows));
            }
        }
        let size = BigUint::new(
            words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect(),
        ) % &self.product;
        Int::from(if size.bits() + 1 >= self.product.bits() {
            -BigInt::from(&self.product - size)
        } else {
            size.into()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Budget;
    use crate::univariate::{Integers, Poly};

    #[test]
    fn values_multiply_as_polynomials_do() {
        let mut random = fastrand::Rng::with_seed(1);
        let [a, b]: [Vec<Int>; 2] =
            [(); 2].map(|()| (0..8).map(|_| Int::from(random.i64(..)).pow(3)).collect());
        let primes = transform_primes(7);
        let remainders = Remainders::new(&primes);
        let shares = primes.iter().enumerate().map(|(place, &prime)| {
            let transform = Transform::new(prime, 16);
            let [a, b] = [&a, &b].map(|f| {
                transform
                    .forward(transform.residues(&f.iter().map(Int::to_big).collect::<Vec<_>>()))
            });
            remainders.shares(
                place,
                &transform,
                a.iter().zip(b).map(|(&x, y)| transform.mul(x, y)).collect(),
            )
        });
        let shares: Vec<_> = shares.collect();
        let product: Vec<Int> =
            (0..15).map(|k| remainders.integer(shares.iter().map(|all| all[k]))).collect();
        assert_eq!(product, Poly(&Integers(&Budget::default())).times(&a, &b).unwrap());
    }
}
