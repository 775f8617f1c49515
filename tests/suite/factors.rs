//! The factored normal form over symbols.

use denest::{Equality, Error, Simplifier};
use fastrand::Rng;

use crate::generate::pick;
use crate::helpers::{Arbitrary, assert_gives, built, case_count, expr, outcome};
use crate::numeric::same_value_at;

fn assuming(conditions: &str) -> Simplifier {
    built(Simplifier::builder().assume(conditions))
}

#[test]
fn a_power_of_a_radicand_joins_its_root_though_the_radicand_is_factored() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("sqrt(p*(q + x)^3)/(p*(q + x)^3)", "1/sqrt(p*(q + x)^3)"),
            ("p*k*x^3*sqrt(k*x^2) + q*k*x^4*sqrt(k*x^2)", "x*(k*x^2)^(3/2)*(p + q*x)"),
            ("x*sqrt((p + q*x^2)^2)/(p + q*x^2)^4", "x/((p + q*x^2)^2)^(3/2)"),
        ],
    );
}

#[test]
fn forms_are_factored_and_a_radicand_joins_its_root() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("x*sqrt(4+x^2) - 4*x/sqrt(4+x^2)", "x^3/sqrt(4 + x^2)"),
            ("((1-x)^(3/2))^6", "(1 - x)^9"),
            ("a^2*sqrt(x) + 2*a*b*x^(5/2) + b^2*x^(9/2)", "sqrt(x)*(a + b*x^2)^2"),
            ("(x^2+1)^2*sqrt(x^2+1)*(x^2+1)^(1/3)", "(x^2 + 1)^(17/6)"),
            ("1/(x - 1) - 1/(x + 1) - 2/(x^2 + 1)", "4/(x^4 - 1)"),
            ("sqrt(1-x)*sqrt(1+x)", "sqrt(1 - x^2)"),
            ("x^(n+1)/x^n", "x"),
            ("x^(n + 1) - x*x^n", "0"),
            ("2*(x + 1)^5/(y + 2) + I*(x + 1)^5/(y + 2)", "(2 + I)*(x + 1)^5/(y + 2)"),
            ("1/(2*sqrt(1 + (3*y/2 + 1/2)^2))", "1/sqrt(9*y^2 + 6*y + 5)"),
            ("1/(3*y^2) - sqrt(4 - y^2)/(3*y^2)", "(1 - sqrt(4 - y^2))/(3*y^2)"),
            // These are short already.
            ("x^2 - 1", "x^2 - 1"),
            ("1 + 1/x", "1 + 1/x"),
            ("sqrt(x - 1)*sqrt(x + 1)", "sqrt(x - 1)*sqrt(x + 1)"),
        ],
    );
}

#[test]
fn a_factor_with_surds_cancels_against_its_expanded_powers() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("(x^2 + 2*sqrt(2)*x + 2)/(x + sqrt(2))^3", "1/(x + sqrt(2))"),
            (
                "sqrt(x)*(sqrt(2) + q*x)^3 + x^(3/2)*(sqrt(2) + q*x)^3",
                "sqrt(x)*(sqrt(2) + q*x)^3*(x + 1)",
            ),
            (
                "1/(sqrt(3) + p*x)^(3/2) - p*x/(sqrt(3) + p*x)^(5/2)",
                "sqrt(3)/(sqrt(3) + p*x)^(5/2)",
            ),
        ],
    );
}

#[test]
fn a_factor_that_shows_only_over_the_surds_cancels() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("(x + sqrt(2))/(x^2 - 2)", "1/(x - sqrt(2))"),
            ("(x^2 + 1)/(x^2 + 2*I*x - 1)", "(x - I)/(x + I)"),
            ("(x^2 - sqrt(2)*x + 1)/(x^4 + 1)", "1/(x^2 + sqrt(2)*x + 1)"),
            (
                "(x^2 + 3*sqrt(2)*x*y + 4*y^2)/(x^2 + 4*sqrt(2)*x*y + 6*y^2)",
                "(x + 2*sqrt(2)*y)/(x + 3*sqrt(2)*y)",
            ),
            ("(sin(t) + sqrt(2))/(sin(t)^2 - 2)", "1/(sin(t) - sqrt(2))"),
            ("(1 - y^2 - 2*y*I)*cbrt(1 + I*y)^2/(y^2 + 1)^2", "1/cbrt(1 + I*y)^4"),
            // What is left would be longer.
            ("(x - cbrt(2))/(x^3 - 2)", "(x - cbrt(2))/(x^3 - 2)"),
        ],
    );
}

#[test]
fn a_radicand_joins_its_root_though_it_has_the_factor_only_over_the_surds() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("sqrt(I*y^2 + 1)/(y^2 - I)", "I/sqrt(I*y^2 + 1)"),
            ("sqrt(2*y + sqrt(2))*z/(sqrt(2)*y + 1)^2", "2*z/(2*y + sqrt(2))^(3/2)"),
            // With the root below the bar, this would have no value at the square root of 2.
            ("sqrt(y^2 - 2)/(y + sqrt(2))", "sqrt(y^2 - 2)/(y + sqrt(2))"),
        ],
    );
}

#[test]
fn a_quotient_over_surds_keeps_its_value_and_a_second_run_changes_nothing() {
    let simplifier = Simplifier::new();
    for seed in 0..case_count(60) as u64 {
        let mut random = Rng::with_seed(seed);
        let surd = pick(&mut random, &["sqrt(2)", "sqrt(3)", "I", "cbrt(2)"]);
        let mut sum = || {
            let [a, b, c] = [(); 3].map(|()| random.i32(1..5));
            let rest = pick(&mut random, &["1", "y", "x*y", "x^2"]);
            format!("(({a} + {surd})*x - ({b}*{surd} - {c})*{rest})")
        };
        let [shared, above, below] = [sum(), sum(), sum()];
        let expanded = built(Simplifier::builder().canonical(true));
        let [a, b] = [above, below].map(|own| outcome(&expanded, &format!("{shared}*{own}")));
        let once = outcome(&simplifier, &format!("({a})/({b})"));
        let point = |name: &str| if name == "x" { (0.5, 0.25) } else { (-3.0, 1.0) };
        assert_eq!(same_value_at(&once.input, &once.output, &point), Some(true), "{}", once.input);
        assert_eq!(simplifier.simplify(&once.output).unwrap().output, once.output);
    }
}

#[test]
fn a_square_over_surds_is_factored_in_the_first_run_under_roots_that_merge() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("sqrt(sqrt(-5*(y + sqrt(8))^2))", "root(-5*(y + 2*sqrt(2))^2, 4)"),
            ("root(sqrt(-2*(sqrt(2) + y)^2), 4)", "root(-2*(sqrt(2) + y)^2, 8)"),
            ("root(sqrt(-2*(sqrt(2) - x)^2), 6)^(-2)", "(-2*(sqrt(2) - x)^2)^(-1/6)"),
        ],
    );
}

#[test]
fn the_parts_are_factored_though_the_factored_whole_loses() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("(a^2 + 2*a*x + x^2)^(3/2)*(a + x)*(d + x)^7", "((a + x)^2)^(3/2)*(a + x)*(d + x)^7"),
            (
                "(p^2 - 2*p*y + y^2)^(5/2)*(p - y)*(q + 3*y)^8",
                "((p - y)^2)^(5/2)*(p - y)*(q + 3*y)^8",
            ),
        ],
    );
}

#[test]
fn all_that_the_terms_share_goes_before_the_bracket() {
    assert_gives(
        &Simplifier::new(),
        &[
            (
                "2*q*x^5*sqrt(1 + x) + 3*p*x^5*sqrt(1 + x)/(2 + y) + r*x^5*sqrt(1 + x)*f(y)",
                "x^5*sqrt(1 + x)*(3*p/(2 + y) + 2*q + r*f(y))",
            ),
            ("2*(2 - k*x)^(3/2)/(3*k) - 8*sqrt(2 - k*x)/k", "-2*sqrt(2 - k*x)*(k*x + 10)/(3*k)"),
            ("2*atan(x)/sqrt(2*sqrt(3) - 3)", "(3*root(12, 4) + root(108, 4))*atan(x)/3"),
            (
                "5*p^8*f(x)/(16*q^4) - sqrt(p - x)*(p^3 + 3*p^2*x - 2*p*x^2)/(48*q^4) - x^3*sqrt(p - x)/(6*q^4)",
                "(15*p^8*f(x) - sqrt(p - x)*(p + 4*x)*(p^2 - p*x + 2*x^2))/(48*q^4)",
            ),
        ],
    );
}

#[test]
fn terms_with_the_same_roots_are_collected() {
    assert_gives(
        &Simplifier::new(),
        &[
            (
                "4*f(x)*sqrt(1 - k*x^2) + 3*sqrt(p + q*x)*g(x) - sqrt(1 - k*x^2)*h(x) + x*sqrt(p + q*x)*h(x) + 2*sqrt(1 - k*x^2)*g(x)",
                "sqrt(1 - k*x^2)*(4*f(x) + 2*g(x) - h(x)) + sqrt(p + q*x)*(x*h(x) + 3*g(x))",
            ),
            (
                "p*sqrt(1 + x)*f(x)/sqrt(2 + x^2) + 3*sqrt(1 + x)*g(x)/sqrt(2 + x^2) + sqrt(3 - x)*x",
                "sqrt(1 + x)*(p*f(x) + 3*g(x))/sqrt(2 + x^2) + x*sqrt(3 - x)",
            ),
        ],
    );
}

#[test]
fn a_number_goes_under_the_bar_that_a_term_has() {
    assert_gives(
        &Simplifier::new(),
        &[(
            "3*f(x)/(8*k) + x*sqrt(1 + x)/(4*p^2) + sqrt(1 + x)/(8*p^2) + x^2*sqrt(1 + x)/(8*p^2)",
            "3*f(x)/(8*k) + (1 + x)^(5/2)/(8*p^2)",
        )],
    );
}

#[test]
fn a_surd_goes_back_under_a_root_on_either_side_of_the_bar() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("1/(2*sqrt(1 + (5*x/2 - 1/2)^2))", "1/sqrt(25*x^2 - 10*x + 5)"),
            ("x/sqrt(2 + 2*x) + y/sqrt(2*x + 2)", "(x + y)/sqrt(2 + 2*x)"),
            ("(2*y + 2)^(3/2) + y*(2*y + 2)^(3/2)", "(2*y + 2)^(5/2)/2"),
            ("y*(3*y + 3)^(2/3) + (3*y + 3)^(2/3)", "(3*y + 3)^(5/3)/3"),
            (
                "2*(2*y + 2)^(3/2)/sqrt(7*y + 3) + 2*y*(2*y + 2)^(3/2)/sqrt(7*y + 3)",
                "(2*y + 2)^(5/2)/sqrt(7*y + 3)",
            ),
            ("x/(3 + 6*x)^(1/3) + y/(6*x + 3)^(1/3)", "(x + y)/(3 + 6*x)^(1/3)"),
        ],
    );
}

#[test]
fn factors_with_unlike_exponents_are_multiplied_where_that_is_shorter() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("1/((y - 2)^2*(y + 2)*(y^2 + 4)*(y^4 + 16))", "1/((y - 2)*(y^8 - 256))"),
            ("1/((y + 1)*(y - 1)^3*(y^2 + 1)^3*(y^4 + 1)^3)", "(y + 1)^2/(y^8 - 1)^3"),
        ],
    );
}

#[test]
fn a_radicand_with_surds_or_roots_splits_a_sum_in_order_to_join_its_root() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("cbrt(p + I*y)*cbrt(p - I*y)^2/(p^2 + y^2)^2", "1/(cbrt(p + I*y)^5*cbrt(p - I*y)^4)"),
            (
                "(p + q*sqrt(y))^(1/4)*(p - q*sqrt(y))^(3/4)/(p^2 - q^2*y)^3",
                "1/((p + q*sqrt(y))^(11/4)*(p - q*sqrt(y))^(9/4))",
            ),
            // The other way round, the sums split the radicand.
            (
                "sqrt(p^2 - q^2*y)*(p - q*sqrt(y))^3/(p + q*sqrt(y))^9",
                "(p^2 - q^2*y)^(7/2)/(p + q*sqrt(y))^12",
            ),
        ],
    );
}

#[test]
fn a_radicand_keeps_its_fractions_where_clearing_them_would_leave_a_surd() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("1/sqrt(p + y^2/2) - y^2/(2*(p + y^2/2)^(3/2))", "p/(p + y^2/2)^(3/2)"),
            ("y*sqrt(p + y/3) + 3*p*sqrt(p + y/3)", "3*(p + y/3)^(3/2)"),
            ("3*y^2*(y^2 - 2)^3*sqrt(3*(y^2 - 2)^3)", "y^2*(3*(y^2 - 2)^3)^(3/2)"),
            ("y/sqrt(1 + y^2/4) - y^3/(4*(1 + y^2/4)^(3/2))", "8*y/(y^2 + 4)^(3/2)"),
        ],
    );
}

#[test]
fn a_surd_cancels_against_the_terms_of_a_sum() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("sqrt(3)*y^4/(sqrt(3)*p*y^4 + 3)", "y^4/(p*y^4 + sqrt(3))"),
            ("cbrt(2)*(y + 1)^2/(cbrt(2)*p*y + 2*q)", "(y + 1)^2/(p*y + cbrt(4)*q)"),
            ("(sqrt(3) - 1)*y/((sqrt(3) - 1)*p*y + 2)", "y/(p*y + 1 + sqrt(3))"),
            ("y^2*I/((p*I - y)*(p + I*y))", "-y^2/(p*I - y)^2"),
        ],
    );
}

#[test]
fn a_number_cancels_against_the_terms_of_a_sum_however_little_that_saves() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("(2*x + 2)/(2*sqrt(x^2 + 2*x))", "(x + 1)/sqrt(x^2 + 2*x)"),
            ("(6*x + 6)/(3*log(x^2 + 2*x + 5))", "(2*x + 2)/log(x^2 + 2*x + 5)"),
            ("4*atan(x^2 + 2*x + 5)/(2*x - 6)^2", "atan(x^2 + 2*x + 5)/(x - 3)^2"),
            (
                "(2*x*(a + b) + 2*(y - z))/(2*sqrt(x^2 + 2*x + 5))",
                "(x*(a + b) + y - z)/sqrt(x^2 + 2*x + 5)",
            ),
        ],
    );
}

#[test]
fn a_new_polynomial_is_written_in_powers_of_a_sum_that_the_input_has() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("(s - (p + q*x)^3)*(s + (p + q*x)^3) + t", "s^2 - (p + q*x)^6 + t"),
            ("((x + 3)^3 + 1)*((x + 3)^3 - 1) + 3", "(x + 3)^6 + 2"),
            ("(s + (p + q/x)^3)*(s - (p + q/x)^3)*x^6 + t", "s^2*x^6 - (p*x + q)^6 + t"),
            (
                "(p + I*x)^3/(s + p^3 + 3*I*p^2*x - 3*p*x^2 - I*x^3)",
                "(p + I*x)^3/(s + (p + I*x)^3)",
            ),
            (
                "(p + q*x)^3/(s + t*p^3 + 3*t*p^2*q*x + 3*t*p*q^2*x^2 + t*q^3*x^3)",
                "(p + q*x)^3/(s + t*(p + q*x)^3)",
            ),
            (
                "(p + q*log(y))^3/(s + p^3 + 3*p^2*q*log(y) + 3*p*q^2*log(y)^2 + q^3*log(y)^3)",
                "(p + q*log(y))^3/(s + (p + q*log(y))^3)",
            ),
            (
                "(p + q*sqrt(y))^3/(s + t*p^3 + 3*t*p^2*q*sqrt(y) + 3*t*p*q^2*y + t*q^3*y^(3/2))",
                "(p + q*sqrt(y))^3/(s + t*(p + q*sqrt(y))^3)",
            ),
            ("(1 - u)^2/(u^3 - 3*u^2 + 3*u - 4)", "(1 - u)^2/((u - 1)^3 - 3)"),
            // No product has this sum as a factor, and the first run must find it all the same.
            (
                "4/(q*(-p/q)^(1/3)*((1 + 2*(u + 1)/(-p/q)^(1/3))^2 + 3)) - 1/(q*((-p/q)^(1/3) - u - 1))",
                "(u + 1)*(2*(-p/q)^(1/3) + u + 1)/(p + q*(u + 1)^3)",
            ),
        ],
    );
}

#[test]
fn a_root_of_a_linear_radicand_shows_the_factors_that_its_relation_hides() {
    assert_gives(
        &Simplifier::new(),
        &[
            ("(s^2 + 2*s*t*sqrt(p + q*x) + t^2*p + t^2*q*x)^3", "(s + t*sqrt(p + q*x))^6"),
            (
                "1/(s^3 + 3*s^2*t*cbrt(p + x) + 3*s*t^2*cbrt(p + x)^2 + t^3*p + t^3*x)",
                "1/(s + t*cbrt(p + x))^3",
            ),
            (
                "1/(sqrt(6 + x)*(sqrt(6 + x) - 3))*3/5 + 2/(5*sqrt(6 + x)*(2 + sqrt(6 + x)))",
                "1/(x - sqrt(6 + x))",
            ),
            (
                "1/(y + 10*sqrt(y + 1) + 18 + 4*sqrt(2 + sqrt(y + 1))*(3 + sqrt(y + 1)))",
                "1/(sqrt(2 + sqrt(y + 1)) + 1)^4",
            ),
            (
                "(s*t + (s + t)*sqrt(k*y^2) + k*y^2)*sqrt(s + sqrt(k*y^2))",
                "(s + sqrt(k*y^2))^(3/2)*(t + sqrt(k*y^2))",
            ),
            (
                "(s + t*sqrt(y^3))^(7/2)/t + (s + t*sqrt(y^3))^(5/2)*(t*p - s)/t",
                "(s + t*sqrt(y^3))^(5/2)*(p + sqrt(y^3))",
            ),
            ("1/(s^2 + 2*s*t*sqrt(p + q*y^n) + t^2*p + t^2*q*y^n)", "1/(s + t*sqrt(p + q*y^n))^2"),
            (
                "(s + t*sqrt(1 + exp(y)))^(7/2)/t + (s + t*sqrt(1 + exp(y)))^(5/2)*(t*p - s)/t",
                "(s + t*sqrt(1 + exp(y)))^(5/2)*(p + sqrt(1 + exp(y)))",
            ),
            (
                "(s*t + (s + t)*sqrt(1 + y^(1/3)) + 1 + y^(1/3))*sqrt(s + sqrt(1 + y^(1/3)))",
                "(s + sqrt(1 + y^(1/3)))^(3/2)*(t + sqrt(1 + y^(1/3)))",
            ),
            (
                "(s*t + (s + t)*sqrt(k + 1/y) + k + 1/y)*sqrt(s + sqrt(k + 1/y))",
                "(s + sqrt(k + 1/y))^(3/2)*(t + sqrt(k + 1/y))",
            ),
            (
                "(s*t + (s + t)*sqrt(1 - 1/y^2) + 1 - 1/y^2)*sqrt(s + sqrt(1 - 1/y^2))",
                "(s + sqrt(1 - 1/y^2))^(3/2)*(t + sqrt(1 - 1/y^2))",
            ),
            // The numerator has the denominator for a factor only if q is not 0.
            (
                "(x + w*sqrt(1 + q*x) + w)/(1 + sqrt(1 + q*x))",
                "(x + w*sqrt(1 + q*x) + w)/(1 + sqrt(1 + q*x))",
            ),
        ],
    );
}

#[test]
fn a_power_of_a_sum_of_roots_is_found_though_their_relations_hide_it() {
    assert_gives(
        &Simplifier::new(),
        &[
            (
                "(p + 2*k*y + q + 2*sqrt(p + k*y)*sqrt(q + k*y))/z",
                "(sqrt(p + k*y) + sqrt(q + k*y))^2/z",
            ),
            ("4*y^3 + 9*y + sqrt(y^2 + 3)*(4*y^2 + 3)", "(y + sqrt(y^2 + 3))^3"),
            ("f(8*y^4 + 8*y^2 + 1 - sqrt(y^2 + 1)*(8*y^3 + 4*y))", "f((y - sqrt(y^2 + 1))^4)"),
            ("(p^3 - 3*p*q^2*y^2 + 3*I*p^2*q*y - I*q^3*y^3)*sqrt(y)", "sqrt(y)*(p + q*y*I)^3"),
            (
                "(z + 1)*(p^3 + 3*sqrt(2)*p^2*y + 6*p*y^2 + 2*sqrt(2)*y^3)",
                "(z + 1)*(p + sqrt(2)*y)^3",
            ),
            // With 3 in the place of 4, this would be a square.
            ("2*y^2 + 4 + 2*y*sqrt(y^2 + 3)", "2*y^2 + 4 + 2*y*sqrt(y^2 + 3)"),
        ],
    );
}

#[test]
fn a_root_that_was_multiplied_into_a_sum_cancels() {
    assert_gives(
        &Simplifier::new(),
        &[
            (
                "(p + q*sqrt(y^2 + 3))^(n + 1)/((p + q*sqrt(y^2 + 3))*sqrt(y^2 + 3))",
                "(p + q*sqrt(y^2 + 3))^n/sqrt(y^2 + 3)",
            ),
            (
                "(z + cbrt(1 + y^2))^n/(z*cbrt(1 + y^2)^2 + 1 + y^2)",
                "(z + cbrt(1 + y^2))^(n - 1)/cbrt(1 + y^2)^2",
            ),
            ("(p*sqrt(k*y) + q*k*y)/(p + q*sqrt(k*y))^4", "sqrt(k*y)/(p + q*sqrt(k*y))^3"),
            (
                "(p*sqrt(y^2 + y) + q*y^2 + q*y)*(p + q*sqrt(y^2 + y))^(3/2)",
                "sqrt(y^2 + y)*(p + q*sqrt(y^2 + y))^(5/2)",
            ),
        ],
    );
    // Such a factor does not divide the radicand as it is written, and must still leave it.
    let input = expr("sqrt(-2*((1 + y)^(-4/3) + root(4, 5)*(x + y)/sqrt(x))^2)");
    let output = assuming("x > 0, y > 0").simplify(&input).unwrap().output;
    assert_eq!((output.depth(), same_value_at(&input, &output, &|_| (2.5, 0.0))), (1, Some(true)));
}

#[test]
fn a_root_splits_over_the_factors_of_known_sign() {
    for (conditions, input, result) in [
        ("x > 0, y > 0", "sqrt(1 + y^2/x^2)*x - sqrt(x^2 + y^2)", "0"),
        ("v > 0, c > v", "sqrt((c-v)/(c+v))/sqrt(1 - v^2/c^2)", "c/(c + v)"),
        ("p < 0, q < 0", "sqrt(-p)*sqrt(-q)/sqrt(p*q)", "1"),
        ("a > 0, b > 0", "sqrt((a + I*b)^2)", "a + I*b"),
        ("x > 0, real(n)", "sqrt(x^(2*n+2))", "x^(n + 1)"),
        ("real(x)", "sqrt(4^x + 2^(x+1) + 1)", "2^x + 1"),
    ] {
        assert_gives(&assuming(conditions), &[(input, result)]);
    }
}

#[test]
fn the_partial_fractions_of_a_large_quotient_add_up_to_it() {
    let binomial = [1, 5, 15, 35, 70];
    let half = |(own, other, sign): (&str, &str, &str)| {
        let term = |k: usize| {
            format!(
                "{}*b^{}*e^{}*({sign}1)^{}*(-1)^{k}/((b*d - a*e)^{}*({own})^{})",
                binomial[k],
                if other == "e" { 5 } else { k },
                if other == "e" { k } else { 5 },
                5 + k,
                5 + k,
                5 - k
            )
        };
        (0..5).map(term).collect::<Vec<_>>().join(" + ")
    };
    let sum = format!("{} + {}", half(("a + b*x", "e", "")), half(("d + e*x", "b", "-")));
    let whole = "1/((a + b*x)^5*(d + e*x)^5)";
    let simplifier = Simplifier::new();
    assert_eq!(simplifier.equal(&expr(&sum), &expr(whole)), Ok(Equality::Equal));
    assert_gives(
        &simplifier,
        &[(&format!("{sum} - {whole}"), "0"), (&sum, "1/((a + b*x)^5*(d + e*x)^5)")],
    );
}

#[test]
fn the_canonical_form_is_one_quotient() {
    let canonical = built(Simplifier::builder().canonical(true));
    let text = outcome(&canonical, "1/(a + b^(1/3) + c^(1/3))").to_string();
    assert_eq!(text.matches(")/(").count(), 1, "{text}");
    assert_eq!(text.matches("a^9").count(), 1, "{text}");
    assert_gives(&canonical, &[("1/x + 1/(x + 1)", "(2*x + 1)/(x*(x + 1))")]);
}

#[test]
fn an_undecided_answer_says_why_and_what_would_settle_it() {
    let notes = |a, b| Simplifier::new().decide(&expr(a), &expr(b)).unwrap().notes;
    let [reason, assumption] = &notes("sqrt(x*f(y))", "sqrt(x)*sqrt(f(y))")[..] else { panic!() };
    assert!(reason.ends_with("the laws of f"), "{reason}");
    assert_eq!(assumption, "they would be proved equal if x >= 0");
    let starved = built(Simplifier::builder().budget(1));
    assert_eq!(
        starved.decide(&expr("x"), &expr("y")).unwrap().notes,
        ["the proof was stopped by the work limit"]
    );
}

#[test]
fn two_ways_to_write_a_product_of_roots_have_the_difference_0() {
    const POSITIVE: [&str; 9] =
        ["x", "y", "2", "x + 1", "x + y", "x - y", "x^2 + y^2", "x*y + 3", "2*x + y"];
    let simplifier = assuming("x > y, y > 0");
    let mut random = Rng::with_seed(1);
    for _ in 0..case_count(300) {
        let (mut whole, mut apart) = (Vec::new(), Vec::new());
        for _ in 0..random.u8(1..4) {
            let exponent = format!(
                "{}/{}",
                pick(&mut random, &[1, 1, -1, 3]),
                pick(&mut random, &[2, 2, 3, 4])
            );
            let (mut radicand, mut is_negative) = (String::from("1"), false);
            for _ in 0..random.u8(1..4) {
                let (factor, power) =
                    (pick(&mut random, &POSITIVE), pick(&mut random, &[1, 1, 1, -1, -1, 2, -2, 3]));
                let sign = pick(&mut random, &["", "", "-"]);
                is_negative ^= sign == "-" && power % 2 != 0;
                radicand = format!("{radicand}*({sign}({factor}))^({power})");
                apart.push(format!("({factor})^({power}*({exponent}))"));
            }
            whole.push(format!("(({radicand}) + y/(x + 1) - (x*y + y)/(x + 1)^2)^({exponent})"));
            apart.extend(is_negative.then(|| format!("(-1)^({exponent})")));
        }
        let difference = format!("{} - {}", whole.join("*"), apart.join("*"));
        assert_eq!(outcome(&simplifier, &difference).to_string(), "0", "{difference}");
    }
}

fn formula(random: &mut Rng, height: u32) -> String {
    const LEAVES: [&str; 12] =
        ["x", "x", "x", "y", "2", "1 - x", "1 + x", "x - 1", "x*y", "1 - x^2", "x^2", "2*x"];
    const SHAPES: [&str; 20] = [
        "A + B",
        "A - B",
        "A*B",
        "A*B",
        "A*B",
        "A/B",
        "A/B",
        "sqrt(A)",
        "sqrt(A)*sqrt(B)",
        "sqrt(A/B)/sqrt(A)",
        "A^(3/2)",
        "A^(-1/3)",
        "cbrt(A)*B",
        "A^2",
        "A^n",
        "A^(n + 1)*B + A^n",
        "A^(n - 1)*B - A^(2*n)",
        "A^(n/2)*A^m",
        "A^(m - n)*B*A^n",
        "1/(A + sqrt(B))",
    ];
    if height == 0 {
        return pick(random, &LEAVES).into();
    }
    let lower = random.u32(..height);
    let (a, b) = (formula(random, height - 1), formula(random, lower));
    pick(random, &SHAPES).replace('A', &format!("({a})")).replace('B', &format!("({b})"))
}

#[test]
fn a_result_has_the_value_of_its_input_at_complex_negative_and_boundary_points() {
    const BASES: [(f64, f64); 9] = [
        (0.0, 0.0),
        (1.0, 0.0),
        (-1.0, 0.0),
        (0.5, 0.0),
        (3.0, 0.0),
        (-2.5, 0.0),
        (0.0, 1.0),
        (-1.5, -0.5),
        (2.0, 0.25),
    ];
    const EXPONENTS: [(f64, f64); 7] =
        [(0.0, 0.0), (1.0, 0.0), (2.0, 0.0), (-1.0, 0.0), (0.5, 0.0), (-0.5, 0.0), (1.5, 1.0)];
    type Holds = fn(&(f64, f64)) -> bool;
    let regions: [(&str, Holds); 4] = [
        ("", |_| true),
        ("real(x)", |x| x.1 == 0.0),
        ("x >= 0", |x| x.1 == 0.0 && x.0 >= 0.0),
        ("x < 0", |x| x.1 == 0.0 && x.0 < 0.0),
    ];
    let mut compared = 0;
    for seed in 0..case_count(300) as u64 {
        let mut random = Rng::with_seed(seed);
        let (conditions, holds) = pick(&mut random, &regions);
        let input = expr(&formula(&mut random, 1 + seed as u32 % 2));
        let builder = Simplifier::builder().budget(100_000_000).assume(conditions);
        let builder = if seed % 5 == 0 { builder.cost(Arbitrary) } else { builder };
        let output = match built(builder).simplify(&input) {
            Err(Error::DivisionByZero { .. }) => continue,
            outcome => outcome.unwrap().output,
        };
        for x in BASES.into_iter().filter(holds).filter(|_| output != input) {
            let (y, n, m) = (
                pick(&mut random, &BASES),
                pick(&mut random, &EXPONENTS),
                pick(&mut random, &EXPONENTS),
            );
            let point = |name: &str| match name {
                "x" => x,
                "y" => y,
                "n" => n,
                _ => m,
            };
            let is_same = same_value_at(&input, &output, &point);
            compared += usize::from(is_same.is_some());
            let is_kept =
                is_same.unwrap_or_else(|| same_value_at(&input, &input, &point).is_none());
            assert!(
                is_kept,
                "{input} gave {output} if {conditions}, at {x:?}, {y:?}, {n:?}, {m:?}"
            );
        }
    }
    assert!(compared > 2 * case_count(300), "{compared}");
}

#[test]
fn a_polynomial_in_a_power_with_a_negative_exponent_is_factored() {
    assert_gives(
        &Simplifier::new(),
        &[
            (
                "sqrt(c*y^(-n))*(p^2 + 2*p*q*y^(-n) + q^2*y^(-2*n))",
                "sqrt(c*y^(-n))*(p + q*y^(-n))^2",
            ),
            (
                "r*(p + q*y^(1 - n))^(7/2)/q + (p + q*y^(1 - n))^(5/2)*(s*q - r*p)/q",
                "(p + q*y^(1 - n))^(5/2)*(r*y^(1 - n) + s)",
            ),
        ],
    );
}
