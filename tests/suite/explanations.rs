//! `--explain` and `--dot`.

use denest::{Reason, Simplifier};

use crate::helpers::{built, expr, run};

#[test]
fn steps_and_reasons_read_well() {
    let inputs = [
        "x + sqrt(5 + 2*sqrt(6))",
        "sqrt(3 + sqrt(3 - 2*sqrt(2)) + sqrt(2) + 1)",
        "cbrt(cbrt(2) - 1)",
        "sqrt(8) + 1/2",
        "cbrt(1 + sqrt(2))",
        "sqrt(x^2)",
    ];
    insta::assert_snapshot!(inputs.map(|input| run(&["--explain", input]).out).join("\n"));
}

#[test]
fn the_same_steps_come_as_latex_and_json() {
    insta::assert_snapshot!(
        ["latex", "json"]
            .map(|format| run(&["--explain", "--format", format, "sqrt(5 + 2*sqrt(6))"]).out)
            .join("\n")
    );
}

#[test]
fn a_limit_is_given_as_the_reason() {
    let outcome =
        built(Simplifier::builder().budget(10)).explain(&expr("sqrt(5 + 2*sqrt(6))")).unwrap();
    assert!(matches!(outcome.explanation.unwrap().reasons[..], [Reason::Stopped { .. }]));
}

#[test]
fn nothing_is_recorded_unless_it_is_asked_for() {
    let outcome = Simplifier::new().simplify(&expr("sqrt(5 + 2*sqrt(6))")).unwrap();
    assert!(outcome.explanation.is_none() && outcome.dot.is_none());
}

#[test]
fn the_graph_marks_the_chosen_form_and_escapes_names() {
    insta::assert_snapshot!(run(&["--dot", "Symbol('a\"b')*sqrt(5 + 2*sqrt(6))"]).out);
}
