//! The characteristic polynomial of an element, as the norm of x − α down the tower.
//!
//! At each step the polynomial's degree grows as its field shrinks. That norm is taken value by
//! value, modulo as many primes as a bound on its coefficients asks for.

use num_bigint::BigInt;

use super::{Element, Field, Relation};
use crate::number::primes;
use crate::number::transform::{PRIME_BITS, Remainders, Transform, transform_primes};
use crate::univariate::modular::Modulo;
use crate::{Budget, Int, Result, univariate};

/// For each basis element, a polynomial or its values. That is empty for 0, and one value stands
/// for a constant.
type Coordinates<T> = Vec<Vec<T>>;

/// The tower modulo a prime.
struct Image<'a> {
    transform: &'a Transform,
    /// The degree of each step, and the power of its generator.
    steps: Vec<(usize, Coordinates<u64>)>,
    budget: &'a Budget,
}

impl Field<'_> {
    /// The minimal polynomial over the rationals with coprime coefficients, from the constant one
    /// up, if the element generates its level. None proves nothing.
    pub fn polynomial_by_norms(&self, x: &Element) -> Result<Option<Vec<Int>>> {
        let level = self.level_of(x);
        let budget = &self.ring.budget;
        let radicands = self.steps[..level].iter().map(|step| match &step.relation {
            Relation::Root(power) => Some(&power.num[..]),
            Relation::Unity => None,
        });
        let Some(radicands) = radicands.collect::<Option<Vec<_>>>() else { return Ok(None) };
        let mut f: Coordinates<BigInt> =
            x.num.iter().map(|c| Vec::from_iter((!c.is_zero()).then(|| -c.to_big()))).collect();
        f[0] = vec![-x.num[0].to_big(), 1.into()];
        let weights = self.weights(&radicands);
        for top in (1..=level).rev() {
            f = self.norm_of_polynomial(&f, &radicands[..top], &weights)?;
        }
        let mut f: Vec<Int> = f.swap_remove(0).into_iter().map(Int::from).collect();
        if !x.den.is_one() {
            budget.spend_products(
                2 * f.len(),
                univariate::bits(&f),
                f.len() as u64 * x.den.bits(),
            )?;
            let powers = std::iter::successors(Some(Int::ONE), |power| Some(power * &x.den));
            f = univariate::primitive(
                &f.iter().zip(powers).map(|(c, power)| c * &power).collect::<Vec<_>>(),
            );
        }
        // It is a power of the minimal polynomial, and so is that one if it has no repeated root.
        for prime in primes::congruent_to_minus_one(2, 1 << 31).take(2) {
            if Modulo::new(prime, budget).separable(&f)?.is_some() {
                return Ok(Some(f));
            }
        }
        Ok(None)
    }

    /// Bits for each basis element, such that the weighted sum of the sizes of a product's
    /// coordinates is at most the product of those of its factors.
    fn weights(&self, radicands: &[&[Int]]) -> Vec<u64> {
        let mut weights = vec![0];
        for (step, power) in self.steps.iter().zip(radicands) {
            let own = total_bits(power.iter().map(Int::bits).zip(weights.iter().copied()))
                .div_ceil(step.degree as u64);
            (0..step.below * (step.degree - 1)).for_each(|i| weights.push(weights[i] + own));
        }
        weights
    }

    /// The norm of a monic polynomial from the last of these steps to the level below it.
    fn norm_of_polynomial(
        &self,
        f: &Coordinates<BigInt>,
        radicands: &[&[Int]],
        weights: &[u64],
    ) -> Result<Coordinates<BigInt>> {
        let budget = &self.ring.budget;
        let step = &self.steps[radicands.len() - 1];
        let degree = step.degree * (f[0].len() - 1);
        let size = degree.next_power_of_two();
        let bits = step.degree as u64
            * total_bits(
                f.iter()
                    .zip(weights)
                    .flat_map(|(own, &weight)| own.iter().map(move |c| (c.bits(), weight))),
            );
        let count = (bits + 3).div_ceil(PRIME_BITS) as usize;
        let used = f.iter().filter(|own| !own.is_empty()).count();
        budget.spend(
            count.saturating_mul(20_000 + used * size * (count / 2 + 3 * size.ilog2() as usize)),
        )?;
        let primes = transform_primes(count);
        let remainders = Remainders::new(&primes);
        let mut shares = Vec::new();
        for (place, &prime) in primes.iter().enumerate() {
            let transform = &Transform::new(prime, size);
            let constant =
                |c: &Int| if c.is_zero() { Vec::new() } else { transform.residues(&[c.to_big()]) };
            let steps = self
                .steps
                .iter()
                .zip(radicands)
                .map(|(step, power)| (step.degree, power.iter().map(constant).collect()))
                .collect();
            let values: Coordinates<u64> = f
                .iter()
                .map(|own| {
                    if own.is_empty() {
                        Vec::new()
                    } else {
                        transform.forward(transform.residues(own))
                    }
                })
                .collect();
            let norm = Image { transform, steps, budget }.norm(&values, step.below)?;
            shares.push(
                norm.into_iter()
                    .map(|own| {
                        if own.is_empty() { own } else { remainders.shares(place, transform, own) }
                    })
                    .collect::<Coordinates<u64>>(),
            );
        }
        let mut norm = Coordinates::new();
        for i in 0..step.below {
            let length =
                if shares.iter().all(|all| all[i].is_empty()) { 0 } else { size.min(degree + 1) };
            budget.spend(length * (100 + count * count))?;
            let own: Vec<BigInt> = (0..length)
                .map(|k| {
                    remainders
                        .integer(shares.iter().map(|all| all[i].get(k).copied().unwrap_or(0)))
                        .to_big()
                })
                .collect();
            norm.push(if i > 0 && own.iter().all(|c| c.bits() == 0) { Vec::new() } else { own });
        }
        // At these roots of unity, the leading term could not be told from the constant 1.
        if size == degree {
            norm[0][0] -= 1;
            norm[0].push(1.into());
        }
        Ok(norm)
    }
}

/// A bound in bits on a sum of numbers, each given by its bits and its weight.
fn total_bits(terms: impl Iterator<Item = (u64, u64)>) -> u64 {
    let (most, count) = terms
        .filter(|term| term.0 > 0)
        .fold((0, 0u64), |(most, count), (bits, weight)| (most.max(bits + weight), count + 1));
    most + u64::from(count.next_power_of_two().ilog2())
}

fn trimmed(x: &[Vec<u64>]) -> &[Vec<u64>] {
    &x[..x.iter().rposition(|c| !c.is_empty()).map_or(0, |last| last + 1)]
}

impl Image<'_> {
    /// Adds `a * b` to `sum`, which has all the coordinates of `level`. Only `b` may have
    /// constants.
    fn add_product(
        &self,
        sum: &mut [Vec<u64>],
        a: &[Vec<u64>],
        b: &[Vec<u64>],
        level: usize,
    ) -> Result<()> {
        let a = trimmed(a);
        let b = trimmed(b);
        let transform = self.transform;
        if let [y] = b {
            for (sum, x) in sum.iter_mut().zip(a).filter(|(_, x)| !x.is_empty()) {
                self.budget.spend(20 + 2 * x.len())?;
                sum.resize(x.len(), 0);
                match y[..] {
                    [y] => sum
                        .iter_mut()
                        .zip(x)
                        .for_each(|(sum, &x)| *sum = transform.add(*sum, transform.mul(x, y))),
                    _ => sum.iter_mut().zip(x).zip(y).for_each(|((sum, &x), &y)| {
                        *sum = transform.add(*sum, transform.mul(x, y))
                    }),
                }
            }
        } else if !a.is_empty() && !b.is_empty() {
            let (degree, power) = &self.steps[level - 1];
            let size = sum.len() / degree;
            let mut high = vec![
                Vec::new();
                (a.len().div_ceil(size) + b.len().div_ceil(size) - 1)
                    .saturating_sub(*degree)
                    * size
            ];
            for (j, y) in b.chunks(size).enumerate() {
                for (i, x) in a.chunks(size).enumerate() {
                    let target = match (i + j).checked_sub(*degree) {
                        None => &mut sum[(i + j) * size..],
                        Some(k) => &mut high[k * size..],
                    };
                    self.add_product(&mut target[..size], x, y, level - 1)?;
                }
            }
            for (target, x) in sum.chunks_mut(size).zip(high.chunks(size)) {
                self.add_product(target, x, power, level - 1)?;
            }
        }
        Ok(())
    }

    fn product(&self, a: &[Vec<u64>], b: &[Vec<u64>], level: usize) -> Result<Coordinates<u64>> {
        let mut product = vec![Vec::new(); self.steps[..level].iter().map(|step| step.0).product()];
        self.add_product(&mut product, a, b, level)?;
        Ok(product)
    }

    /// The norm to the level below the top, which has `below` coordinates. For an odd step it comes
    /// from the traces of the powers, by Newton's identities.
    fn norm(&self, x: &[Vec<u64>], below: usize) -> Result<Coordinates<u64>> {
        let top = self.steps.len();
        let transform = self.transform;
        let (degree, power) = &self.steps[top - 1];
        let minus = |n: u64| [vec![transform.sub(0, n)]];
        if *degree == 2 {
            let (a, b) = x.split_at(below.min(x.len()));
            let mut norm = self.product(a, a, top - 1)?;
            self.add_product(
                &mut norm,
                &self.product(b, b, top - 1)?,
                &self.product(power, &minus(transform.word(1)), top - 1)?,
                top - 1,
            )?;
            return Ok(norm);
        }
        let mut powers = vec![x.to_vec()];
        while powers.len() < *degree {
            powers.push(self.product(&powers[powers.len() - 1], x, top)?);
        }
        let mut coefficients = vec![vec![vec![transform.word(1)]]];
        for k in 1..=*degree as u64 {
            let mut sum = vec![Vec::new(); below];
            for (coefficient, power) in coefficients.iter().rev().zip(&powers) {
                self.add_product(&mut sum, &power[..below.min(power.len())], coefficient, top - 1)?;
            }
            let scale = transform
                .mul(transform.word(*degree as u64), transform.reciprocal(transform.word(k)));
            coefficients.push(self.product(&sum, &minus(scale), top - 1)?);
        }
        self.product(&coefficients[*degree], &minus(transform.word(1)), top - 1)
    }
}
