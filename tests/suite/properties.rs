//! Laws that hold for every input.

use denest::{Error, Expr, ExprError, Format, Kind, Outcome, Simplifier};
use fastrand::Rng;

use crate::generate::{COMPLEXES, REALS, SYMBOLS, any};
use crate::helpers::{built, case_count, expr};
use crate::numeric::{same_value, same_value_at};

fn outcomes<'a>(
    simplifier: &'a Simplifier,
    leaves: &'a [&str],
    seed: u64,
) -> impl Iterator<Item = Outcome> + 'a {
    let mut random = Rng::with_seed(seed);
    (0..case_count(250)).filter_map(move |i| {
        let input = expr(&any(&mut random, 1 + i as u32 % 3, leaves));
        match simplifier.simplify(&input) {
            Err(Error::DivisionByZero { .. }) => {
                assert_eq!(same_value(&input, &input), None, "{input} divides by no zero");
                None
            }
            outcome => Some(outcome.unwrap_or_else(|error| panic!("{input}: {error}"))),
        }
    })
}

/// A twentieth of the default budget, to keep the tests quick.
fn quick() -> denest::Builder {
    Simplifier::builder().budget(100_000_000)
}

#[test]
fn the_value_is_kept_and_the_depth_never_grows() {
    let options = [quick(), quick().without("general"), quick().roots_of_unity(true)];
    for (seed, simplifier) in (1..).zip(options.map(built)) {
        for Outcome { input, output, .. } in [&REALS[..], &COMPLEXES, &SYMBOLS]
            .into_iter()
            .flat_map(|leaves| outcomes(&simplifier, leaves, seed))
        {
            assert_ne!(same_value(&input, &output), Some(false), "{input} gave {output}");
            assert!(output.depth() <= input.depth(), "{input} gave {output}");
        }
    }
}

#[test]
fn the_canonical_form_keeps_the_value() {
    let simplifier = built(quick().canonical(true));
    for Outcome { input, output, .. } in
        outcomes(&simplifier, &COMPLEXES, 4).chain(outcomes(&simplifier, &SYMBOLS, 4))
    {
        assert_ne!(same_value(&input, &output), Some(false), "{input} gave {output}");
    }
}

#[test]
fn the_value_is_kept_wherever_the_assumptions_hold() {
    let regions: [(&str, &[f64]); 4] = [
        ("x > 0, y > 0", &[0.25, 3.5]),
        ("x >= 1, y >= 0", &[1.0, 6.0]),
        ("real(x), real(y)", &[-2.5, 0.0, 0.5, 3.0]),
        ("x < 0, y < -1", &[-1.5, -7.0]),
    ];
    for (seed, (assumptions, values)) in (5..).zip(regions) {
        let simplifier = built(quick().assume(assumptions));
        for Outcome { input, output, .. } in outcomes(&simplifier, &SYMBOLS, seed) {
            for (x, y) in values.iter().flat_map(|x| values.iter().map(move |y| (*x, *y))) {
                let point = |name: &str| (if name == "x" { x } else { y }, 0.0);
                // Wherever the input is defined, the output is too.
                let defined = same_value_at(&input, &input, &point);
                assert!(
                    defined.is_none() || same_value_at(&input, &output, &point) == defined,
                    "{input} gave {output} at {x}, {y}"
                );
            }
        }
    }
}

#[test]
fn simplifying_twice_changes_nothing() {
    let simplifier = built(quick());
    for leaves in [&REALS[..], &COMPLEXES, &SYMBOLS] {
        for Outcome { input, output, .. } in
            outcomes(&simplifier, leaves, 9).filter(|outcome| outcome.stopped.is_none())
        {
            assert_eq!(simplifier.simplify(&output).unwrap().output, output, "from {input}");
        }
    }
}

#[test]
fn printed_text_reads_back() {
    let simplifier = built(quick());
    for outcome in outcomes(&simplifier, &COMPLEXES, 10).chain(outcomes(&simplifier, &SYMBOLS, 10))
    {
        for x in [outcome.input, outcome.output] {
            assert_eq!(expr(&x.to_string()), x);
            for text in
                [Format::Unicode, Format::Latex, Format::Sympy].map(|format| x.to_text(format))
            {
                assert_eq!(same_value(&expr(&text), &x), same_value(&x, &x), "{x} as {text}");
            }
        }
    }
}

#[test]
fn skipping_the_graph_loses_no_depth() {
    let simplifier = built(quick());
    for Outcome { input, output, .. } in outcomes(&simplifier, &SYMBOLS, 13) {
        // Drawing the graph makes sure that there is one.
        assert_eq!(simplifier.draw(&input).unwrap().output.depth(), output.depth(), "{input}");
    }
}

fn shuffled(x: &Expr, random: &mut Rng) -> Result<Expr, ExprError> {
    let x = x.map_children(|child| shuffled(child, random))?;
    let Kind::Sum(mut terms) = x.kind().clone() else { return Ok(x) };
    random.shuffle(&mut terms);
    Expr::new(Kind::Sum(terms))
}

#[test]
fn the_order_of_a_constants_terms_does_not_matter() {
    let (simplifier, mut random) = (built(quick()), Rng::with_seed(11));
    for Outcome { input, output, .. } in
        outcomes(&simplifier, &REALS, 11).filter(|outcome| outcome.stopped.is_none())
    {
        let other = shuffled(&input, &mut random).unwrap();
        assert_eq!(simplifier.simplify(&other).unwrap().output, output, "{input} and {other}");
    }
}

#[test]
fn explaining_changes_no_result_and_each_step_keeps_the_value() {
    let simplifier = built(quick());
    for Outcome { input, output, .. } in
        outcomes(&simplifier, &REALS, 12).filter(|outcome| outcome.stopped.is_none())
    {
        let explained = simplifier.explain(&input).unwrap();
        let steps = explained.explanation.unwrap().steps;
        assert_eq!(explained.output, output, "{input}");
        assert_eq!(steps.last().map_or(&input, |step| &step.expression), &output);
        for step in steps {
            assert_ne!(same_value(&input, &step.expression), Some(false), "{input}");
            assert_ne!(same_value(&step.from, &step.to), Some(false), "{input}");
        }
    }
}
