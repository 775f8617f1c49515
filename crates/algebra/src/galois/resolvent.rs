//! Lagrange resolvents.
//!
//! Where a group acts on a number through an abelian quotient, the number is a sum of eigenvectors,
//! and the group fixes a power of each. So each is a radical over the field one step down.

use num_integer::Integer;

use super::closure::Closure;
use super::group::{Group, Subgroup};
use super::{abelian, surd};
use crate::enclose::Encloser;
use crate::field::Element;
use crate::{Branch, Galois, Result, Value};

/// How many surds may be taken out of one resolvent, one after the other.
const MAX_SURDS: u32 = 6;

/// A form of at most the given depth. `surds` counts those taken out so far.
pub fn within(encloser: &Encloser, x: &Value, depth: u32, surds: u32) -> Result<Option<Value>> {
    let mut closure = Closure::of(encloser, x)?;
    let element = closure.tower.element(x)?;
    loop {
        let group = Group::of(&closure)?;
        let series = group.derived_series();
        // The roots of unity to adjoin: the exponent of each quotient after the first.
        let order = |pair: &[Subgroup]| {
            pair[0].generators.iter().fold(1, |n, &g| group.order_modulo(g, &pair[1]).lcm(&n))
        };
        let exponent =
            series.windows(2).skip(1).map(order).fold(1, |n: usize, order| n.lcm(&order));
        let size = closure.automorphisms.len();
        let zeta = closure.zeta(exponent)?;
        if closure.automorphisms.len() == size {
            return Writer { closure, series, zeta, exponent, surds }.write(&element, depth);
        }
    }
}

struct Writer<'r> {
    closure: Closure<'r>,
    series: Vec<Subgroup>,
    /// A primitive root of unity of order `exponent`.
    zeta: Element,
    exponent: usize,
    surds: u32,
}

impl Writer<'_> {
    /// The place in the series of the first subgroup that fixes `x`.
    fn height(&self, x: &Element) -> Result<usize> {
        for (height, subgroup) in self.series.iter().enumerate() {
            let moved = subgroup.generators.iter().map(|&g| Ok(self.closure.apply(g, x)? != *x));
            if moved
                .into_iter()
                .find(|moved: &Result<bool>| *moved != Ok(false))
                .transpose()?
                .is_none()
            {
                return Ok(height);
            }
        }
        Ok(self.series.len())
    }

    fn write(&self, x: &Element, depth: u32) -> Result<Option<Value>> {
        let field = &self.closure.tower.field;
        let ring = field.ring;
        let written = field.value(x)?;
        if written.is_surd_sum() && ring.depth(&written) <= depth {
            return Ok(Some(written));
        }
        // Surds are the one way in which a form can be a level lower than the series.
        let height = self.height(x)?;
        if depth == 0 || height > depth as usize + 1 {
            return Ok(None);
        }
        if height <= 1 {
            return abelian::as_sum(field, x)?.map(|sum| sum.value(ring)).transpose();
        }
        let mut parts = Vec::new();
        for (resolvent, order) in self.resolvents(x, &self.series[height - 1])? {
            let part = if order == 1 {
                self.write(&resolvent, depth)?
            } else {
                self.radical(&resolvent, order, height, depth)?
            };
            let Some(part) = part else { return Ok(None) };
            parts.push(part);
        }
        ring.add(&parts).map(Some)
    }

    /// The eigenvectors that add up to `x`, each with the least power that the subgroup fixes.
    fn resolvents(&self, x: &Element, subgroup: &Subgroup) -> Result<Vec<(Element, usize)>> {
        let field = &self.closure.tower.field;
        let mut parts = vec![(x.clone(), 1)];
        for &generator in &subgroup.generators {
            for (part, order) in std::mem::take(&mut parts) {
                let mut orbit = vec![self.closure.apply(generator, &part)?];
                while let Some(last) = orbit.last().filter(|last| **last != part) {
                    orbit.push(self.closure.apply(generator, last)?);
                }
                let n = orbit.len();
                for k in 0..n {
                    let turn = field.pow(&self.zeta, (k * self.exponent / n) as i64)?;
                    let sum = orbit.iter().try_fold(Element::integer(0), |sum, y| {
                        field.mul(&sum, &turn).map(|sum| sum.plus(y))
                    })?;
                    if !sum.is_zero() {
                        parts.push((sum.over(n), (n / n.gcd(&k)).lcm(&order)));
                    }
                }
            }
        }
        Ok(parts)
    }

    /// A resolvent as the root of its `order`-th power.
    fn radical(
        &self,
        resolvent: &Element,
        order: usize,
        height: usize,
        depth: u32,
    ) -> Result<Option<Value>> {
        let field = &self.closure.tower.field;
        let ring = field.ring;
        let value = field.value(resolvent)?;
        if value.is_surd_sum() {
            return Ok(Some(value));
        }
        let power = field.pow(resolvent, order as i64)?;
        if height == 2
            && self.surds < MAX_SURDS
            && let Some(surd) = surd::factor_of_root(field, &power, order)?
        {
            let rest = ring.div(&value, &surd)?;
            let flat = match Galois::new(field.encloser).abelian_form(&rest)? {
                None => within(field.encloser, &rest, 1, self.surds + 1)?,
                flat => flat,
            };
            if let Some(flat) = flat {
                return ring.mul(&surd, &flat).map(Some);
            }
        }
        let Some(radicand) = self.write(&power, depth - 1)? else { return Ok(None) };
        let root = ring.radical(&radicand, order as u32, Branch::of_index(order as u32))?;
        let turns = field.encloser.turns_between(&root, &value, order as u64)?;
        ring.mul(&root, &ring.half_turns(2 * turns as i64, order as i64)?).map(Some)
    }
}
