//! Zippel's denesting, and its extension to radicands that are themselves nested.
//!
//! For γ > 0 in a field of real surds and a prime p, the p-th root of γ is flat in real radicals
//! exactly when γ = m·η^p, with η in the field and m a rational times a monomial (Blömer).

use crate::field::{Element, Field, Obstacle, Tower};
use crate::{Branch, Nature, Refutation, Result, Ring, Signs, Value, monomial};

impl Ring {
    /// The principal `n`-th root of an algebraic sum, with the root of one prime index done away
    /// with. None if no prime of `n` allows that.
    pub fn lower_root(&self, x: &Value, n: u32) -> Result<Option<Value>> {
        if self.nature(x) != Nature::Algebraic || x.is_rational() {
            return Ok(None);
        }
        for p in Ring::prime_divisors(n.into()) {
            if let Some(root) = self.prime_root(x, p as u32)? {
                return self.radical(&root, n / p as u32, Branch::Principal).map(Some);
            }
        }
        Ok(None)
    }

    /// One of the `p`-th roots. The nested roots that divide every term are taken apart from the
    /// rest, so that neither part gains depth.
    fn any_root(&self, x: &Value, p: u32) -> Result<Value> {
        let mut common = x.common_monomial();
        common.retain(|factor| !factor.atom.is_integer());
        let apart = self.reduce(&monomial::scaled(&common, 1, p.into())?)?;
        self.mul(&self.radical(&x.without(&common)?, p, Branch::of_index(p))?, &apart)
    }

    /// The principal `p`-th root at no more than the depth of `x`.
    fn prime_root(&self, x: &Value, p: u32) -> Result<Option<Value>> {
        let primitive = x.primitive().1;
        if self.refutations.borrow().contains_key(&(primitive.clone(), p.into())) {
            return Ok(None);
        }
        let (surd, rest) = self.without_leading_surd(x)?;
        let mut tower = Tower::over(self, &[&rest])?;
        let element = tower.element(&rest)?;
        if element.is_zero() {
            return Ok(Some(Value::integer(0)));
        }
        let depth = self.depth(x);
        let found = match depth {
            1 => tower.field.monomial_times_power(&element, p as usize, 1, Vec::new())?,
            _ => over_nested_field(&tower, &element, p as usize, depth)?,
        };
        let [twist, base] = match found {
            Ok(found) => found,
            Err(obstacle) => {
                let refutation = match obstacle {
                    Obstacle::Norm => Refutation::Norm,
                    Obstacle::Residues(primes) => Refutation::Residues(primes),
                    Obstacle::Unproved => return Ok(None),
                };
                if x.is_canonical() && self.signs(x)? == Signs::POSITIVE {
                    self.refutations.borrow_mut().insert((primitive, p.into()), refutation);
                }
                return Ok(None);
            }
        };
        let twist = self.mul(&tower.field.value(&twist)?, &surd)?;
        let (scale, base) = tower.field.value(&base)?.primitive();
        let outside = self.mul(&self.any_root(&twist, p)?, &scale)?;
        let root = self.mul(&outside, &base)?;
        let turns = self.turns_between(&root, &self.root(x, p, Branch::Principal)?, p.into())?;
        self.mul(&root, &self.half_turns(2 * turns as i64, p.into())?).map(Some)
    }
}

/// Writes `x` as m·η^p, where m is anything of less depth times generators.
fn over_nested_field(
    tower: &Tower,
    x: &Element,
    p: usize,
    depth: u32,
) -> Result<std::result::Result<[Element; 2], Obstacle>> {
    let field = &tower.field;
    let floor = field.steps.iter().take_while(|s| field.ring.depth(&s.generator) < depth).count();
    let plain = |[twist, _]: &[Element; 2]| twist.num.iter().filter(|c| !c.is_zero()).count() == 1;
    if p == 2 && field.steps[floor..].iter().all(|step| step.square().is_some()) {
        let Some(found) = field.twisted_square(x, field.top(), floor)? else { return Ok(Err(Obstacle::Norm)) };
        // A rational multiplier, where there is one, adds no nested root.
        let simpler = if plain(&found) { None } else { field.surd_times_power(x, 2)? };
        return simpler.map_or_else(|| shortest(field, found, 2, floor), Ok).map(Ok);
    }
    let found = field.monomial_times_power(x, p, depth, Vec::new())?;
    if found.is_ok() || floor == 0 {
        return Ok(found);
    }
    // Where p does not divide the degree over the floor, m is a power of the norm, up to twists.
    // Where it does, a coefficient of x is only a guess at m.
    let extra = field.coefficients(x, floor).take(3).chain([field.norm(x, field.top(), floor)?]).collect();
    match field.monomial_times_power(x, p, depth, extra)? {
        Ok(found) => shortest(field, found, p, floor).map(Ok),
        failed => Ok(failed),
    }
}

/// The multiplier is known only up to p-th powers from `floor`. This moves factors from `floor`
/// between it and η, and keeps the shortest pair.
fn shortest(field: &Field, found: [Element; 2], p: usize, floor: usize) -> Result<[Element; 2]> {
    let length = |x: &Element| x.scaled(&x.den, &x.content()).num.iter().map(|c| c.bits() + 4 * u64::from(!c.is_zero())).sum::<u64>();
    let [twist, base] = &found;
    let mut divisors: Vec<Element> = field.coefficients(base, floor).take(8).collect();
    if let [first, second, ..] = &divisors[..]
        && let Some(den) = field.denominator(&field.div(second, first)?, floor)?
    {
        divisors.push(field.div(first, &den)?);
    }
    let mut pairs = vec![found.clone()];
    for divisor in divisors {
        pairs.push([field.mul(twist, &field.pow(&divisor, p as i64)?)?, field.div(base, &divisor)?]);
    }
    Ok(pairs.into_iter().min_by_key(|[twist, base]| length(twist) + length(base)).unwrap_or(found))
}
