//! The command's arguments, messages and exit codes.

use crate::helpers::run;

#[test]
fn an_expression_may_start_with_a_minus_and_flags_may_follow_it() {
    assert_eq!(
        run(&["-sqrt(3+2*sqrt(2))", "-x", "--1", "--format", "unicode", "-2^2"]).out,
        "−1 − √2\n−x\n1\n−4\n"
    );
    assert_eq!(run(&["equal", "-x", "abs(x)", "--assume", "-x>0"]).out, "yes\n");
    assert_eq!(run(&["--assume", "x>0", "equal", "x", "abs(x)"]).out, "yes\n");
    assert_eq!(run(&["--explian", "1"]).code, 2);
}

#[test]
fn an_error_points_at_its_place_and_the_other_arguments_go_on() {
    let result = run(&["sqrt(2 + * 3)", "sqrt(8)", "1 + 2/(sqrt(2) - sqrt(2))"]);
    assert_eq!((result.code, result.out.as_str()), (2, "2*sqrt(2)\n"));
    insta::assert_snapshot!(result.err);
}

#[test]
fn the_note_on_odd_roots_comes_once_and_only_where_it_matters() {
    assert_eq!(run(&["(-8)^(1/3)", "(-27)^(1/3)"]).err.lines().count(), 1);
    assert!(run(&["--real-roots", "(-8)^(1/3)"]).err.contains("real root"));
    assert_eq!(run(&["8^(1/3)", "cbrt(-8)"]).err, "");
}

#[test]
fn digits_follow_the_result_in_each_format() {
    let shown = ["plain", "unicode", "latex", "sympy"]
        .map(|format| run(&["--digits", "3", "--format", format, "sqrt(2)/10^9"]).out);
    assert_eq!(
        shown.concat(),
        "sqrt(2)/1000000000 ≈ 1.41e-9\n√2/1000000000 ≈ 1.41e−9\n\\frac{\\sqrt{2}}{1000000000} \\approx 1.41 \\cdot 10^{-9}\nsqrt(2)/1000000000  # 1.41e-9\n"
    );
}

#[test]
fn a_limit_is_a_note_and_not_a_failure() {
    let result = run(&["--timeout", "0", "sqrt(5 + 2*sqrt(6))"]);
    assert!(
        result.code == 0 && result.out == "sqrt(5 + 2*sqrt(6))\n" && result.err.contains("timeout"),
        "{result:?}"
    );
    assert_eq!(run(&["--timeout", "-1", "1"]).code, 2);
}

#[test]
fn completions_know_the_flags() {
    assert!(
        ["bash", "zsh", "fish"]
            .iter()
            .all(|shell| run(&["completions", shell]).out.contains("roots-of-unity"))
    );
}
