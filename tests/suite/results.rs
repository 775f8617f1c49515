//! Options that shape a result: branches, assumptions and decimals.

use denest::{Error, Simplifier};

use crate::helpers::{assert_gives, built, expr, outcome};

#[test]
fn results_print_as_a_person_writes_them() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("sqrt(3 - 2*sqrt(2))", "sqrt(2) - 1"),
            ("sqrt(2 + sqrt(3))", "(sqrt(2) + sqrt(6))/2"),
            ("(2 + sqrt(6))/sqrt(2)", "sqrt(2) + sqrt(3)"),
            ("root(3 + 2*sqrt(2), 6)", "cbrt(1 + sqrt(2))"),
            ("sqrt(2 + sqrt(2))*sqrt(2 - sqrt(2))", "sqrt(2)"),
            ("sqrt(1 + sqrt(2)) + sqrt(3 + 2*sqrt(2))", "1 + sqrt(2) + sqrt(1 + sqrt(2))"),
            ("x*sqrt(8)", "2*x*sqrt(2)"),
        ],
    );
}

#[test]
fn real_roots_changes_only_odd_roots_of_negative_numbers() {
    let real = built(Simplifier::builder().real_roots(true));
    assert_gives(
        &real,
        &[
            ("(-8)^(1/3)", "-2"),
            ("(-8)^(2/3)", "4"),
            ("(-4)^(1/2)", "2*I"),
            ("(2 - sqrt(5))^(1/3)", "(1 - sqrt(5))/2"),
            ("x^(1/3)", "cbrt(x)"),
        ],
    );
    assert!(outcome(&real, "(-8)^(1/3)").branch_matters);
    assert!(!outcome(&real, "8^(1/3) + cbrt(-8)").branch_matters);
    // The output reads back under the same option.
    let root = outcome(&real, "(-1)^(1/10)*(-1)^(1/10)").to_string();
    assert_eq!(outcome(&real, &format!("({root}) - zeta(10)")).to_string(), "0");
}

#[test]
fn contradictory_assumptions_are_an_error() {
    for text in [
        "x > 0, x < 0",
        "x >= 2, x <= 1",
        "x > y, y > x",
        "x > 1, y > x, y < 0",
        "1 > 2",
        "x^2 < 0",
        "x = 0, x != 0",
        "x",
        "x > pi, x < 3",
    ] {
        assert!(
            matches!(Simplifier::builder().assume(text).build(), Err(Error::Assumption { .. })),
            "{text}"
        );
    }
    for text in ["x >= 1, x <= 1", "0 < x < y < 1", "x ≥ 1", ""] {
        assert!(Simplifier::builder().assume(text).build().is_ok(), "{text}");
    }
}

#[test]
fn decimals_are_correctly_rounded() {
    let simplifier = Simplifier::new();
    for (text, digits, expected) in [
        ("sqrt(2)", 20, Some("1.4142135623730950488")),
        ("sqrt(199999 - 600*sqrt(111110))", 10, Some("0.001581142783")),
        ("1/8", 2, Some("0.12")),
        ("1/8 + 10^(-300)*sqrt(2)", 2, Some("0.13")),
        ("sqrt(2 + sqrt(2))*sqrt(2 - sqrt(2))/sqrt(2)", 3, Some("1.00")),
        ("sqrt(99.9999)", 3, Some("10.0")),
        ("-10^30*sqrt(2)", 3, Some("-1.41e30")),
        ("sqrt(3 - 4*I)", 2, Some("2.0 - 1.0*I")),
        ("pi", 12, Some("3.14159265359")),
        ("sqrt(8) - 2*sqrt(2)", 5, Some("0")),
        ("x", 5, None),
    ] {
        assert_eq!(simplifier.decimal(&expr(text), digits).unwrap().as_deref(), expected, "{text}");
    }
}
