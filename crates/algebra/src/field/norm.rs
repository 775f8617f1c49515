//! Traces, norms, inverses and minimal polynomials.
//!
//! Newton's identities turn the traces of an element's powers into its characteristic polynomial,
//! and that gives the norm and the inverse.

use super::{Element, Field, Relation};
use crate::{Int, Result, Stop};

impl Field<'_> {
    /// The trace from level `from` down to level `to`.
    fn trace(&self, x: &Element, from: usize, to: usize) -> Element {
        let mut num = x.num.clone();
        for step in self.steps[to..from].iter().rev() {
            // The other powers of a root have the trace 0, and those of a root of unity −1.
            let others = num.split_off(step.below.min(num.len()));
            num.iter_mut().for_each(|c| *c = &*c * &step.degree.into());
            if matches!(step.relation, Relation::Unity) {
                others.iter().enumerate().for_each(|(i, c)| num[i % step.below] += &-c);
            }
        }
        Element::new(num, x.den.clone())
    }

    /// The monic polynomial whose roots have these power sums.
    fn newton(&self, sums: &[Element]) -> Result<Vec<Element>> {
        let mut coefficients = vec![Element::integer(1)];
        for k in 1..=sums.len() {
            let mut next = Element::integer(0);
            for (coefficient, sum) in coefficients.iter().zip(sums) {
                next = next.minus(&self.mul(coefficient, sum)?);
            }
            coefficients.insert(0, next.over(k));
        }
        Ok(coefficients)
    }

    /// Extends the powers of `x` up to the `n`-th.
    fn extend_powers(&self, powers: &mut Vec<Element>, x: &Element, n: usize) -> Result<()> {
        while powers.len() <= n {
            let next = powers.last().map_or(Ok(Element::integer(1)), |last| self.mul(last, x))?;
            powers.push(next);
        }
        Ok(())
    }

    /// A polynomial at an element whose powers are known.
    fn combine(&self, coefficients: &[Element], powers: &[Element]) -> Result<Element> {
        let mut pairs = coefficients.iter().zip(powers);
        pairs.try_fold(Element::integer(0), |sum, (c, power)| Ok(sum.plus(&self.mul(c, power)?)))
    }

    /// A multiplier that takes `x` from `level` to the level below, and the product: up to sign,
    /// the norm.
    fn rationalize(&self, x: &Element, level: usize) -> Result<(Element, Element)> {
        let step = &self.steps[level - 1];
        if let Some(square) = step.square() {
            let mut conjugate = x.clone();
            conjugate.num.iter_mut().skip(step.below).for_each(|c| *c = -&*c);
            let a = x.coefficient(0, step.below);
            let b = x.coefficient(1, step.below);
            let norm = self.mul(&a, &a)?.minus(&self.mul(&self.mul(&b, &b)?, square)?);
            return Ok((conjugate, norm));
        }
        let mut powers = Vec::new();
        self.extend_powers(&mut powers, x, step.degree)?;
        let sums: Vec<_> = powers[1..].iter().map(|y| self.trace(y, level, level - 1)).collect();
        let polynomial = self.newton(&sums)?;
        Ok((self.combine(&polynomial[1..], &powers)?, polynomial[0].negated()))
    }

    /// The norm from level `from` down to level `to`. Its sign is right for square root steps.
    pub fn norm(&self, x: &Element, from: usize, to: usize) -> Result<Element> {
        (to..from).rev().try_fold(x.clone(), |x, level| Ok(self.rationalize(&x, level + 1)?.1))
    }

    /// An integer of which the norm of an integral element is a power, up to sign. It passes over
    /// the steps that would only raise it to their degree.
    pub(super) fn least_norm(&self, x: &Element) -> Result<Int> {
        match &x.num[..] {
            [] => Ok(Int::ZERO),
            [integer] => Ok(integer.clone()),
            _ => self.least_norm(&self.rationalize(x, self.level_of(x))?.1),
        }
    }

    pub fn inverse(&self, x: &Element) -> Result<Element> {
        match &x.num[..] {
            [] => Err(Stop::DivisionByZero),
            [num] => Ok(Element::new(vec![x.den.clone()], num.clone())),
            _ => {
                self.ring.budget.allow_for_gcd(x.bits())?;
                let content = x.content();
                let primitive = x.scaled(&x.den, &content);
                let (multiplier, norm) = self.rationalize(&primitive, self.level_of(x))?;
                self.mul(&multiplier, &self.inverse(&norm)?.scaled(&x.den, &content))
            }
        }
    }

    /// The monic minimal polynomial over the rationals.
    pub fn minimal_polynomial(&self, x: &Element) -> Result<Vec<Element>> {
        Ok(self.minimal_polynomial_within(x, usize::MAX)?.unwrap_or_default())
    }

    /// Likewise, unless its degree is above a bound. The characteristic polynomial is a power of
    /// it, so its degree divides the field's.
    pub fn minimal_polynomial_within(
        &self,
        x: &Element,
        most: usize,
    ) -> Result<Option<Vec<Element>>> {
        let level = self.level_of(x);
        let total = self.degree(level);
        let mut powers = Vec::new();
        for degree in (1..=total.min(most)).filter(|&degree| total.is_multiple_of(degree)) {
            self.extend_powers(&mut powers, x, degree)?;
            let sum = |power| self.trace(power, level, 0).over(total / degree);
            let polynomial = self.newton(&powers[1..].iter().map(sum).collect::<Vec<_>>())?;
            if degree == total || self.combine(&polynomial, &powers)?.is_zero() {
                return Ok(Some(polynomial));
            }
        }
        Ok(None)
    }
}
