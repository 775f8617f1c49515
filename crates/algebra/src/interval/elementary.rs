//! Enclosures of π and the elementary functions, from power series.
//!
//! Each argument is first made so small that every term is at most half of the one before. The
//! tail of the series is then bounded by twice its first term.

use super::Interval;

use crate::{Budget, Int, Result};

/// Sums `first * (1 + ratio*c(1) + ratio^2*c(1)*c(2) + ...)`, where `c(k)` is a fraction.
fn series(
    first: Interval,
    ratio: &Interval,
    c: impl Fn(i64) -> (i64, i64),
    budget: &Budget,
) -> Result<Interval> {
    let mut sum = Interval::point(Int::ZERO, first.bits);
    let mut term = first;
    for k in 1.. {
        if term.magnitude().bits() <= 3 {
            break;
        }
        budget.spend_products(10, term.bits, term.bits)?;
        sum = sum.plus(&term);
        let (num, den) = c(k);
        term = term.times(ratio).scaled(&num.into()).over(&den.into());
    }
    Ok(sum.widened(&16.into()))
}

/// Halves `x` until it is well below 1, with extra bits to pay for doubling it back.
fn halved(x: &Interval) -> (Interval, u64) {
    let halvings = x.magnitude().bits().saturating_sub(x.bits) + 1 + x.bits.isqrt() / 4;
    (x.with_bits(x.bits + 2 * halvings + 2).times_power_of_two(-(halvings as i64)), halvings)
}

pub fn exp(x: &Interval, budget: &Budget) -> Result<Option<Interval>> {
    if x.is_zero() {
        return Ok(Some(Interval::integer(1, x.bits)));
    }
    if x.magnitude().bits() > x.bits + 16 {
        return Ok(None);
    }
    let (small, halvings) = halved(x);
    let mut power = series(Interval::integer(1, small.bits), &small, |k| (1, k), budget)?;
    for _ in 0..halvings {
        budget.spend_products(2, power.high.bits(), power.high.bits())?;
        power = power.square();
    }
    Ok(Some(power.with_bits(x.bits)))
}

pub fn cos_sin(x: &Interval, budget: &Budget) -> Result<Option<(Interval, Interval)>> {
    if x.is_zero() {
        return Ok(Some((Interval::integer(1, x.bits), x.clone())));
    }
    if (&x.high - &x.low).bits() + 2 > x.bits || x.magnitude().bits() > x.bits + 1024 {
        return Ok(None);
    }
    let (small, halvings) = halved(x);
    let one = Interval::integer(1, small.bits);
    let square = small.square();
    let mut cos = series(one, &square, |k| (-1, 2 * k * (2 * k - 1)), budget)?;
    let mut sin = series(small, &square, |k| (-1, 2 * k * (2 * k + 1)), budget)?;
    for _ in 0..halvings {
        budget.spend_products(12, cos.bits, cos.bits)?;
        (cos, sin) = (cos.square().minus(&sin.square()), cos.times(&sin).times_power_of_two(1));
        if cos.magnitude().bits() > cos.bits + 8 {
            return Ok(None);
        }
    }
    Ok(Some((cos.with_bits(x.bits), sin.with_bits(x.bits))))
}

pub fn log(x: &Interval, budget: &Budget) -> Result<Option<Interval>> {
    if !x.is_positive() {
        return Ok(None);
    }
    if x.is_one() {
        return Ok(Some(Interval::integer(0, x.bits)));
    }
    let mut near_one = x.with_bits(x.bits + 32);
    let one = Interval::integer(1, near_one.bits);
    for doublings in 1..30 {
        budget.spend_products(20, near_one.high.bits(), near_one.bits)?;
        let Some(t) = near_one.minus(&one).divided(&near_one.plus(&one)) else { break };
        if t.magnitude().bits() + 4 <= t.bits {
            let atanh = series(t.clone(), &t.square(), |k| (2 * k - 1, 2 * k + 1), budget)?;
            return Ok(Some(atanh.times_power_of_two(doublings).with_bits(x.bits)));
        }
        near_one = near_one.root(2);
    }
    Ok(None)
}

fn atan(x: &Interval, budget: &Budget) -> Result<Interval> {
    let mut tangent = x.with_bits(x.bits + 8);
    let one = Interval::integer(1, tangent.bits);
    for doublings in 0..12 {
        budget.spend_products(20, tangent.magnitude().bits(), tangent.bits)?;
        if tangent.magnitude().bits() + 2 <= tangent.bits {
            let square = tangent.square();
            let sum = series(tangent, &square, |k| (1 - 2 * k, 2 * k + 1), budget)?;
            return Ok(sum.times_power_of_two(doublings).with_bits(x.bits));
        }
        let secant = one.plus(&tangent.square()).root(2);
        let Some(half) = tangent.divided(&one.plus(&secant)) else { break };
        tangent = half;
    }
    Ok(Interval::integer(0, x.bits).widened(&Int::from(2).shl(x.bits)))
}

/// π is kept to this precision once it has been needed.
const KEPT_BITS: u64 = 512;

pub fn pi(bits: u64, budget: &Budget) -> Result<Interval> {
    thread_local! {
        static KEPT: Result<Interval> = machin(KEPT_BITS, &Budget::default());
    }
    if bits > KEPT_BITS {
        machin(bits, budget)
    } else {
        Ok(KEPT.with(Clone::clone)?.with_bits(bits))
    }
}

fn machin(bits: u64, budget: &Budget) -> Result<Interval> {
    let atan_of_inverse = |n: i64| atan(&Interval::integer(1, bits + 16).over(&n.into()), budget);
    let quarter = atan_of_inverse(5)?.times_power_of_two(2).minus(&atan_of_inverse(239)?);
    Ok(quarter.times_power_of_two(2).with_bits(bits))
}

/// The argument of `x + iy`. None if the rectangle touches zero or the negative axis.
pub fn angle(x: &Interval, y: &Interval, budget: &Budget) -> Result<Option<Interval>> {
    let size = x.square().plus(&y.square()).root(2);
    // Two forms of the tangent of half the angle. Each is free of cancellation on one side.
    let half = if x.is_negative() { size.minus(x).divided(y) } else { y.divided(&size.plus(x)) };
    half.map(|half| Ok(atan(&half, budget)?.times_power_of_two(1))).transpose()
}
