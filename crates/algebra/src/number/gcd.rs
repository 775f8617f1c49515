//! Greatest common divisors. num-bigint's own removes one bit a step, which is too slow for
//! coefficients of hundreds of digits.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::budget::meter;

/// One division first, since the two often differ greatly in size.
pub fn words(a: u64, b: u64) -> u64 {
    let small = a.min(b);
    let large = a.max(b);
    if small == 0 { large } else { small.gcd(&(large % small)) }
}

/// A number as its words, from the lowest, with no leading zero.
type Words = Vec<u64>;

fn joined(words: &[u64]) -> BigUint {
    BigUint::new(words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect())
}

/// Euclid's steps on the leading bits of `a` and `b`, as far as they are sure to be those of the
/// whole numbers. Gives their matrix.
fn cofactors(a: &[u64], b: &[u64]) -> [i64; 4] {
    let top = a.len() - 1;
    let word = |x: &[u64], place: usize| u128::from(x.get(place).copied().unwrap_or(0));
    let leading = |x: &[u64]| {
        ((word(x, top) << 64 | word(x, top - 1)) >> (66 - a[top].leading_zeros())) as i64
    };
    let mut x = leading(a);
    let mut y = leading(b);
    let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
    while y + r > 0 && y + s > 0 {
        let quotient = (x + p) / (y + r);
        if quotient != (x + q) / (y + s) {
            break;
        }
        (p, q, r, s) = (r, s, p - quotient * r, q - quotient * s);
        (x, y) = (y, x - quotient * y);
    }
    [p, q, r, s]
}

fn transform(a: &mut Words, b: &mut Words, matrix: [i64; 4]) {
    let [p, q, r, s] = matrix.map(i128::from);
    let mut first = 0;
    let mut second = 0;
    b.resize(a.len(), 0);
    for (x, y) in a.iter_mut().zip(b.iter_mut()) {
        first += p * i128::from(*x) + q * i128::from(*y);
        second += r * i128::from(*x) + s * i128::from(*y);
        (*x, *y) = (first as u64, second as u64);
        (first, second) = (first >> 64, second >> 64);
    }
    for x in [a, b] {
        x.truncate(x.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
    }
}

/// Lehmer's algorithm: Euclid's steps are worked out on the leading words, and applied to the whole
/// numbers in batches.
pub fn lehmer(a: &BigUint, b: &BigUint) -> BigUint {
    let (mut a, mut b) = (a.max(b).to_u64_digits(), a.min(b).to_u64_digits());
    while !b.is_empty() {
        if a.len() == 1 {
            return words(a[0], b[0]).into();
        }
        meter::record(150 + 5 * a.len() as u64);
        match cofactors(&a, &b) {
            [_, 0, ..] => {
                meter::record_division(64 * a.len() as u64, 64 * b.len() as u64);
                let rest = (joined(&a) % joined(&b)).to_u64_digits();
                a = std::mem::replace(&mut b, rest);
            }
            matrix => transform(&mut a, &mut b, matrix),
        }
    }
    joined(&a)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_common_factor_comes_out_whole() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let [a, b, c] = [(); 3].map(|()| crate::samples::integer(&mut random, 6));
            assert_eq!((&a * &c).gcd(&(&b * &c)), &a.gcd(&b) * &c.abs());
            assert_eq!(a.gcd(&b).to_big(), a.to_big().gcd(&b.to_big()));
        }
    }

    #[test]
    fn agrees_with_the_binary_algorithm() {
        for k in 1..60u32 {
            let common = BigUint::from(7u32).pow(k) + k;
            let a: BigUint = (BigUint::from(3u32).pow(5 * k) + 1u32) * &common;
            let b: BigUint = (BigUint::from(5u32).pow(3 * k + 9) - k) * &common;
            assert_eq!(lehmer(&a, &b), Integer::gcd(&a, &b));
        }
    }
}
