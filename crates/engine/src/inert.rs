//! Recognises the commonest input of a simplification pass, which needs no e-graph.

use denest_syntax::{Expr, Kind, measures};
use num_traits::{Signed, ToPrimitive, Zero};

/// Surds are tested for square factors up to this size.
const MAX_RADICAND: u32 = 100_000;

/// Whether an expression has symbols, but nothing for a shipped rule or for arithmetic to do.
/// `assumed` says whether anything is known of the symbols.
pub fn is_inert(expr: &Expr, assumed: bool) -> bool {
    expr.depth() <= 1 && has_symbol(expr) == Some(true) && has_idle_roots(expr, assumed)
}

/// Whether each term has at most one root, as a plain factor, and no two roots can be related:
/// they are different square roots in lowest terms, and perhaps one root of a value of unknown sign.
fn has_idle_roots(expr: &Expr, assumed: bool) -> bool {
    let terms = if let Kind::Sum(terms) = expr.kind() { terms } else { std::slice::from_ref(expr) };
    let (mut surds, mut may_be_symbolic) = (Vec::new(), !assumed);
    terms.iter().filter(|term| measures(term).roots > 0).all(|term| match only_root(term) {
        Some((radicand, 2)) if let Some(n) = square_free(radicand) => {
            surds.push(n);
            surds.len() < 32 && !surds[..surds.len() - 1].contains(&n)
        }
        Some((radicand, _)) => {
            let has_unknown_sign = matches!(radicand.kind(), Kind::Symbol(_) | Kind::Sum(_))
                && has_symbol(radicand) == Some(true)
                && cannot_cancel(radicand);
            std::mem::take(&mut may_be_symbolic) && has_unknown_sign
        }
        None => false,
    })
}

/// The radicand and the index, if a term has one root, and that is a factor of it.
fn only_root(term: &Expr) -> Option<(&Expr, u32)> {
    match term.kind() {
        _ if measures(term).roots != 1 => None,
        Kind::Root(radicand, index) => Some((radicand, *index)),
        Kind::Negation(_) | Kind::Product(_) | Kind::Quotient(..) => {
            term.children().find_map(only_root)
        }
        _ => None,
    }
}

fn square_free(radicand: &Expr) -> Option<u32> {
    let n = radicand.as_number().filter(|n| n.is_integer())?.numer().to_u32()?;
    ((2..=MAX_RADICAND).contains(&n) && (2..=n.isqrt()).all(|d| n % (d * d) != 0)).then_some(n)
}

/// None if some part needs arithmetic.
fn has_symbol(expr: &Expr) -> Option<bool> {
    let (mut constants, mut symbolic) = (0, matches!(expr.kind(), Kind::Symbol(_)));
    for child in expr.children() {
        let found = has_symbol(child)?;
        symbolic |= found;
        constants += usize::from(!found);
    }
    let plain = match expr.kind() {
        Kind::Call(..) | Kind::Negation(_) => true,
        Kind::Quotient(_, divisor) => constants < 2 && cannot_cancel(divisor),
        Kind::Power(base, exponent) => {
            constants < 2
                && (exponent.as_number().is_some_and(Signed::is_positive) || cannot_cancel(base))
        }
        _ => constants < 2,
    };
    plain.then_some(symbolic)
}

/// Whether no 0 is written in it, and no leaf other than a number is written twice.
fn cannot_cancel(divisor: &Expr) -> bool {
    let mut seen = Vec::new();
    divisor.descendants().filter(|x| x.children().next().is_none()).all(|leaf| {
        match leaf.as_number() {
            Some(number) => !number.is_zero(),
            None if seen.len() > 16 || seen.contains(&leaf) => false,
            None => {
                seen.push(leaf);
                true
            }
        }
    })
}
