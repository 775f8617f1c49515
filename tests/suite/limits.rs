//! Limits and budgets.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use denest::limits::{MAX_LENGTH, MAX_NESTING};
use denest::{Expr, Kind, Limit, Simplifier};

use crate::helpers::{built, expr, outcome, verified};

fn primes(count: usize) -> impl Iterator<Item = u32> {
    (2u32..).filter(|n| (2..=n.isqrt()).all(|d| n % d != 0)).take(count)
}

fn sum(count: usize, term: impl Fn(u32) -> String) -> String {
    primes(count).map(term).collect::<Vec<_>>().join(" + ")
}

fn nested(count: usize, open: &str, inside: &str) -> String {
    format!("{}{inside}{}", open.repeat(count), ")".repeat(count))
}

#[test]
fn text_past_a_limit_is_refused() {
    let texts = [
        "(".repeat(100_000),
        nested(10_000, "sqrt(1 + ", "2"),
        "√".repeat(10_000) + "2",
        "2^".repeat(10_000) + "2",
        "1e999999999".into(),
        format!("root(2, 1{})", "0".repeat(30)),
        " ".repeat(MAX_LENGTH) + "1",
    ];
    for text in texts {
        assert!(
            text.parse::<Expr>().unwrap_err().is_limit(),
            "{}",
            text.chars().take(20).collect::<String>()
        );
    }
    assert_eq!(expr(&("-".repeat(100_001) + "1")), Expr::integer(-1));
}

#[test]
fn the_limits_hold_for_built_and_deserialised_trees() {
    let deeper = |x: &Expr| Expr::new(Kind::Abs(x.clone())).ok();
    assert_eq!(std::iter::successors(Some(Expr::integer(2)), deeper).count(), MAX_NESTING as usize);
    let doubled = |x: &Expr| Expr::new(Kind::Sum(vec![x.clone(), x.clone()])).ok();
    assert!(std::iter::successors(Some(Expr::symbol("x")), doubled).count() < 25);
    assert!(Expr::new(Kind::Root(Expr::integer(2), 0)).is_err());
    assert!(serde_json::from_str::<Expr>(&format!("\"{}\"", nested(5000, "abs(", "1"))).is_err());
}

#[test]
fn the_deepest_inputs_fit_on_a_small_stack() {
    let simplifier = built(Simplifier::builder().budget(200_000_000));
    let deepest = MAX_NESTING as usize - 4;
    for text in [
        nested(deepest, "f(", "sqrt(3 + sqrt(8))"),
        nested(deepest / 2, "sqrt(3 + ", "1"),
        nested(deepest / 2, "sqrt(x + ", "1"),
        nested(deepest, "(", "1"),
    ] {
        let job = || {
            let input = expr(&text);
            let outcome = simplifier.explain(&input).unwrap();
            assert!(outcome.output.depth() <= input.depth());
            assert_eq!(expr(&input.to_string()), input);
            assert_ne!(simplifier.equal(&input, &outcome.output), Ok(denest::Equality::Unequal));
        };
        std::thread::scope(|scope| {
            drop(std::thread::Builder::new().stack_size(32 << 10).spawn_scoped(scope, job).unwrap())
        });
    }
}

#[test]
fn what_is_too_large_to_compute_stays_and_the_rest_goes_on() {
    let simplifier = Simplifier::new();
    let result = outcome(&simplifier, "9^9^9^9 + sqrt(3 + 2*sqrt(2))");
    assert_eq!(
        (result.to_string().as_str(), result.stopped),
        ("9^(9^387420489) + 1 + sqrt(2)", Some(Limit::Size))
    );
    let wide = outcome(&simplifier, &format!("sqrt({})", sum(5000, |p| format!("sqrt({p})"))));
    assert_eq!(
        (&wide.output, wide.stopped, wide.proved_minimal()),
        (&wide.input, Some(Limit::Degree), false)
    );
    let inverse = outcome(&simplifier, &format!("1/({})", sum(50, |p| format!("cbrt({p})"))));
    assert_eq!(inverse.output, inverse.input);
}

#[test]
fn any_budget_gives_the_right_value_and_no_false_proof() {
    let text = "sqrt(5 + 2*sqrt(6)) + cbrt(cbrt(2) - 1) + 1/sqrt(7 + sqrt(48))";
    let depths = (0..26).map(|power| {
        let result = verified(&built(Simplifier::builder().budget(1 << power)), text);
        assert_eq!(result.proved_minimal(), result.stopped.is_none());
        assert!(result.stopped.is_none_or(|limit| limit == Limit::Work));
        (result.output.depth(), result.output != result.input)
    });
    let depths: Vec<_> = depths.collect();
    assert_eq!((depths[0], depths[25]), ((2, false), (1, true)));
    assert!(depths.contains(&(2, true)), "no budget gave a partial result");
}

#[test]
fn a_timeout_and_a_cancel_flag_are_named() {
    let stopped = |builder| verified(&built(builder), "cbrt(cbrt(2) - 1)").stopped;
    assert_eq!(stopped(Simplifier::builder().timeout(Duration::ZERO)), Some(Limit::Timeout));
    assert_eq!(stopped(Simplifier::builder().timeout(Duration::MAX)), None);
    assert_eq!(
        stopped(Simplifier::builder().cancel_flag(Arc::new(AtomicBool::new(true)))),
        Some(Limit::Cancelled)
    );
    assert_eq!(stopped(Simplifier::builder().cancel_flag(Arc::default())), None);
}

#[test]
fn a_long_product_of_sums_leaves_most_of_the_budget() {
    let product: Vec<String> = (0..40).map(|i| format!("(x{i} + 1)")).collect();
    let simplifier = built(Simplifier::builder().budget(200_000_000));
    let outcome = outcome(&simplifier, &format!("sqrt({} + 1)", product.join("*")));
    assert_eq!(outcome.output, outcome.input);
    assert_ne!(outcome.stopped, Some(Limit::Work));
}

#[test]
fn the_roots_of_a_polynomial_share_one_budget_and_their_work() {
    let solved = |text, work| {
        let simplifier = built(Simplifier::builder().radicals(true).budget(work));
        let roots = simplifier.solve(&expr(text)).unwrap();
        roots.iter().filter(|root| root.stopped.is_none() && root.output != root.input).count()
    };
    assert_eq!(solved("x^7 - 7*x^5 + 14*x^3 - 7*x - 4", 2_000_000_000), 7);
    // This is enough for any one root, but not for all.
    assert!((1..7).contains(&solved("x^7 - 2", 100_000_000)));
}

#[test]
fn a_rule_that_nests_calls_for_ever_is_ended_by_the_budget() {
    // Each call holds all the earlier ones, so to compare or print them in full would never end.
    for (rules, text) in [
        ("match ?y/?x; give ?y/?x*abs(g(?y))", "y/x/(f(2) + 2)"),
        ("match f(?x); give f(sin(h(f(?x), ?x)))\nrule rename; match f(?x); give g(?x)", "f(y)"),
    ] {
        let rules = format!("rule grow; {rules}").replace("; ", "\n");
        let builder = Simplifier::builder().rules("grow.rules", &rules);
        let outcome = outcome(&built(builder.budget(200_000_000)), text);
        assert!(outcome.stopped.is_some() && outcome.output.n() <= outcome.input.n(), "{outcome}");
    }
}
