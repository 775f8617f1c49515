//! Greatest common divisors. num-bigint's own removes one bit a step, which is too slow for
//! coefficients of hundreds of digits.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// One division first, since the two often differ greatly in size.
pub fn words(a: u64, b: u64) -> u64 {
    let (small, large) = (a.min(b), a.max(b));
    if small == 0 { large } else { small.gcd(&(large % small)) }
}

/// Lehmer's algorithm, on numbers that are not negative: Euclid's steps are worked out on the
/// leading words, and applied to the whole numbers in batches.
pub fn lehmer(mut a: BigInt, mut b: BigInt) -> BigInt {
    if a < b {
        std::mem::swap(&mut a, &mut b);
    }
    while !b.is_zero() {
        if let (Some(a), Some(b)) = (a.to_u64(), b.to_u64()) {
            return words(a, b).into();
        }
        let shift = a.bits() - 62;
        let leading = |n: &BigInt| (n >> shift).to_i64().unwrap_or(0);
        let (mut x, mut y) = (leading(&a), leading(&b));
        let (mut p, mut q, mut r, mut s) = (1i64, 0i64, 0i64, 1i64);
        while y + r > 0 && y + s > 0 {
            let quotient = (x + p) / (y + r);
            if quotient != (x + q) / (y + s) {
                break;
            }
            (p, q, r, s) = (r, s, p - quotient * r, q - quotient * s);
            (x, y) = (y, x - quotient * y);
        }
        (a, b) = if q == 0 {
            let rest = &a % &b;
            (b, rest)
        } else {
            (&a * p + &b * q, a * r + b * s)
        };
    }
    a
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_binary_algorithm() {
        for k in 1..60u32 {
            let common = BigInt::from(7).pow(k) + k;
            let a = (BigInt::from(3).pow(5 * k) + 1) * &common;
            let b = (BigInt::from(5).pow(3 * k + 9) - k) * &common;
            assert_eq!(lehmer(BigInt::clone(&a), BigInt::clone(&b)), Integer::gcd(&a, &b));
        }
    }
}
