//! Zippel's denesting, and its extension to radicands that are themselves nested.
//!
//! For γ > 0 in a field of real surds and a prime p, the p-th root of γ is flat in real radicals
//! exactly when γ = m·η^p, with η in the field and m a rational times a monomial (Blömer).

use super::Denester;
use crate::budget::within_limits;
use crate::field::{Adjoining, Element, Field, Obstacle, Tower, Twisted, TwistedPower};
use crate::number::primes::prime_divisors;
use crate::{Branch, Refutation, Result, Signs, Value, ValueKind, monomial};

impl Denester {
    /// The principal `n`-th root of an algebraic sum, with the root of one prime index done away
    /// with. None if no prime of `n` allows that.
    pub fn lower_root(&self, x: &Value, n: u32) -> Result<Option<Value>> {
        if x.kind() != ValueKind::Algebraic || x.is_rational() || self.ring.has_polynomial_root(x) {
            return Ok(None);
        }
        let (surd, rest) = self.ring.without_leading_surd(x)?;
        let mut tower = Tower::new(&self.encloser, &[&rest], Adjoining::RootByRoot)?;
        let element = tower.element(&rest)?;
        let field = &tower.field;
        if element.is_zero() {
            return Ok(Some(Value::integer(0)));
        }
        let root = |TwistedPower { twist, root: base }, index: u32| {
            let (scale, base) = field.value(&base)?.primitive();
            let outside = self.any_root(&self.ring.mul(&field.value(&twist)?, &surd)?, index)?;
            let root = self.ring.mul(&self.ring.mul(&outside, &scale)?, &base)?;
            let turns = self.encloser.turns_between(
                &root,
                &self.ring.root(x, index, Branch::Principal)?,
                index.into(),
            )?;
            let root =
                self.ring.mul(&root, &self.ring.half_turns(2 * turns as i64, index.into())?)?;
            let root = self.decider.in_polar_form(&root)?.unwrap_or(root);
            self.ring.radical(&root, n / index, Branch::Principal).map(Some)
        };
        if let Some(found) = field.monomial_times_sparse_power(&element, n as usize)? {
            return root(found, n);
        }
        for p in prime_divisors(n.into()) {
            if let Some(found) = self.multiplier_and_root(x, &tower, &element, p)? {
                return root(found, p as u32);
            }
        }
        Ok(None)
    }

    /// One of the `p`-th roots. The nested roots that divide every term are taken apart from the
    /// rest, so that neither part gains depth.
    fn any_root(&self, x: &Value, p: u32) -> Result<Value> {
        let mut common = x.common_monomial();
        common.retain(|factor| !factor.atom.is_integer());
        let apart = self.ring.reduce(&monomial::scaled(&common, 1, p.into())?)?;
        self.ring.mul(&self.ring.radical(&x.without(&common)?, p, Branch::of_index(p))?, &apart)
    }

    /// The multiplier that Hilbert's theorem 90 gives, as an element of the tower.
    fn hidden_multiplier(
        &self,
        tower: &Tower,
        element: &Element,
        p: u32,
    ) -> Result<Option<Element>> {
        let found = within_limits(self.multiplier_by_hilbert(&tower.field.value(element)?, p))?;
        let (Some(multiplier), mut larger) = (found.flatten(), tower.clone()) else {
            return Ok(None);
        };
        Ok(within_limits(larger.element(&multiplier))?
            .filter(|_| larger.field.top() == tower.field.top()))
    }

    /// Writes `element`, which is `x` over a surd, as m·η^p with an m whose root is no deeper than
    /// `x`. Keeps the proof if there is none.
    fn multiplier_and_root(
        &self,
        x: &Value,
        tower: &Tower,
        element: &Element,
        p: u64,
    ) -> Result<Option<TwistedPower>> {
        let field = &tower.field;
        let key = (x.primitive().1, p);
        if self.refutations.get(&key).is_some() {
            return Ok(None);
        }
        let found = match self.ring.depth(x) {
            1 => field.monomial_times_power(element, p as usize, 1, Vec::new())?,
            depth => over_nested_field(field, element, p as usize, depth, || {
                self.hidden_multiplier(tower, element, p as u32)
            })?,
        };
        let refutation = match found {
            Twisted::Found(found) => return Ok(Some(found)),
            Twisted::Blocked(Obstacle::Norm) => Refutation::Norm,
            Twisted::Blocked(Obstacle::Residues(primes)) => Refutation::Residues(primes),
            Twisted::Blocked(Obstacle::Unproved) => {
                if x.is_surd_sum() {
                    self.refine_base(x, &field.norm(element, field.top(), 0)?.num[0])?;
                }
                return Ok(None);
            }
        };
        if x.is_flat() && self.decider.signs(x)? == Signs::POSITIVE {
            self.refutations.insert(key, refutation);
        }
        Ok(None)
    }
}

/// Writes `x` as m·η^p, where m is anything of less depth times generators.
fn over_nested_field(
    field: &Field,
    x: &Element,
    p: usize,
    depth: u32,
    hidden: impl Fn() -> Result<Option<Element>>,
) -> Result<Twisted> {
    let floor = field.steps.iter().take_while(|s| field.ring.depth(&s.generator) < depth).count();

    if p == 2 && field.steps[floor..].iter().all(|step| step.square().is_some()) {
        let Some(found) = field.twisted_square(x, field.top(), floor)? else {
            return Ok(Twisted::Blocked(Obstacle::Norm));
        };
        // A rational multiplier, where there is one, adds no nested root.
        if found.twist.term_count() != 1
            && let simpler @ Twisted::Found(_) = field.surd_times_power(x, 2)?
        {
            return Ok(simpler);
        }
        return field.shortest_twist(found, 2, floor).map(Twisted::Found);
    }
    let found = field.monomial_times_power(x, p, depth, Vec::new())?;
    if matches!(found, Twisted::Found(_)) || floor == 0 {
        return Ok(found);
    }
    // Where p does not divide the degree over the floor, m is a power of the norm, up to twists.
    // Where it does, m is hidden. Over several such steps, a coefficient of x is a guess at it.
    let extra = match hidden()? {
        Some(multiplier) => vec![multiplier],
        None => field
            .coefficients(x, floor)
            .take(3)
            .chain([field.norm(x, field.top(), floor)?])
            .collect(),
    };
    match field.monomial_times_power(x, p, depth, extra)? {
        Twisted::Found(found) => field.shortest_twist(found, p, floor).map(Twisted::Found),
        failed => Ok(failed),
    }
}
