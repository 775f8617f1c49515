//! Options that shape a result: branches, assumptions and decimals.

use denest::{CostFunction, Error, Expr, Kind, Preference, Simplifier, System};

use crate::helpers::{assert_gives, built, expr, outcome, verified};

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
            ("(1 + I*f(x))^2 - (1 - I*f(x))^2", "4*I*f(x)"),
        ],
    );
}

#[test]
fn numbers_like_terms_and_like_bases_are_gathered() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("(1/3)*sqrt(2+sqrt(3))*x", "(sqrt(2) + sqrt(6))*x/6"),
            ("f(x)/(2*a)/9", "f(x)/(18*a)"),
            ("root(-x, 4) + root(-x, 4)", "2*root(-x, 4)"),
            ("exp(1)^x", "exp(x)"),
            ("(-1)^(1/3)*cos(x)", "(-1)^(1/3)*cos(x)"),
            ("(1 + x)*y*sqrt(1 + x)", "(1 + x)^(3/2)*y"),
        ],
    );
}

#[test]
fn without_rules_no_root_is_denested_or_merged() {
    let every = Simplifier::builder().canonical(true).assume("x > 0, y > 0");
    let names: Vec<String> = built(every.clone()).rules().map(|rule| rule.name().into()).collect();
    for builder in [every.clone(), every.canonical(false)] {
        let bare = built(names.iter().fold(builder, |builder, name| builder.without(name)));
        for text in ["(1+sqrt(2))*sqrt(3-2*sqrt(2))", "sqrt(5 + 2*sqrt(6))"] {
            assert_eq!(outcome(&bare, text).output.depth(), 2, "{text}");
        }
        assert_gives(&bare, &[("sqrt(x)*sqrt(y)", "sqrt(x)*sqrt(y)")]);
    }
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

#[test]
fn a_root_that_arithmetic_makes_is_denested_in_the_same_run() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("cbrt(3+2*sqrt(2))*root(3+2*sqrt(2),6)", "1 + sqrt(2)"),
            ("abs(sqrt(1+sqrt(2))+I*sqrt(2+sqrt(2)))", "1 + sqrt(2)"),
            ("sqrt(zeta(200))", "zeta(400)"),
        ],
    );
}

#[test]
fn a_plainly_shorter_form_wins_and_a_short_one_keeps_its_shape() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("x - x", "0"),
            ("x*1 + 0", "x"),
            ("(x + 1)^9 + y - y", "(x + 1)^9"),
            ("-1/(1/10^50)", "-10^50"),
            ("a/2/(3*b)", "a/(6*b)"),
            ("1 + x", "1 + x"),
            ("y*(x + 1)", "y*(x + 1)"),
            ("b/a + a*b", "b/a + a*b"),
        ],
    );
}

#[test]
fn the_cost_can_be_chosen_or_supplied() {
    struct FewestRoots;
    impl CostFunction for FewestRoots {
        type Cost = usize;
        fn cost(&self, form: &Expr, costs: impl FnMut(&Expr) -> usize) -> usize {
            usize::from(matches!(form.kind(), Kind::Root(..)))
                + form.children().map(costs).sum::<usize>()
        }
    }
    let long = "root(1 + 2*sqrt(sqrt(5) - 2), 8)";
    let ramanujan = "cbrt(cbrt(2) - 1)";
    assert_eq!(outcome(&Simplifier::new(), long).output.depth(), 2);
    let by = |preference| built(Simplifier::builder().prefer(preference));
    assert_gives(
        &by(Preference::Length),
        &[(long, long), ("sqrt(8) + sqrt(3 + sqrt(8))*x", "sqrt(8) + (1 + sqrt(2))*x")],
    );
    assert_gives(
        &by(Preference::N),
        &[(ramanujan, ramanujan), ("sqrt(3 + sqrt(8))", "1 + sqrt(2)")],
    );
    assert_gives(
        &built(Simplifier::builder().cost(FewestRoots)),
        &[(ramanujan, ramanujan), ("sqrt(3 + sqrt(8))", "1 + sqrt(2)")],
    );
}

#[test]
fn a_part_that_is_exactly_zero_is_left_out_of_the_digits() {
    for (text, digits) in [
        ("log(-1)", "3.1416*I"),
        ("acos(2)", "1.3170*I"),
        ("acosh(1/2)", "1.0472*I"),
        ("asinh(I/2)", "0.52360*I"),
        ("I^I", "0.20788"),
        ("log(1)", "0"),
    ] {
        let found = Simplifier::new().decimal(&expr(text), 5).unwrap();
        assert_eq!(found.as_deref(), Some(digits), "{text}");
    }
}

#[test]
fn an_exponent_that_turns_out_to_be_a_fraction_takes_the_real_root_too() {
    let real = built(Simplifier::builder().real_roots(true));
    assert_gives(
        &real,
        &[
            ("(-32)^(sin(pi/2)/5)", "-2"),
            ("(-32)^(sin(pi/2)/5) = -2", "true"),
            ("(-8)^(1/(sqrt(3 + sqrt(8)) - sqrt(2) + 2))", "-2"),
            ("x^(cos(0)/3)", "cbrt(x)"),
            ("abs((-8)^(2*cos(pi/3)/3) + 2)", "0"),
        ],
    );
    let digits = |text| real.decimal(&expr(text), 3).unwrap();
    assert_eq!(digits("(-1)^pi").as_deref(), Some("-0.903 - 0.430*I"));
    assert_eq!(digits("(-8)^(log(pi)/log(pi^3))"), None);

    for (text, expected) in [
        ("(-8)^(1/sqrt(9))", "-2"),
        ("(-8)^(sin(%pi/2)/3) = -2", "true"),
        ("(x - 1)^(2*cos(0)/3)", "cbrt(x - 1)^2"),
        ("(-8)^(y/(3*y))", "-2"),
    ] {
        let input = Expr::read(text, System::Maxima).unwrap();
        assert_eq!(Simplifier::new().simplify(&input).unwrap().to_string(), expected, "{text}");
    }
}

#[test]
fn a_statement_has_digits_only_where_each_item_is_a_constant() {
    let simplifier = built(Simplifier::builder().digits(3));
    for (text, digits) in [
        ("x^2 < 3", None),
        ("x^2 = 3", None),
        ("[x, sqrt(2)]", None),
        ("[x = sqrt(2), y -> 3, pi]", Some("1.41, 3.00, 3.14")),
    ] {
        assert_eq!(outcome(&simplifier, text).decimal.as_deref(), digits, "{text}");
    }
}

#[test]
fn a_part_that_is_not_proved_zero_is_left_out_with_a_note() {
    let simplifier = built(Simplifier::builder().digits(3));
    let hidden = outcome(&simplifier, "exp(1 + log(-2))");
    assert_eq!(hidden.decimal.as_deref(), Some("-5.44"));
    assert!(hidden.notes[0].contains("not proved to be 0"));
    assert_eq!(simplifier.decimal(&hidden.input, 3), Ok(None));
    assert_eq!(outcome(&simplifier, "log(2) + log(pi) - log(2*pi)").decimal, None);
}

#[test]
fn a_root_of_mathematica_that_is_not_real_gets_a_note() {
    let notes = |text| outcome(&Simplifier::new(), text).notes;
    assert!(notes("Root[#^5 - # - 1 &, 2, 1]")[0].contains("leaves their order open"));
    assert!(notes("Root[#^5 - # - 1 &, 1, 1]").is_empty());
}

#[test]
fn a_preference_comes_before_the_forms_that_shipped_rules_force() {
    let by_length = built(Simplifier::builder().prefer(Preference::Length));
    for text in ["conjugate((1 + I)^(1/6))", "re((1 + I)^(1/6))", "sign(1 + sqrt(1 + I))"] {
        let output = outcome(&by_length, text).to_string();
        assert!(output.len() <= text.len(), "{text} gave {output}");
    }
}

#[test]
fn a_power_that_undoes_a_root_leaves_the_radicand_below_the_bar() {
    let by_length = built(Simplifier::builder().prefer(Preference::Length));
    for text in ["sqrt(sqrt(2) - 3 + sqrt(-3))^(-2)", "root(1 + cbrt(5) + sqrt(7), 4)^(-4)"] {
        verified(&by_length, text);
    }
}

#[test]
fn a_sum_of_surds_is_as_short_after_one_run_as_after_two() {
    let by_length = built(Simplifier::builder().prefer(Preference::Length));
    let first = verified(
        &by_length,
        "-4/3 - 10^(1/3)/(3*(-1/2 - sqrt(3)*I/2)) - 10^(2/3)*(-1/2 - sqrt(3)*I/2)/3",
    )
    .output;
    assert_eq!(outcome(&by_length, &first.to_string()).output, first);
}
