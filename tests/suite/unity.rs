//! Roots of unity, and minimal polynomials.

use denest::{Equality, Error, Limit, Simplifier};

use crate::helpers::{assert_gives, built, expr, outcome, verified};

fn with_unity() -> Simplifier {
    built(Simplifier::builder().roots_of_unity(true))
}

#[track_caller]
fn assert_falls(text: &str, from: u32, to: u32, rule: &str) {
    assert_eq!(
        outcome(&Simplifier::new(), text).output.depth(),
        from,
        "{text} without roots of unity"
    );
    let result = verified(&with_unity(), text);
    assert_eq!((result.output.depth(), result.stopped), (to, None), "{text} gave {result}");
    assert!(result.rules.iter().any(|name| name == rule), "{text} took {:?}", result.rules);
    assert_eq!(
        Simplifier::new().equal(&result.input, &result.output),
        Ok(Equality::Equal),
        "{text}"
    );
}

#[test]
fn cyclic_groups() {
    assert_falls("sqrt(13 + 2*sqrt(13))", 2, 1, "abelian");
    assert_falls(
        "cbrt((13*(-5 + 3*sqrt(-3)))/2) + cbrt((13*(-5 - 3*sqrt(-3)))/2)",
        2,
        1,
        "abelian",
    );
    assert_gives(
        &with_unity(),
        &[("sqrt(2 + sqrt(2 + sqrt(2 + sqrt(2))))", "zeta(64) + zeta(64)^63")],
    );
}

#[test]
fn abelian_groups_that_are_not_cyclic() {
    assert_falls("sqrt(2 + sqrt(2)) + sqrt(5 + 2*sqrt(5))", 2, 1, "abelian");
    assert_falls("sqrt(7 + sqrt(5) + sqrt(30 + 6*sqrt(5)))", 2, 1, "abelian");
}

#[test]
fn groups_that_are_not_abelian() {
    // Dihedral of order 8, and a cube root of 2 times a ninth root of unity.
    assert_falls("sqrt(1 + sqrt(2))", 2, 1, "resolvents");
    assert_falls("sqrt(2 + I) + sqrt(2 - I)", 2, 1, "resolvents");
    assert_falls("cbrt(7 + 21*sqrt(-3))", 2, 1, "resolvents");
}

#[test]
fn depth_three_falls_to_two() {
    assert_falls("sqrt(3 + sqrt(2 + sqrt(2)))", 3, 2, "abelian");
    // No part of this is abelian.
    assert_falls("sqrt(1 + sqrt(1 + sqrt(2)))", 3, 2, "resolvents");
}

#[test]
fn a_splitting_field_with_the_group_s4_finishes() {
    // A root of x^4 + x + 1 by Ferrari's formula. The derived series has three steps.
    let y = "(cbrt(1/2 + sqrt(-229/108)) + cbrt(1/2 - sqrt(-229/108)))";
    let result = verified(&with_unity(), &format!("(sqrt({y}) + sqrt(-{y} - 2/sqrt({y})))/2"));
    assert_eq!((result.input.depth(), result.output.depth(), result.stopped), (4, 3, None));
}

#[test]
fn it_applies_only_where_it_lowers_the_depth() {
    assert_gives(
        &with_unity(),
        &[
            ("sqrt(2 + sqrt(3))", "(sqrt(2) + sqrt(6))/2"),
            ("sqrt(1 + sqrt(3))", "sqrt(1 + sqrt(3))"),
        ],
    );
    assert_gives(
        &Simplifier::new(),
        &[
            ("sqrt(2 + sqrt(2))", "sqrt(2 + sqrt(2))"),
            ("zeta(7)^8", "zeta(7)"),
            ("zeta(4) + zeta(2)", "I - 1"),
        ],
    );
}

#[test]
fn past_the_limit_the_input_stays_and_says_so() {
    let result = outcome(&with_unity(), "root(1 + sqrt(2) + cbrt(3), 7)");
    assert_eq!(
        (&result.output, result.stopped, result.proved_minimal()),
        (&result.input, Some(Limit::Degree), false)
    );
}

#[test]
fn minimal_polynomials() {
    let simplifier = Simplifier::new();
    for (text, expected) in [
        ("sqrt(5 + 2*sqrt(6))", "x^4 - 10*x^2 + 1"),
        ("cbrt(cbrt(2) - 1)", "x^9 + 3*x^6 + 3*x^3 - 1"),
        ("sqrt(2 + sqrt(2)) + sqrt(2 - sqrt(2))", "x^4 - 8*x^2 + 8"),
        ("zeta(9) + zeta(9)^8", "x^3 - 3*x + 1"),
        ("(1 + I)/3", "9*x^2 - 6*x + 2"),
        ("-2/3", "3*x + 2"),
        ("0", "x"),
    ] {
        assert_eq!(simplifier.minimal_polynomial(&expr(text)).unwrap().to_string(), expected);
    }
    assert_eq!(simplifier.minimal_polynomial(&expr("pi")), Err(Error::NotAlgebraic));
}
