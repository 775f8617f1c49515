//! Products of very long integers, by number-theoretic transforms modulo two primes.

use num_bigint::{BigInt, BigUint};

use super::transform::{Transform, transform_primes};

/// Below this length of the shorter factor, num-bigint's Toom–Cook method is quicker.
const LEAST_BITS: u64 = 40_000;
/// The bytes in one digit. A sum of 2²⁶ products of two digits stays below the primes' product.
const DIGIT: usize = 6;
const MOST_BITS: u64 = 1 << 31;

pub fn product(a: &BigInt, b: &BigInt) -> BigInt {
    if a.bits().min(b.bits()) < LEAST_BITS || a.bits() + b.bits() > MOST_BITS {
        return a * b;
    }
    BigInt::from_biguint(a.sign() * b.sign(), by_transforms(a.magnitude(), b.magnitude()))
}

fn digits(n: &BigUint) -> Vec<u64> {
    let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
    n.to_bytes_le().chunks(DIGIT).map(word).collect()
}

/// The convolution of two lists of digits, modulo a prime. It is shorter than `size`.
fn convolution(transform: &Transform, x: &[u64], y: &[u64], size: usize) -> Vec<u64> {
    let mut values = transform.forward(x.to_vec());
    let others = if x == y { values.clone() } else { transform.forward(y.to_vec()) };
    // This undoes the factor of Montgomery's product, and that of the way back.
    let scale = transform.word(transform.reciprocal(transform.word(size as u64)));
    for (value, other) in values.iter_mut().zip(others) {
        *value = transform.mul(transform.mul(*value, other), scale);
    }
    transform.backward(&mut values);
    values
}

fn by_transforms(a: &BigUint, b: &BigUint) -> BigUint {
    let x = digits(a);
    let y = digits(b);
    let size = (x.len() + y.len()).next_power_of_two();
    let primes = transform_primes(2);
    let [first, second] = [primes[0], primes[1]].map(|prime| Transform::new(prime, size));
    let inverse = second.reciprocal(second.word(primes[0]));
    let mut bytes = Vec::with_capacity(DIGIT * size);
    let mut carry = 0u128;
    let [lows, highs] = [&first, &second].map(|transform| convolution(transform, &x, &y, size));
    for (low, high) in lows.into_iter().zip(highs) {
        let times = second.mul(second.sub(high, low), inverse);
        carry += u128::from(low) + u128::from(times) * u128::from(primes[0]);
        bytes.extend_from_slice(&carry.to_le_bytes()[..DIGIT]);
        carry >>= 8 * DIGIT;
    }
    BigUint::from_bytes_le(&bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_plain_product() {
        let ones = |bits: u64| (BigInt::from(1) << bits) - BigInt::from(1);
        let numbers =
            [ones(48 << 10), -ones(LEAST_BITS + 1), BigInt::from(-7).pow(40_001), ones(9)];
        for a in &numbers {
            numbers.iter().for_each(|b| assert!(product(a, b) == a * b));
        }
    }
}
