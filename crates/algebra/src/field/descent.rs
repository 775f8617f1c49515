//! Roots in a field, by descent through the tower.
//!
//! Let γ = a + bθ with θ² in the field F below. If γ is a square times an element of F, its norm is
//! a square d² in F, and then γ = (γ + d)² / (2a + 2d) (Borodin, Fagin, Hopcroft and Tompa).

use super::{Element, Field, PowerTest, Relation, TwistedPower};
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
            if let Some(new) = self.reordered_for(x, level)? {
                let root = new.field.root(&new.element(x), p, level)?;
                return Ok(root.map(|root| new.original(&root)));
            }
            return Ok(match self.search(x, p, level, &[])? {
                PowerTest::Found(found) => Some(found.root),
                PowerTest::Refuted { .. } => None,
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
        let p = self.steps[level - 1].degree;
        let mut multiple = x.clone();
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

    /// Writes `x` as m·η² at `level`, where m is an element of `floor` times generators above it.
    /// All steps above `floor` are square roots. Gives m and η. None proves that there are none.
    pub fn twisted_square(
        &self,
        x: &Element,
        level: usize,
        floor: usize,
    ) -> Result<Option<TwistedPower>> {
        let Some(square) = self.steps[floor..level].last().and_then(|step| step.square()) else {
            return Ok(Some(TwistedPower { twist: x.clone(), root: Element::integer(1) }));
        };
        if let Some(found) = self.descend(x, square, level, floor)? {
            return Ok(Some(found));
        }
        let generator = self.generator(level - 1);
        let Some(TwistedPower { twist, root }) =
            self.descend(&self.div(x, &generator)?, square, level, floor)?
        else {
            return Ok(None);
        };
        Ok(Some(TwistedPower { twist: self.mul(&twist, &generator)?, root }))
    }

    /// Like [`Field::twisted_square`], with an m that lacks the top generator, the root of
    /// `square`.
    fn descend(
        &self,
        x: &Element,
        square: &Element,
        level: usize,
        floor: usize,
    ) -> Result<Option<TwistedPower>> {
        let below = self.steps[level - 1].below;
        // The two ways down differ by θ² and a square, so one will do if θ² can be part of m.
        let is_twist = self.level_of(square) <= floor || square.term_count() == 1;
        if x.num.len() <= below {
            let found = self.twisted_square(x, level - 1, floor)?;
            if found.is_some() || is_twist {
                return Ok(found);
            }
            let Some(TwistedPower { twist, root }) =
                self.twisted_square(&self.mul(x, square)?, level - 1, floor)?
            else {
                return Ok(None);
            };
            return Ok(Some(TwistedPower {
                twist,
                root: self.div(&root, &self.generator(level - 1))?,
            }));
        }
        let Some(d) = self.root_of_norm(x, level)? else { return Ok(None) };
        let a = x.coefficient(0, below);
        for d in [d.negated(), d].iter().rev().take(if is_twist { 1 } else { 2 }) {
            let twice = a.plus(d).scaled(&2.into(), &Int::ONE);
            if let Some(TwistedPower { twist, root: divisor }) =
                self.twisted_square(&twice, level - 1, floor)?
            {
                let root = self.div(&x.plus(d), &self.mul(&twist, &divisor)?)?;
                return Ok(Some(TwistedPower { twist, root }));
            }
        }
        Ok(None)
    }
}
