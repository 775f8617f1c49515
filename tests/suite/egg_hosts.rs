//! Hosts with their own e-graphs.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use denest::egg::{self, Runner};
use denest::{CostFunction, Expr, Simplifier};

use crate::helpers::expr;
use crate::host::{Math, PRODUCT, laws};

fn runner(input: &str) -> Runner<Math, ()> {
    Runner::default().with_expr(&input.parse().unwrap()).with_time_limit(Duration::MAX)
}

#[track_caller]
fn assert_merged(runner: &Runner<Math, ()>, a: &str, b: &str) {
    let class = |text: &str| runner.egraph.lookup_expr(&text.parse().unwrap());
    assert!(class(a).is_some() && class(a) == class(b), "{a} and {b}");
}

#[test]
fn parts_and_wholes_are_simplified_as_well_as_roots() {
    let part = "(* (sqrt 2) (sqrt 8))";
    let whole = format!("(+ (* t {part}) (+ (sqrt x) (sqrt x)))");
    let runner = runner(&whole).run([&Simplifier::new().rewrite()]);
    assert_merged(&runner, part, "4");
    assert_merged(&runner, "(+ (sqrt x) (sqrt x))", "(* 2 (sqrt x))");
}

/// Counts the forms that denest weighs.
struct Counter(Arc<AtomicUsize>);

impl CostFunction for Counter {
    type Cost = (u32, usize);

    fn cost(&self, expr: &Expr, _: impl FnMut(&Expr) -> Self::Cost) -> Self::Cost {
        self.0.fetch_add(1, Ordering::Relaxed);
        (expr.depth(), expr.to_string().len())
    }
}

#[test]
fn the_classes_that_a_hosts_laws_make_are_not_all_simplified() {
    let weighed = Arc::new(AtomicUsize::new(0));
    let simplifier = Simplifier::builder().cost(Counter(weighed.clone())).build().unwrap();
    let runner = runner(PRODUCT).run(laws().iter().chain([&simplifier.rewrite()]));
    assert_merged(&runner, "(sqrt (+ 5 (* 2 (sqrt 6))))", "(+ (sqrt 2) (sqrt 3))");
    let in_run = weighed.swap(0, Ordering::Relaxed);
    simplifier
        .simplify(&expr("(a + b + sqrt(5 + 2*sqrt(6)))*(c + d + sqrt(x))*(e + f + sqrt(y + 1))"))
        .unwrap();
    let once = weighed.load(Ordering::Relaxed);
    let classes = runner.egraph.number_of_classes();
    assert!(
        in_run < once * classes / 10,
        "{in_run} forms for {classes} classes, and {once} for one"
    );
}

#[test]
fn the_roots_around_one_that_needed_several_slices_are_simplified() {
    let simplifier = Simplifier::builder().budget(4_000_000).build().unwrap();
    let inner = "(sqrt (+ 1 (sqrt (+ 3 (sqrt 3)))))";
    let whole = format!("(sqrt (* (+ 1 {inner}) (+ 1 {inner})))");
    let runner = runner(&whole).run([&simplifier.rewrite()]);
    assert!(runner.iterations.len() > 2, "the inner root was not hard");
    assert_merged(&runner, &whole, &format!("(+ 1 {inner})"));
}

#[test]
fn a_hard_root_is_tried_in_slices_and_holds_up_nothing_else() {
    // This rule spends every budget on one root.
    let endless = "rule endless\n match sqrt(7 + sqrt(?x))\n where ?x = 2\n \
        let ?y = denested(f(1))\n give sqrt(7 + sqrt(?x))\n\
        rule grow\n match f(?x)\n give f(?x + 1)";
    let simplifier = Simplifier::builder().rules("r", endless).budget(3_000_000).build().unwrap();
    let hard =
        (0..6).fold("(sqrt (+ 7 (sqrt 2)))".to_string(), |inside, n| format!("(+ {n} {inside})"));
    let rewrite = simplifier.rewrite::<Math, ()>();
    let runner =
        runner(&format!("(+ {hard} (sqrt (+ 3 (sqrt 8))))")).with_iter_limit(1000).run([&rewrite]);
    let reason = &runner.stop_reason;
    assert!(matches!(reason, Some(egg::StopReason::Saturated)), "{reason:?}");
    assert!(runner.iterations.len() >= 12, "the runner had no chance to stop between the slices");
    assert_merged(&runner, "(sqrt (+ 3 (sqrt 8)))", "(+ 1 (sqrt 2))");
    assert!(rewrite.search(&runner.egraph).is_empty());
}
