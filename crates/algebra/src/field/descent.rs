//! Roots in a field, by descent through the tower.
//!
//! Let γ = a + bθ with θ² in the field F below. If γ is a square times an element of F, its norm is
//! a square d² in F, and then γ = (γ + d)² / (2a + 2d) (Borodin, Fagin, Hopcroft and Tompa).

use super::{Element, Field, Relation, Search};
use crate::{Int, Result};

impl Field<'_> {
    /// A `p`-th root at `level`, for a prime `p`. None proves that there is none.
    pub fn root(&self, x: &Element, p: usize, level: usize) -> Result<Option<Element>> {
        let Some(step) = self.steps[..level].last().filter(|_| !x.is_zero()) else {
            self.ring.budget.spend_products(8, x.bits(), x.bits())?;
            let Some(num) = x.num.first() else { return Ok(Some(x.clone())) };
            let root = |num| Some(Element::new(vec![num], x.den.exact_root(p as u32)?));
            return Ok(num.exact_root(p as u32).and_then(root));
        };
        if x.num.len() <= step.below {
            if step.degree % p != 0 {
                return self.root(x, p, level - 1);
            }
            if let Relation::Root(power) = &step.relation {
                return self.kummer_root(x, power, level);
            }
        }
        if p > 2 || step.square().is_none() {
            return Ok(match self.search(x, p, level, &[])? {
                Search::Found { root, .. } => Some(root),
                Search::Refuted { .. } => None,
            });
        }
        let Some(d) = self.root_of_norm(x, level)? else { return Ok(None) };
        let a = x.coefficient(0, step.below);
        for d in [d.negated(), d] {
            let twice = a.plus(&d).scaled(&2.into(), &Int::ONE);
            if let Some(divisor) = self.root(&twice, 2, level - 1)? {
                return self.div(&x.plus(&d), &divisor).map(Some);
            }
        }
        Ok(None)
    }

    /// Kummer: if `x` lies below a step θ^p = `power`, its root can only be θ^k times an element
    /// from below.
    fn kummer_root(&self, x: &Element, power: &Element, level: usize) -> Result<Option<Element>> {
        let (p, mut multiple) = (self.steps[level - 1].degree, x.clone());
        for k in 0..p {
            if k > 0 {
                multiple = self.mul(&multiple, power)?;
            }
            if let Some(root) = self.root(&multiple, p, level - 1)? {
                let turn = self.pow(&self.generator(level - 1), k as i64)?;
                return self.div(&root, &turn).map(Some);
            }
        }
        Ok(None)
    }

    fn root_of_norm(&self, x: &Element, level: usize) -> Result<Option<Element>> {
        self.root(&self.norm(x, level, level - 1)?, 2, level - 1)
    }

    /// Writes `x` as m·η², where m is an element of `floor` times generators above it. All steps
    /// above `floor` are square roots. Gives m and η. None proves that there are none.
    pub fn twisted_square(&self, x: &Element, floor: usize) -> Result<Option<[Element; 2]>> {
        let level = self.level_of(x);
        if level <= floor {
            return Ok(Some([x.clone(), Element::integer(1)]));
        }
        let mut twist = Element::integer(1);
        for _ in 0..2 {
            let y = self.div(x, &twist)?;
            if self.level_of(&y) < level {
                let Some([m, root]) = self.twisted_square(&y, floor)? else { return Ok(None) };
                return Ok(Some([self.mul(&m, &twist)?, root]));
            }
            if let Some(d) = self.root_of_norm(&y, level)? {
                // The two signs of d differ by θ² and a square, so either will do.
                let a = y.coefficient(0, self.steps[level - 1].below);
                let twice = a.plus(&d).scaled(&2.into(), &Int::ONE);
                if let Some([m, divisor]) = self.twisted_square(&twice, floor)? {
                    let root = self.div(&y.plus(&d), &self.mul(&m, &divisor)?)?;
                    return Ok(Some([self.mul(&m, &twist)?, root]));
                }
            }
            twist = self.generator(level - 1);
        }
        Ok(None)
    }
}
