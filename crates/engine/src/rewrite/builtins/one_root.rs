//! Writes each term under one root, where that is shorter.
//!
//! A term T whose outermost roots have the index n is a root of unity times the n-th root of Tⁿ. That
//! depends on its value alone. So a normal form's multiples of ∛A and ∛A² become Cardano's ω·∛A and
//! ω²·∛B, and a product of two of Euler's square roots becomes the third.

use denest_algebra::monomial::index_of;
use denest_algebra::{
    Atom, AtomId, Branch, Factor, Monomial, Result, Signs, Value, limits, within_limits,
};

use crate::cost::Standing;
use crate::form::cheapest_value;
use crate::run::{Run, with_stack};

/// None if no term gains.
pub fn one_root(run: &Run, x: &Value) -> Result<Option<Value>> {
    // It takes a constant, and a root other than a surd.
    let is_root = |factor: &Factor| !factor.atom.is_integer() && factor.exponent.den() > 1;
    if x.factors().all(Factor::is_variable) || !x.factors().any(is_root) {
        return Ok(None);
    }
    let mut terms = Vec::new();
    for (variables, coefficient) in x.collect(Factor::is_variable) {
        let constant = of_constant(run, &coefficient)?;
        let apart = run.ring.mul(&constant, &Value::monomial(&variables))?;
        let together = within_limits(under_variable_root(run, &variables, &constant))?.flatten();
        terms.push(cheapest(run, apart, together.map(|x| (Standing::Written, x))));
    }
    Ok(Some(run.ring.add(&terms)?).filter(|new| new != x))
}

fn cheapest(run: &Run, given: Value, others: impl IntoIterator<Item = (Standing, Value)>) -> Value {
    let mut values = vec![(Standing::Normal, given.clone())];
    values.extend(others.into_iter().filter(|(_, other)| *other != given));
    cheapest_value(run, values).unwrap_or(given)
}

/// Terms that have the same outermost roots count as one.
fn of_constant(run: &Run, x: &Value) -> Result<Value> {
    let ring = &run.ring;
    let depth = ring.depth(x);
    let is_plain_root = |f: &Factor| f.atom.is_integer() || !f.atom.is_whole();
    if depth < 2 || !x.factors().all(is_plain_root) {
        return Ok(x.clone());
    }
    let find = || {
        let mut terms = Vec::new();
        for (roots, coefficient) in x.collect(|factor| ring.factor_depth(factor) == depth) {
            terms.push(with_stack(|| of_term(run, &roots, &coefficient))?);
        }
        ring.add(&terms).map(Some)
    };
    Ok(run
        .remembered("one_root of a constant", std::slice::from_ref(x), find)?
        .unwrap_or(x.clone()))
}

fn of_term(run: &Run, roots: &[Factor], coefficient: &Value) -> Result<Value> {
    let ring = &run.ring;
    let denester = &run.algebra.denester;
    let apart = ring.mul(&of_constant(run, coefficient)?, &Value::monomial(roots))?;
    let index = index_of(roots);
    // A normal form has the root of its radicand's rational factor outside.
    let is_root_of_rational = coefficient.is_surd_sum()
        && matches!(coefficient.terms(), [term] if index % index_of(&term.monomial) == 0);
    let is_one_root = matches!(roots, [root] if root.exponent.num() == 1 && ring.factor_depth(root) == 2)
        && is_root_of_rational
        && ring.all_factors(&apart)?.iter().all(|factor| factor.atom != AtomId::MINUS_ONE);
    if roots.is_empty() || is_one_root || index > limits::JOINED_INDEX {
        return Ok(apart);
    }
    let others = || {
        let term = ring.mul(coefficient, &Value::monomial(roots))?;
        if !run.decider.is_clearly_nonzero(&term)? {
            return Ok(Vec::new());
        }
        let power = ring.pow(&term, index)?;
        let power = denester.merge_roots(&power)?.unwrap_or(power);
        let sign = orientation(run, roots, &power)?;
        let radicand = of_constant(run, &ring.mul(&sign, &power)?)?;
        let root = run.decider.root_like(&radicand, index as usize, &ring.mul(&sign, &term)?)?;
        let root = ring.mul(&sign, &root)?;
        let mut others = vec![(Standing::Written, root)];
        // A power may come out of the radicand, and join the coefficient.
        if coefficient.terms().len() > 1
            && power.is_real_surd_sum()
            && power.terms().len() <= limits::JOINED_TERMS
            && let sign @ (Signs::POSITIVE | Signs::NEGATIVE) = run.decider.signs(&term)?
        {
            let sign = Value::integer(if sign == Signs::POSITIVE { 1 } else { -1 });
            let size = ring.mul(&power, &ring.pow(&sign, index)?)?;
            let short = within_limits(denester.with_short_radicand(&size, index as u32))?;
            for short in short.into_iter().flatten() {
                others.push((Standing::Reshaped, ring.mul(&short, &sign)?));
            }
        }
        Ok(others)
    };
    let others = within_limits(ring.budget.within(limits::ONE_ROOT, others))?;
    Ok(cheapest(run, apart, others.unwrap_or_default()))
}

/// The sign that puts a flat power on the same side of the imaginary axis as the radicand of an odd
/// root. All terms then have that radicand or its conjugate.
fn orientation(run: &Run, roots: &[Factor], power: &Value) -> Result<Value> {
    let side = |z: &Value| run.decider.signs(&run.ring.parts(z)?[0]);
    let is_opposite = match (roots, roots.first().map(|root| run.ring.atom(root.atom))) {
        ([root], Some(Atom::Radicand(own, _))) if root.exponent.den() % 2 == 1 => {
            own.is_flat() && power.is_flat() && side(&own)? == side(power)?.negated()
        }
        _ => false,
    };
    Ok(Value::integer(if is_opposite { -1 } else { 1 }))
}

/// A surd times a power of a variable as one root, as in `cbrt(2*x^2)`.
fn under_variable_root(
    run: &Run,
    variables: &[Factor],
    coefficient: &Value,
) -> Result<Option<Value>> {
    let ring = &run.ring;
    let is_root = |f: &Factor| f.exponent.den() > 1 && f.exponent.num() > 0;
    let (roots, mut outside): (Monomial, Monomial) = variables.iter().copied().partition(is_root);
    let ([root], [term]) = (&roots[..], coefficient.terms()) else { return Ok(None) };
    let (surd, others): (Monomial, Monomial) =
        term.monomial.iter().copied().partition(Factor::is_real_surd);
    let (times, fraction) = root.exponent.split();
    let base = ring.base_of(root.atom);
    let fits = !surd.is_empty()
        && fraction.den() % index_of(&surd) == 0
        && fraction.num() > 1
        && others.iter().all(|factor| factor.atom == AtomId::MINUS_ONE)
        && base.as_atom().is_some();
    if !fits || !ring.atom_signs(root.atom)?.within(Signs::NONNEGATIVE) {
        return Ok(None);
    }
    outside.insert_from_slice(0, &others);
    let outside = Value::term(term.coefficient.clone(), coefficient.den().clone(), &outside);
    let power = ring.pow(&Value::monomial(&surd), fraction.den())?;
    let radicand = ring.mul(&power, &ring.pow(&base, fraction.num())?)?;
    let root = ring.root(&radicand, fraction.den() as u32, Branch::Principal)?;
    ring.mul(&ring.mul(&outside, &ring.pow(&base, times)?)?, &root).map(Some)
}
