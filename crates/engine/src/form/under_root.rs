//! Puts a number back under a root.
//!
//! The normal forms of `sqrt(4 + 2*sqrt(2))` and `(2*x + 2)^(5/2)` have the rational factor of the
//! radicand outside, where it leaves a surd.

use denest_algebra::monomial::index_of;
use denest_algebra::{AtomId, Branch, Exponent, Factor, Monomial, Value};
use denest_syntax::Expr;
use num_integer::Integer;
use smallvec::SmallVec;

use super::factor::is_below;
use super::{Product, Render, power};

/// A term in which one root has a multiple of its radicand.
pub struct ScaledRoot {
    /// The power of the new radicand, which belongs below the bar if the root did.
    pub power: Expr,
    pub coefficient: Value,
    pub others: Monomial,
}

pub fn is_root(factor: &Factor) -> bool {
    factor.atom != AtomId::MINUS_ONE && factor.exponent.den() > 1
}

/// The power of a root that takes up a surd, and the whole power that it leaves in the term. Only
/// the root of a sum or a product of variables takes its whole powers along.
fn moved_power(root: Factor, is_alone: bool) -> Option<(i64, Option<Factor>)> {
    if root.is_variable_radical() {
        return Some((root.exponent.num(), None));
    }
    let (whole, fraction) = root.exponent.split();
    let left = Factor { exponent: Exponent::new(whole, 1).ok()?, ..root };
    (is_alone && whole >= 0 && fraction.num() == 1).then_some((1, (whole > 0).then_some(left)))
}

/// The surds that one root of a term might take up, as the number whose root they are goes under it.
/// One makes the power of the root hold `surd`, and one gives it the radicand of the input.
pub fn units(render: &impl Render, root: Factor, surd: &[Factor]) -> SmallVec<[Value; 2]> {
    let ring = &render.run().ring;
    let index = root.exponent.den();
    if index % index_of(surd) != 0 || ring.branch_of(root.atom) != Branch::Principal {
        return SmallVec::new();
    }
    let times = if root.is_variable_radical() { root.exponent.num() } else { 1 };
    let inverse = times.extended_gcd(&index).x;
    let least = ring.pow(&Value::monomial(surd), inverse).ok().map(|unit| unit.primitive().1);
    let given = root
        .is_variable_radical()
        .then(|| render.given_scale(&ring.base_of(root.atom)))
        .flatten()
        .and_then(|scale| ring.power(&scale, &Value::ratio(1, index)).ok())
        .filter(|unit| !unit.is_rational() && Some(unit) != least.as_ref());
    least.into_iter().chain(given).collect()
}

/// Lets one root of a term take up a unit. Unless the input has the new radicand, it must be the only
/// root above the bar or else the only one at all, and a power of it must leave no longer a coefficient.
pub fn scaled_root(
    render: &mut impl Render,
    coefficient: &Value,
    monomial: &[Factor],
    root: Factor,
    unit: &Value,
) -> Option<ScaledRoot> {
    let ring = render.run().ring.clone();
    let index = root.exponent.den();
    let is_alone = !monomial
        .iter()
        .any(|other| *other != root && is_root(other) && (is_below(&root) || !is_below(other)));
    let (times, left) = moved_power(root, is_alone)?;
    let others = monomial.iter().copied().filter(|other| *other != root).chain(left).collect();
    let radicand = ring.mul(&ring.base_of(root.atom), &ring.pow(unit, index).ok()?).ok()?;
    let rest = ring.div(coefficient, &ring.pow(unit, times).ok()?).ok()?;
    let is_free = is_alone && (times.abs() == 1 || rest.bits() <= coefficient.bits());
    let inside = match (is_free, root.is_variable()) {
        (true, false) => render.value(&radicand)?,
        (true, true) => render.operand(&radicand)?,
        (false, _) => render.written(&radicand)?,
    };
    let root = render.root(inside, &radicand, index as u32, Branch::Principal)?;
    Some(ScaledRoot {
        power: power(render.run(), &root, &Expr::integer(times.abs()))?,
        coefficient: rest,
        others,
    })
}

/// One root of a flat value, with the rational factor under it too.
pub fn all_under_root(render: &mut impl Render, x: &Value) -> Option<Expr> {
    let ring = render.run().ring.clone();
    let [term] = x.terms() else { return None };
    let (root, surd) = term.monomial.split_last()?;
    let index = root.exponent.den();
    let is_real = surd.iter().all(Factor::is_real_surd);
    let is_root = index > 1 && root.exponent.num() == 1 && ring.factor_depth(root) == 2;
    if !is_real || !is_root || root.is_variable() {
        return None;
    }
    let size = if term.coefficient.is_negative() { x.negated() } else { x.clone() };
    let radicand = ring.pow(&size, index).ok().filter(|_| index % index_of(surd) == 0)?;
    let inside = render.value(&radicand)?;
    let form = render.root(inside, &radicand, index as u32, Branch::Principal)?;
    Product::new(render.run(), term.coefficient.signum().into()).times(&form)?.form()
}
