//! Factors over the integers, by Zassenhaus's method.
//!
//! The factors modulo a prime are lifted to a power of it that exceeds Mignotte's bound on the
//! coefficients of a divisor. Each true factor is then a product of some of them.

use super::modular::{Modulo, Residues};
use super::{Integers, Poly, bits, primitive};
use crate::number::Arithmetic;
use crate::number::primes::congruent_to_one;
use crate::{Budget, Int, Limit, Result, limits};

/// How many primes are compared, for the one with the fewest factors.
const PRIMES: usize = 5;

/// The degrees of the factors modulo a prime, unless it lowers the degree or repeats a root.
pub fn degrees_modulo(f: &[Int], prime: u64, budget: &Budget) -> Result<Option<Vec<usize>>> {
    let modulo = Modulo::new(prime, budget);
    modulo.separable(f)?.map(|image| Ok(degrees(&modulo.by_degree(&image)?))).transpose()
}

fn degrees(products: &[(usize, Residues)]) -> Vec<usize> {
    products
        .iter()
        .flat_map(|(degree, product)| vec![*degree; (product.len() - 1) / degree])
        .collect()
}

/// The irreducible factors of a primitive, square-free polynomial that is not constant.
pub fn irreducible_factors(f: &[Int], budget: &Budget) -> Result<Vec<Vec<Int>>> {
    match f {
        [_, _] => return Ok(vec![f.to_vec()]),
        [zero, rest @ ..] if zero.is_zero() => {
            return Ok(
                [vec![vec![Int::ZERO, Int::ONE]], irreducible_factors(rest, budget)?].concat()
            );
        }
        [c, b, a] if (&(b * b) - &(a * c).shl(2)).exact_root(2).is_none() => {
            return Ok(vec![f.to_vec()]);
        }
        _ => {}
    }
    // A true factor's degree is a sum of the degrees modulo every prime.
    let mut possible = vec![true; f.len()];
    let mut images = Vec::new();
    for prime in congruent_to_one(2).skip(20) {
        let modulo = Modulo::new(prime, budget);
        let Some(image) = modulo.separable(f)? else { continue };
        let products = modulo.by_degree(&image)?;
        let mut sums: Vec<bool> = (0..f.len()).map(|sum| sum == 0).collect();
        for degree in degrees(&products) {
            (degree..f.len()).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
        }
        possible.iter_mut().zip(sums).for_each(|(all, own)| *all &= own);
        if !possible[1..f.len() - 1].contains(&true) {
            return Ok(vec![f.to_vec()]);
        }
        images.push((modulo, products));
        if images.len() == PRIMES.min(f.len() / 3) {
            break;
        }
    }
    let (modulo, products) = images
        .into_iter()
        .min_by_key(|(_, products)| degrees(products).len())
        .ok_or(Limit::Size)?;
    let mut factors = Vec::new();
    for (degree, product) in products {
        factors.extend(modulo.split(product, degree)?);
    }
    lifted(f, &factors, modulo, budget)?.recombined(f.to_vec(), &possible, budget)
}

/// Monic factors modulo a power of a prime.
struct Lifted {
    factors: Vec<Vec<Int>>,
    modulus: Int,
}

/// The residue that is nearest to 0.
pub(super) fn nearest(n: &Int, modulus: &Int) -> Int {
    n - &(&(n + &modulus.shr(1)).div_floor(modulus) * modulus)
}

/// Hensel's lemma, one digit at a time.
fn lifted(f: &[Int], factors: &[Residues], modulo: Modulo, budget: &Budget) -> Result<Lifted> {
    let poly = Poly(&modulo);
    let lead = &f[f.len() - 1];
    let image = poly.image(f);
    let prime = Int::from(modulo.modulus.prime);
    let inverse =
        |factor: &Residues| poly.modulo(factor).inverse(&poly.divided(&image, factor)?.quotient);
    let inverses = factors.iter().map(inverse).collect::<Result<Vec<_>>>()?;
    let whole = |factor: &Residues| factor.iter().map(|&c| c.into()).collect();
    let mut lifted =
        Lifted { factors: factors.iter().map(whole).collect(), modulus: prime.clone() };
    while lifted.modulus.bits()
        < bits(f) + lead.bits() + f.len() as u64 + u64::from(f.len().ilog2()) + 3
    {
        let next = &lifted.modulus * &prime;
        let product = product_modulo(lead, lifted.factors.iter(), &next, budget)?;
        let error: Vec<Int> =
            f.iter().zip(&product).map(|(a, b)| (a - b).div_floor(&lifted.modulus)).collect();
        let error = poly.image(&error);
        for ((whole, factor), inverse) in lifted.factors.iter_mut().zip(factors).zip(&inverses) {
            let digits = poly.modulo(factor).product(&error, inverse)?;
            whole
                .iter_mut()
                .zip(digits)
                .for_each(|(c, digit)| c.add_product(&lifted.modulus, &digit.into()));
        }
        lifted.modulus = next;
    }
    Ok(lifted)
}

fn product_modulo<'a>(
    lead: &Int,
    mut factors: impl Iterator<Item = &'a Vec<Int>>,
    modulus: &Int,
    budget: &Budget,
) -> Result<Vec<Int>> {
    factors.try_fold(vec![lead.clone()], |product, factor| {
        let product = Poly(&Integers(budget)).times(&product, factor)?;
        Ok(product.iter().map(|c| nearest(c, modulus)).collect())
    })
}

/// Steps to the next increasing choice of places below `count`. False after the last.
pub fn next_choice(choice: &mut [usize], count: usize) -> bool {
    let size = choice.len();
    let Some(place) = (0..size).rfind(|&i| choice[i] + size - i < count) else { return false };
    let start = choice[place] + 1;
    choice[place..].iter_mut().zip(start..).for_each(|(chosen, next)| *chosen = next);
    true
}

impl Lifted {
    /// The product of some factors and its cofactor, if it divides `f`.
    fn divisor(
        &self,
        f: &[Int],
        choice: &[usize],
        budget: &Budget,
    ) -> Result<Option<[Vec<Int>; 2]>> {
        let lead = &f[f.len() - 1];
        let chosen = choice.iter().map(|&place| &self.factors[place]);
        budget.spend_products(2 * choice.len(), self.modulus.bits(), self.modulus.bits())?;
        let constant = chosen
            .clone()
            .fold(lead.clone(), |product, factor| nearest(&(&product * &factor[0]), &self.modulus));
        if constant.is_zero() || (lead * &f[0]).div_exact(&constant).is_none() {
            return Ok(None);
        }
        let divisor = primitive(&product_modulo(lead, chosen, &self.modulus, budget)?);
        Ok(Poly(&Integers(budget)).div_exact(f, &divisor)?.map(|cofactor| [divisor, cofactor]))
    }

    /// Tries the products from the shortest on, so that each divisor found is irreducible.
    fn recombined(
        mut self,
        mut f: Vec<Int>,
        possible: &[bool],
        budget: &Budget,
    ) -> Result<Vec<Vec<Int>>> {
        let mut found = Vec::new();
        let mut choice = vec![0];
        for _ in 0..limits::FACTOR_COMBINATIONS {
            if 2 * choice.len() > self.factors.len() {
                found.push(f);
                return Ok(found);
            }
            let degree: usize = choice.iter().map(|&place| self.factors[place].len() - 1).sum();
            if possible[degree]
                && let Some([divisor, cofactor]) = self.divisor(&f, &choice, budget)?
            {
                found.push(divisor);
                f = cofactor;
                choice.iter().rev().for_each(|&place| drop(self.factors.remove(place)));
                choice = (0..choice.len()).collect();
            } else if !next_choice(&mut choice, self.factors.len()) {
                choice = (0..=choice.len()).collect();
            }
        }
        Err(Limit::Degree.into())
    }
}

#[cfg(test)]
mod tests {
    use super::super::tests::polynomial;
    use super::*;

    #[test]
    fn a_product_of_irreducible_polynomials_falls_into_them() {
        let known = [
            &[0, 1][..],
            &[-3, 2],
            &[1, 0, 1],
            &[-2, 0, 0, 7],
            &[1, 0, -10, 0, 1],
            &[1, 0, 0, 0, 1],
            &[-1, -1, 0, 0, 0, 1],
            &[576, 0, -960, 0, 352, 0, -40, 0, 1],
        ];
        for mask in 1..1 << known.len() {
            let budget = Budget::default();
            let mut chosen: Vec<Vec<Int>> = (0..known.len())
                .filter(|i| mask >> i & 1 == 1)
                .map(|i| polynomial(known[i]))
                .collect();
            let product = chosen.iter().fold(vec![Int::ONE], |product, factor| {
                Poly(&Integers(&budget)).times(&product, factor).unwrap()
            });
            let mut found = irreducible_factors(&product, &budget).unwrap();
            found.sort();
            chosen.sort();
            assert_eq!(found, chosen);
        }
    }
}
