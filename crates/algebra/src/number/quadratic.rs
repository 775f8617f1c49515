//! The field with ℓ² elements, for an odd prime ℓ.
//!
//! Every residue modulo ℓ is a norm from it, that is, an (ℓ + 1)-th power. So it holds a root of
//! every integer, for each index that divides ℓ + 1.

use std::convert::Infallible;

use super::modular::Modulus;
use super::{Arithmetic, Int};

/// a + b·√t, as the pair of a and b.
pub type Pair = [u64; 2];

#[derive(Clone, Copy)]
pub struct Quadratic {
    pub modulus: Modulus,
    /// The residue t, which is no square.
    non_square: u64,
}

impl Arithmetic for Quadratic {
    type Element = Pair;
    type Error = Infallible;

    fn integer(&self, n: &Int) -> Pair {
        [self.modulus.integer(n), 0]
    }

    fn sum(&self, a: &Pair, b: &Pair) -> Pair {
        [a[0] + b[0], a[1] + b[1]].map(|sum| self.modulus.reduce(sum))
    }

    fn product(&self, a: &Pair, b: &Pair) -> Result<Pair, Infallible> {
        Ok(self.times(*a, *b))
    }
}

impl Quadratic {
    pub fn new(prime: u64) -> Quadratic {
        let modulus = Modulus::new(prime);
        Quadratic { modulus, non_square: modulus.non_residue(2) }
    }

    pub fn times(self, [a, b]: Pair, [c, d]: Pair) -> Pair {
        let m = self.modulus;
        [m.reduce(a * c + m.mul(b, d) * self.non_square), m.reduce(a * d + m.mul(b, c))]
    }

    pub fn pow(self, base: Pair, exponent: u64) -> Pair {
        let Ok(power) = self.power(&base, exponent);
        power
    }

    /// An element with a given norm.
    pub fn with_norm(self, norm: u64) -> Pair {
        let m = self.modulus;
        let solve = |b: u64| {
            Some(m.reduce(norm + m.mul(b, b) * self.non_square))
                .filter(|&square| m.is_power(square, 2))
                .map(|square| [m.root(square, 2), b])
        };
        (0..m.prime).find_map(solve).unwrap_or([0, 0])
    }
}
