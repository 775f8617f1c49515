//! Takes a p-th power out of a radicand, in a field of real surds.
//!
//! If γ = m·ηᵖ with a small m, then η's conjugates are about the p-th roots of γ's in size, and η's
//! primes are those that divide γ's norm p times. So n/η is a short vector among the elements whose
//! product with γ is a multiple of n, for n the product of those primes. Any guess is safe.

use super::shorten::length;
use super::{Element, Field, Lattice, TwistedPower};
use crate::number::primes;
use crate::{Int, Result, limits};

/// The conjugates are scaled by 2 to this power, and rounded.
const SCALE: i32 = 16;

impl Field<'_> {
    /// The whole factor that a basis element has beside its surd, as 2 in √2·√10.
    fn scale(&self, place: usize) -> Int {
        self.monomials[place].content()
    }

    /// An element's coordinates in the surds themselves.
    fn in_surds(&self, x: &Element) -> Element {
        Element::new(
            x.num.iter().enumerate().map(|(place, c)| c * &self.scale(place)).collect(),
            x.den.clone(),
        )
    }

    /// The element with such coordinates.
    fn of_surds(&self, coordinates: &[Int]) -> Element {
        let terms = coordinates
            .iter()
            .enumerate()
            .map(|(place, c)| Element::unit(place).scaled(c, &self.scale(place)));
        terms.fold(Element::integer(0), |sum, term| sum.plus(&term))
    }

    /// For each embedding, the image of each basis element as its two parts.
    fn conjugate_bases(&self) -> Vec<Vec<(f64, f64)>> {
        let cartesian =
            |(size, angle): (f64, f64)| (size.exp2() * angle.cos(), size.exp2() * angle.sin());
        (0..self.degree(self.top()))
            .map(|embedding| {
                self.polar_basis(self.top(), embedding).into_iter().map(cartesian).collect()
            })
            .collect()
    }

    /// Short elements whose product with `x` is a multiple of `n`, by a norm that `x`'s root
    /// weights.
    fn short_multipliers(&self, x: &Element, p: usize, n: &Int) -> Result<Vec<Element>> {
        let bases = self.conjugate_bases();
        let degree = self.degree(self.top());
        let size = |basis: &Vec<(f64, f64)>| {
            let (re, im) = x.num.iter().zip(basis).fold((0.0, 0.0), |(re, im), (c, z)| {
                (re + c.approximate(0) * z.0, im + c.approximate(0) * z.1)
            });
            f64::hypot(re, im).max(1e-9).powf(1.0 / p as f64) * 2f64.powi(SCALE)
        };
        let sizes = bases.iter().map(size).collect::<Vec<f64>>();
        let heavy = Int::ONE.shl(2 * SCALE as u64 + n.bits());
        let mut rows = Vec::new();
        for place in 0..degree {
            let scale = self.scale(place);
            let mut product =
                self.in_surds(&self.mul(&Element::unit(place).scaled(&Int::ONE, &scale), x)?).num;
            product.resize(degree, Int::ZERO);
            let residues = product.iter().map(|c| &(c - &(&c.div_floor(n) * n)) * &heavy);
            let images = bases.iter().zip(&sizes).flat_map(|(basis, size)| {
                [basis[place].0, basis[place].1]
                    .map(|part| Int::from((part * size / scale.approximate(0)) as i64))
            });
            let unit = |j: usize, entry: &Int| if j == place { entry.clone() } else { Int::ZERO };
            rows.push(
                (0..degree)
                    .map(|j| unit(j, &Int::ONE))
                    .chain(residues)
                    .chain(images)
                    .collect::<Vec<Int>>(),
            );
            rows.push(
                (0..4 * degree).map(|j| unit(j.wrapping_sub(degree), &(n * &heavy))).collect(),
            );
        }
        let basis: Vec<Element> = Lattice::reduced(rows, &self.ring.budget)?
            .iter()
            .take(degree)
            .map(|row| self.of_surds(&row[..degree]))
            .collect();
        let sums =
            basis[1..].iter().flat_map(|other| [basis[0].plus(other), basis[0].minus(other)]);
        Ok(basis.iter().cloned().chain(sums).filter(|y| !y.is_zero()).collect())
    }

    /// The products of primes that are worth trying: all that divide the norm `p` times, each
    /// alone, and none.
    fn moduli(&self, x: &Element, p: usize) -> Result<Vec<Int>> {
        let norm = self.norm(x, self.top(), 0)?.num[0].abs();
        let (factors, rest) = primes::cheap_factors(&norm);
        let repeated = factors
            .iter()
            .filter(|(_, times)| *times as usize >= p)
            .map(|(prime, _)| Int::from(*prime));
        let each: Vec<Int> =
            repeated.chain(rest.exact_root(p as u32).filter(|root| !root.is_one())).collect();
        let mut moduli =
            [vec![each.iter().fold(Int::ONE, |n, q| &n * q)], each, vec![Int::ONE]].concat();
        moduli.dedup();
        Ok(moduli)
    }

    /// Writes `x`, which is not 0, as m·η^p with as short an m as is found.
    pub fn reduced_radicand(&self, x: &Element, p: usize) -> Result<TwistedPower> {
        let mut best = TwistedPower { twist: x.clone(), root: Element::integer(1) };
        'rounds: while (2..=limits::SHORT_RADICAND_DEGREE).contains(&self.degree(self.top()))
            && self.monomials.len() == self.degree(self.top())
        {
            let own = self.in_surds(&best.twist);
            let length = |y: &Element| length(&self.in_surds(y));
            let primitive = best.twist.scaled(&own.den, &own.content());
            for n in if primitive.bits() <= limits::SHORT_RADICAND_BITS {
                self.moduli(&primitive, p)?
            } else {
                Vec::new()
            } {
                let product =
                    |y: Element| Ok((self.mul(&best.twist, &self.pow(&y, p as i64)?)?, y));
                let all = self
                    .short_multipliers(&primitive, p, &n)?
                    .into_iter()
                    .map(product)
                    .collect::<Result<Vec<_>>>()?;
                if let Some((twist, y)) = all
                    .into_iter()
                    .min_by_key(|(twist, _)| length(twist))
                    .filter(|(twist, _)| length(twist) < length(&best.twist))
                {
                    best = TwistedPower { twist, root: self.div(&best.root, &y)? };
                    continue 'rounds;
                }
            }
            break;
        }
        Ok(best)
    }
}
