//! Writes roots of unity: as powers of −1, with `zeta(n)`, or as cosines and exponentials.

use denest_algebra::{Atom, AtomId, Exponent, Flatness, Int, Result, Signs, Value};
use denest_syntax::{Expr, Kind};

use super::{build, number};
use crate::run::{Run, UnityStyle};

/// −1 to a power.
pub fn power(run: &Run, exponent: Exponent) -> Option<Expr> {
    let num = exponent.num();
    let den = exponent.den();
    match run.unity_style() {
        UnityStyle::Powers | UnityStyle::PowersAsTyped => {
            build(Kind::Power(Expr::integer(-1), number(&num.into(), &den.into())?))
        }
        UnityStyle::Zeta => {
            let turns = exponent.times(1, 2).ok()?;
            super::power(run, &build(Kind::Zeta(turns.den() as u32))?, &Expr::integer(turns.num()))
        }
        UnityStyle::Trigonometric => {
            let factors = [(num > 1).then(|| Expr::integer(num)), build(Kind::Pi), build(Kind::I)];
            let angle = build(Kind::Quotient(
                build(Kind::Product(factors.into_iter().flatten().collect()))?,
                Expr::integer(den),
            ))?;
            build(Kind::Call("exp".into(), vec![angle]))
        }
    }
}

/// A flat value as a power of −1, if it is one and the input has such powers.
pub fn as_typed(run: &Run, x: &Value) -> Option<Expr> {
    if x.terms().len() != 2
        || !x.is_flat()
        || x.is_real_surd_sum()
        || run.unity_style() != UnityStyle::PowersAsTyped
    {
        return None;
    }
    // Square roots write the 24th roots of unity.
    let turns = (1..24).find(|&k| run.ring.half_turns(k, 12).is_ok_and(|root| root == *x))?;
    let form = power(run, Exponent::new(turns % 12, 12).ok()?)?;
    if turns < 12 { Some(form) } else { build(Kind::Negation(form)) }
}

/// The cosine of a multiple of π between 0 and π: flat, or else the cosine or the sine of an acute
/// angle, whichever has the lower denominator.
fn cosine(run: &Run, turns: Exponent) -> Result<Value> {
    let ring = &run.ring;
    let [exact, _] = ring.parts(&ring.half_turns(turns.num(), turns.den())?)?;
    if let Some(Flatness::Flat(flat)) = run.algebra.denester.flatness(&exact)? {
        return Ok(flat);
    }
    let is_obtuse = turns.compare(Exponent::HALF).is_gt();
    let acute = if is_obtuse { Exponent::ONE.plus(turns.negated())? } else { turns };
    let complement = Exponent::HALF.plus(acute.negated())?;
    let (name, angle) = if (complement.den(), complement.num()) < (acute.den(), acute.num()) {
        ("sin", complement)
    } else {
        ("cos", acute)
    };
    let argument = ring.opaque(Atom::Pi)?.scaled(&angle.num().into(), &angle.den().into());
    Ok(ring
        .opaque(Atom::Call(name.into(), vec![argument]))?
        .scaled(&Int::from(if is_obtuse { -1 } else { 1 }), &Int::ONE))
}

/// The value with each real coefficient that has roots of unity as a sum of cosines and sines.
pub fn with_cosines(run: &Run, x: &Value) -> Result<Value> {
    let mut parts = Vec::new();
    for (others, mut coefficient) in x.collect(|factor| !factor.atom.is_integer()) {
        if coefficient.has_unity() && run.decider.signs(&coefficient)?.within(Signs::REAL) {
            coefficient = run.ring.substitute(&coefficient, |f| {
                (f.atom == AtomId::MINUS_ONE).then(|| cosine(run, f.exponent)).transpose()
            })?;
        }
        parts.push(run.ring.mul(&coefficient, &Value::monomial(&others))?);
    }
    run.ring.add(&parts)
}
