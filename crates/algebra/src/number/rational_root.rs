//! Rational roots of a polynomial, by isolation. No divisor is ever listed.
//!
//! A rational root of a monic integer polynomial is an integer, and a polynomial is monotone
//! between neighbouring roots of its derivative.

use super::Int;
use crate::{Budget, Result};

/// The greatest rational root as a numerator and a denominator. The coefficients start with the
/// constant one and end with one that is not zero.
pub fn greatest(coefficients: &[Int], budget: &Budget) -> Result<Option<(Int, Int)>> {
    let Some((leading, lower)) = coefficients.split_last() else { return Ok(None) };
    let degree = lower.len();
    budget.spend_products(degree * degree, leading.bits() * degree as u64, leading.bits())?;
    // Put x = y / |leading|, which makes the polynomial monic in y.
    let (scale, sign) = (leading.abs(), Int::from(leading.signum()));
    let scaled = |(k, c): (usize, &Int)| &(c * &sign) * &scale.pow((degree - 1 - k) as u32);
    let monic: Vec<Int> = lower.iter().enumerate().map(scaled).chain([Int::ONE]).collect();
    // Fujiwara's bound.
    let bits = (0..degree).map(|k| monic[k].bits().div_ceil((degree - k) as u64)).max();
    let bound = Int::ONE.shl(bits.unwrap_or(0) + 2);
    let marks = brackets(&monic, &bound, budget)?;
    Ok(marks.into_iter().rev().find(|y| evaluate(&monic, y).is_zero()).map(|y| (y, scale)))
}

fn evaluate(polynomial: &[Int], x: &Int) -> Int {
    polynomial.iter().rev().fold(Int::ZERO, |sum, c| &(&sum * x) + c)
}

/// Increasing integers from `-bound` to `bound` that include the floor and the ceiling of every
/// real root.
fn brackets(polynomial: &[Int], bound: &Int, budget: &Budget) -> Result<Vec<Int>> {
    if polynomial.len() <= 1 {
        return Ok(vec![-bound, bound.clone()]);
    }
    let derivative: Vec<Int> = (1..polynomial.len()).map(|k| &polynomial[k] * &k.into()).collect();
    let turns = brackets(&derivative, bound, budget)?;
    let mut marks = turns.clone();
    for pair in turns.windows(2) {
        let (mut low, mut high) = (pair[0].clone(), pair[1].clone());
        let sign = evaluate(polynomial, &low).signum();
        if sign * evaluate(polynomial, &high).signum() >= 0 {
            continue;
        }
        while &high - &low > Int::ONE {
            let terms = polynomial.len();
            budget.spend_products(2 * terms, bound.bits() * terms as u64, bound.bits())?;
            let middle = (&low + &high).shr(1);
            if evaluate(polynomial, &middle).signum() == sign {
                low = middle;
            } else {
                high = middle;
            }
        }
        marks.extend([low, high]);
    }
    marks.sort_unstable();
    marks.dedup();
    Ok(marks)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn root(coefficients: &[i64]) -> Option<f64> {
        let polynomial: Vec<Int> = coefficients.iter().map(|&c| c.into()).collect();
        let found = greatest(&polynomial, &Budget::default()).unwrap();
        found.map(|(top, bottom)| top.approximate(0) / bottom.approximate(0))
    }

    #[test]
    fn finds_simple_and_repeated_roots_and_nothing_else() {
        assert_eq!(root(&[-52, -3, 0, 1]), Some(4.0));
        assert_eq!(root(&[9, 12, 4]), Some(-1.5));
        assert_eq!(root(&[6, -5, 1]), Some(3.0));
        assert_eq!(root(&[1, -2]), Some(0.5));
        assert_eq!(root(&[-2, 0, 1]), None);
        assert_eq!(root(&[7]), None);
    }
}
