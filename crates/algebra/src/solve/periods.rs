//! Sums of roots of unity in radicals, by Gauss's method.
//!
//! The automorphisms that raise roots of unity to square powers fix just the flat numbers. Those of
//! prime order p on a number part it into eigenvectors, whose p-th powers they fix. If p is always
//! 2, a real number gets real radicals.

use num_integer::Integer;

use super::Solver;
use crate::number::modular::Modulus;
use crate::number::primes::{factor, prime_divisors};
use crate::{AtomId, Limit, Result, Value, cyclotomic, limits};

fn power_modulo(base: u64, exponent: u64, n: u64) -> u64 {
    Modulus::new(n).pow(base % n, exponent)
}

/// Generators of the squares modulo `n`, each of prime power order, with that prime.
fn square_generators(n: u64) -> Vec<(u64, u64)> {
    let mut found = Vec::new();
    for (q, times) in factor(n) {
        let power = q.pow(times);
        let order = if q == 2 { (power / 4).max(1) } else { power / q * (q - 1) };
        let generates = |&g: &u64| {
            g % (n / power) == 1 % (n / power)
                && g.gcd(&n) == 1
                && prime_divisors(order).all(|p| power_modulo(g, order / p, power) != 1)
                && (q > 2 || g % 4 == 1)
        };
        let Some(generator) = (1..=n).find(generates).filter(|_| order > 2) else { continue };
        found.extend(
            factor(order / 2)
                .into_iter()
                .map(|(p, times)| (p, power_modulo(generator, order / p.pow(times), n))),
        );
    }
    found
}

impl Solver<'_> {
    /// The image of a flat value when each root of unity is raised to the power `k`.
    fn turned(&self, x: &Value, k: u64) -> Result<Value> {
        self.ring.substitute(x, |f| {
            (f.atom == AtomId::MINUS_ONE)
                .then(|| self.ring.unity(f.exponent.num() * k as i64, f.exponent.den()))
                .transpose()
        })
    }

    fn is_zero(&self, x: &Value) -> Result<bool> {
        Ok(self.decider.is_zero(x)? == Some(true))
    }

    /// The power of an automorphism that has the order `p` on a value. None if it fixes the value.
    fn of_prime_order(&self, x: &Value, p: u64, mut k: u64, n: u64) -> Result<Option<u64>> {
        let mut last = None;
        while !self.is_zero(&self.turned(x, k)?.minus(x))? {
            (last, k) = (Some(k), power_modulo(k, p, n));
        }
        Ok(last)
    }

    /// The parts of a value that an automorphism of order `p` on it multiplies by roots of unity.
    fn eigenvectors(&self, x: &Value, p: u64, k: u64) -> Result<Vec<(u64, Value)>> {
        let mut images = vec![x.clone()];
        for j in 1..p as usize {
            images.push(self.turned(&images[j - 1], k)?);
        }
        let mut parts = Vec::new();
        for character in 0..p {
            let term = |(j, image): (u64, &Value)| {
                self.ring.mul(image, &self.ring.unity((2 * character * j) as i64, p as i64)?)
            };
            let part = self
                .ring
                .add(&(0..).zip(&images).map(term).collect::<Result<Vec<Value>>>()?)?
                .scaled(&1.into(), &p.into());
            if !self.is_zero(&part)? {
                parts.push((character, part));
            }
        }
        Ok(parts)
    }

    /// A flat value with roots of unity, in radicals without them.
    pub(super) fn by_periods(&self, x: &Value) -> Result<Value> {
        let orders = x
            .factors()
            .filter(|f| f.atom == AtomId::MINUS_ONE)
            .map(|f| 2 * f.exponent.den() as u64);
        let n = orders.fold(8, |n: u64, order| n.lcm(&order).min(1 << 30));
        if n > 8 * limits::PERIOD_ORDER {
            return Err(Limit::Degree.into());
        }
        let mut moving = Vec::new();
        for (p, k) in square_generators(n) {
            moving.extend(self.of_prime_order(x, p, k, n)?.map(|k| (p, k)));
        }
        let Some(p) = moving.iter().map(|(p, _)| *p).max() else {
            return cyclotomic::mean(self.ring, x);
        };
        if p > limits::PERIOD_INDEX {
            return Err(Limit::Degree.into());
        }
        // Each part comes with whether all those automorphisms fix it.
        let mut parts = vec![(true, x.clone())];
        for (_, k) in moving.into_iter().filter(|(own, _)| *own == p) {
            // The automorphism must also act on the p-th roots of unity, and fix them.
            let k = (0..p).map(|j| k + j * n).find(|k| k % p == 1).unwrap_or(k);
            for (is_fixed, part) in std::mem::take(&mut parts) {
                parts.extend(
                    self.eigenvectors(&part, p, k)?
                        .into_iter()
                        .map(|(character, part)| (is_fixed && character == 0, part)),
                );
            }
        }
        let form = |(is_fixed, part): &(bool, Value)| {
            if *is_fixed {
                self.by_periods(part)
            } else {
                self.decider.root_like(
                    &self.by_periods(
                        &(1..p).try_fold(part.clone(), |power, _| self.ring.mul(&power, part))?,
                    )?,
                    p as usize,
                    part,
                )
            }
        };
        self.ring.add(&parts.iter().map(form).collect::<Result<Vec<Value>>>()?)
    }
}
