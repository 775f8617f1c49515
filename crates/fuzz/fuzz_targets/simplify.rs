//! Any expression keeps its value, by separate numerics, and gains no depth.
//!
//! The bytes are a program for a stack machine, so that nearly all of them make an expression.

#![no_main]

#[allow(dead_code)]
#[path = "../../../tests/support/numeric.rs"]
mod numeric;

use std::sync::LazyLock;

use denest::{Error, Expr, Kind, Simplifier};

static SIMPLIFIERS: LazyLock<[Simplifier; 4]> = LazyLock::new(|| {
    let new = || Simplifier::builder().budget(20_000_000);
    [new(), new().without("general"), new().roots_of_unity(true), new().assume("x > 0, real(y)")]
        .map(|builder| builder.build().unwrap())
});

fn build(program: &[u8]) -> Option<Expr> {
    let mut stack = vec![Expr::integer(2)];
    for &byte in program.iter().take(28) {
        let argument = i64::from(byte >> 4);
        let top = stack.last()?.clone();
        let index = 2 + argument as u32 % 6;
        let kind = match byte & 15 {
            0..=2 => Expr::integer(argument - 3).kind().clone(),
            3 => {
                [Kind::I, Kind::Symbol("x".into()), Kind::Symbol("y".into()), Kind::Zeta(index + 1)]
                    [argument as usize % 4]
                    .clone()
            }
            4 => top.kind().clone(),
            5..=7 => Kind::Sum(vec![stack.pop()?, stack.pop()?]),
            8 => Kind::Product(vec![stack.pop()?, stack.pop()?]),
            9 => Kind::Quotient(stack.pop()?, stack.pop()?),
            10 => Kind::Negation(stack.pop()?),
            11 => Kind::Root(stack.pop()?, 2),
            12 => Kind::Root(stack.pop()?, index),
            13 => Kind::Power(stack.pop()?, Expr::integer(argument % 8 - 2)),
            14 => Kind::Power(stack.pop()?, format!("{}/{index}", 1 + argument / 6).parse().ok()?),
            _ => Kind::Abs(stack.pop()?),
        };
        stack.push(Expr::new(kind).ok()?);
    }
    stack.pop().filter(|expr| expr.descendants().nth(120).is_none())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((choice, input)) =
        bytes.split_first().and_then(|(choice, program)| Some((choice % 4, build(program)?)))
    else {
        return;
    };
    match SIMPLIFIERS[usize::from(choice)].simplify(&input) {
        Ok(outcome) if outcome.output != input => {
            let point = |name: &str| (if name == "x" { 0.375 } else { -2.25 }, 0.0);
            let same = match choice {
                3 => numeric::same_value_at(&input, &outcome.output, &point),
                _ => numeric::same_value(&input, &outcome.output),
            };
            assert!(
                same != Some(false) && outcome.output.depth() <= input.depth(),
                "{input} gave {outcome}"
            );
        }
        Ok(_) | Err(Error::DivisionByZero { .. }) => {}
        Err(error) => panic!("{input}: {error}"),
    }
});
