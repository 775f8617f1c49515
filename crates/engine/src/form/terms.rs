//! Writes the terms of a value: their order, their signs, and where their surds stand.

use denest_algebra::monomial::{self, index_of};
use denest_algebra::{
    Atom, AtomId, Branch, Exponent, Factor, Int, Monomial, Ring, Term, Value, ValueKind, limits,
};
use denest_syntax::{Expr, Kind};

use super::factor::factor;
use super::{Product, Render, sum, surd};
use crate::cost::Standing;
use crate::run::{Run, UnityStyle};

pub fn is_below(factor: &Factor) -> bool {
    factor.exponent.num() < 0
}

/// Sorts the parts that multiply sums of real surds.
fn sorted(
    ring: &Ring,
    groups: Vec<(Monomial, Value)>,
) -> impl Iterator<Item = (Monomial, Value)> + use<> {
    let with_key = |group: (Monomial, Value)| {
        let key = &group.0;
        let unity = monomial::exponent_of(key, AtomId::MINUS_ONE);
        let class =
            (unity != Exponent::ZERO, !key.iter().any(Factor::is_variable), !key.is_empty());
        ((class, unity, ring.in_order(key)), group)
    };
    let mut groups: Vec<_> = groups.into_iter().map(with_key).collect();
    groups.sort_by(|(a, _), (b, _)| {
        a.0.cmp(&b.0).then(a.1.compare(b.1)).then_with(|| ring.compare_in_order(&a.2, &b.2))
    });
    groups.into_iter().map(|(_, group)| group)
}

/// The terms of a sum of real surds with whole coefficients.
fn surd_terms(run: &Run, x: &Value) -> Option<Vec<Product>> {
    let mut terms: Vec<_> = x.terms().iter().collect();
    terms.sort_by_cached_key(|term| surd::order(&run.ring, &term.monomial));
    let written = |term: &Term| {
        let whole = Product::new(run, term.coefficient.clone());
        if term.monomial.is_empty() {
            return Some(whole);
        }
        whole.times(&surd::form(run, &term.monomial)?)
    };
    terms.into_iter().map(written).collect()
}

/// The terms of a value's numerator, where those that differ only in their surds count as one.
pub fn numerator(render: &mut impl Render, x: &Value) -> Option<Vec<Product>> {
    if x.is_real_surd_sum() {
        return surd_terms(render.run(), x);
    }
    let mut groups = groups(&x.scaled(x.den(), &Int::ONE));
    if x.has_unity() && render.run().unity_style() == UnityStyle::Zeta {
        groups.iter_mut().for_each(|(key, coefficient)| turn(key, coefficient).unwrap_or(()));
    }
    let mut terms = Vec::with_capacity(groups.len());
    for (key, coefficient) in sorted(&render.run().ring, groups) {
        if key.is_empty() {
            terms.extend(surd_terms(render.run(), &coefficient)?);
        } else {
            terms.push(group(render, key, &coefficient)?);
        }
    }
    Some(terms)
}

/// Each monomial in other atoms than real surds, with its coefficient. That of a nested constant
/// root keeps its `I`, so that a root of unity stays a factor.
fn groups(x: &Value) -> Vec<(Monomial, Value)> {
    let mut groups = Vec::new();
    for (key, coefficient) in x.collect(|factor| !factor.atom.is_integer()) {
        if coefficient.is_real_surd_sum() {
            groups.push((key, coefficient));
            continue;
        }
        let parts = coefficient.collect(|factor| !factor.is_real_surd());
        let is_nested = key.iter().any(|factor| !factor.is_variable() && !is_below(factor));
        if is_nested && parts.len() > 1 && coefficient.is_flat() {
            groups.push((key, coefficient));
        } else {
            groups.extend(
                parts
                    .into_iter()
                    .map(|(unity, x)| (unity.into_iter().chain(key.clone()).collect(), x)),
            );
        }
    }
    groups
}

/// Moves a minus sign into a root of unity, if that makes its order odd or its term positive.
fn turn(key: &mut Monomial, coefficient: &mut Value) -> Option<()> {
    let unity =
        key.first_mut().filter(|f| f.atom == AtomId::MINUS_ONE && f.exponent != Exponent::HALF)?;
    let negative = coefficient.terms().iter().all(|term| term.coefficient.is_negative());
    if if unity.exponent.den() % 2 == 1 { unity.exponent.num() % 2 == 1 } else { negative } {
        unity.exponent = unity.exponent.plus(Exponent::ONE).ok()?;
        *coefficient = coefficient.negated();
    }
    Some(())
}

/// A flat coefficient times a monomial in other atoms.
pub fn group(render: &mut impl Render, mut key: Monomial, coefficient: &Value) -> Option<Product> {
    cancel_radicands(&render.run().ring, &mut key)?;
    if let Some(num) = coefficient.rational_num().filter(|_| coefficient.den().is_one()) {
        return times_powers(render, Product::new(render.run(), num), key);
    }
    let mut surds: Vec<Monomial> =
        coefficient.terms().iter().map(|term| term.monomial.clone()).collect();
    surds.retain(|surd| !surd.is_empty() && surd.iter().all(Factor::is_real_surd));
    let joined = surds
        .iter()
        .take(limits::JOINED_TERMS)
        .map(|surd| surd_under_root(render, &key, coefficient, surd));
    let joined: Vec<Expr> = joined.flatten().filter_map(|product| product.form()).collect();
    let front = with_square_root_outside(render, coefficient)?;
    let apart = times_powers(render, front, key)?;
    if joined.is_empty() {
        return Some(apart);
    }
    let standing =
        if coefficient.terms().len() > 1 { Standing::Reshaped } else { Standing::Normal };
    let candidates = joined.into_iter().map(|form| standing.of(form));
    let candidates = candidates.chain([Standing::Written.of(apart.form()?)]);
    Product::of(render.run(), &render.run().settings.order.least(candidates))
}

/// A flat value as one product. A square root that raises the index of each of its surds goes before
/// the bracket, unless that is plainly longer.
fn with_square_root_outside(render: &mut impl Render, x: &Value) -> Option<Product> {
    let whole = flat_factor(render, x)?;
    let first = x.terms().first().filter(|_| x.terms().len() > 1 && x.is_real_surd_sum());
    let Some(first) = first.filter(|term| index_of(&term.monomial) > 2) else { return Some(whole) };
    let even = first.monomial.iter().filter(|factor| factor.exponent.den() % 4 == 2);
    let root: Monomial =
        even.map(|factor| Factor { exponent: Exponent::HALF, ..*factor }).collect();
    if root.is_empty() {
        return Some(whole);
    }
    let rest = render.run().ring.div(x, &Value::monomial(&root)).ok()?;
    let rest = flat_factor(render, &rest)?.form()?;
    let run = render.run();
    let apart = Product::of(run, [&surd::form(run, &root)?, &rest])?.form()?;
    let candidates = [Standing::Reshaped.of(whole.form()?), Standing::Normal.of(apart)];
    Product::of(run, &run.settings.order.least(candidates))
}

/// A flat value as one product, with its rational factor outside the bracket.
fn flat_factor(render: &mut impl Render, x: &Value) -> Option<Product> {
    let terms = numerator(render, x)?;
    let mut product = bracketed(render.run(), terms, &x.content())?;
    product.den = &product.den * x.den();
    Some(product)
}

/// The normal form of `sqrt(4 + 2*sqrt(2))` has the rational factor of its radicand outside. This
/// puts one of the coefficient's surds back, in a term with one principal root above its bar. If it has
/// none there, the root of a formula below the bar serves.
fn surd_under_root(
    render: &mut impl Render,
    key: &[Factor],
    coefficient: &Value,
    surd: &[Factor],
) -> Option<Product> {
    let ring = render.run().ring.clone();
    let is_root = |f: &&Factor| f.atom != AtomId::MINUS_ONE && f.exponent.den() > 1;
    let (below, above): (Monomial, Monomial) =
        key.iter().filter(is_root).copied().partition(is_below);
    let (root, side) = match (&above[..], &below[..]) {
        ([root], _) => (root, 1),
        ([], [root]) if root.is_variable() && root.has_relation() => (root, -1),
        _ => return None,
    };
    let (whole, fraction) = root.exponent.times(side, 1).ok()?.split();
    let index = fraction.den();
    let is_sum = coefficient.terms().len() > 1;
    // A square root merges with a sum of square roots at little cost.
    let merges = is_sum && coefficient.factors().all(|factor| factor.exponent.den() == 2);
    let is_principal = ring.branch_of(root.atom) == Branch::Principal;
    if fraction.num() != 1 || index % index_of(surd) != 0 || merges || !is_principal {
        return None;
    }
    let mut outside: Monomial = key.iter().copied().filter(|factor| factor != root).collect();
    if whole > 0 {
        outside.push(Factor { exponent: Exponent::new(side * whole, 1).ok()?, ..*root });
    }
    let surd = ring.pow(&Value::monomial(surd), side).ok()?.primitive().1;
    let radicand = ring.mul(&ring.base_of(root.atom), &ring.pow(&surd, index).ok()?).ok()?;
    let inside = render.value(&radicand)?;
    let root = render.root(inside, &radicand, index as u32, Branch::Principal)?;
    let front = flat_factor(render, &ring.mul(coefficient, &ring.pow(&surd, -side).ok()?).ok()?)?;
    let others = times_powers(render, front, outside)?;
    match side {
        1 if is_sum => Product::of(render.run(), [&root, &others.form()?]),
        1 => others.times(&root),
        _ => others.over(&root),
    }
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

/// A product times some powers. A root of −1 goes before a bracket, a nested root or a function of
/// symbols, and otherwise last.
fn times_powers(render: &mut impl Render, front: Product, mut powers: Monomial) -> Option<Product> {
    let ring = render.run().ring.clone();
    let unity = powers.first().copied().filter(|first| first.atom == AtomId::MINUS_ONE);
    powers.retain(|power| power.atom != AtomId::MINUS_ONE);
    powers.sort_by(|a, b| ring.compare_atoms(a.atom, b.atom));
    let has_bracket = front.powers.iter().any(|(base, _)| matches!(base.kind(), Kind::Sum(_)));
    let is_nested = powers.iter().any(|power| !is_below(power) && ring.factor_depth(power) > 1);
    let is_call = |power: &Factor| {
        power.atom.kind() == ValueKind::Symbolic && matches!(ring.atom(power.atom), Atom::Call(..))
    };
    let mut product = front;
    match unity {
        Some(unity) if has_bracket || is_nested || powers.iter().any(is_call) => {
            let first = factor(render, unity)?;
            product = Product::of(render.run(), [&first, &product.form()?])?;
        }
        _ => powers.extend(unity),
    }
    for power in powers {
        product = if is_below(&power) {
            product
                .over(&factor(render, Factor { exponent: power.exponent.negated(), ..power })?)?
        } else {
            product.times(&factor(render, power)?)?
        };
    }
    Some(product)
}

/// The normal form of 1/sqrt(x + 1) is sqrt(x + 1)/(x + 1). This puts the two together again.
fn cancel_radicands(ring: &Ring, key: &mut Monomial) -> Option<()> {
    let whole: Monomial = key.iter().copied().filter(|factor| factor.atom.is_whole()).collect();
    for held in whole {
        let Atom::Unexpanded(sum) = ring.atom(held.atom) else { continue };
        let is_root =
            |root: &&mut Factor| matches!(ring.atom(root.atom), Atom::Radicand(x, _) if x == sum);
        if let Some(root) = key.iter_mut().find(is_root) {
            root.exponent = root.exponent.plus(held.exponent).ok()?;
            key.retain(|factor| factor.atom != held.atom);
        }
    }
    Some(())
}

/// A sum as one product, with some content and a common minus sign outside the bracket.
pub fn bracketed(run: &Run, mut terms: Vec<Product>, content: &Int) -> Option<Product> {
    if terms.len() == 1 {
        return terms.pop();
    }
    let is_negative = terms.iter().all(|term| term.num.is_negative());
    let outside = if is_negative { -content } else { content.clone() };
    let inside = divided_sum(run, terms, &outside)?;
    Product::new(run, outside).times(&inside)
}

/// The sum of some terms, each divided by an integer.
pub fn divided_sum(run: &Run, terms: Vec<Product>, divisor: &Int) -> Option<Expr> {
    // The known form of an atom may be a sum, or be like that of another.
    let may_be_alike = terms.iter().any(|term| term.has_base);
    let divided = |mut term: Product| {
        term.den = &term.den * divisor;
        term.form()
    };
    let form = sum::with_positive_first(terms.into_iter().map(divided).collect::<Option<_>>()?)?;
    if may_be_alike { sum(run, [&form]) } else { Some(form) }
}
