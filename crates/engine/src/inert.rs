//! Recognises the commonest input of a simplification pass, which needs no e-graph.

use denest_syntax::{Expr, Kind, measures};

/// Whether an expression has symbols, but no root for a shipped rule to match, no arithmetic on
/// constants, and no divisor that could cancel to zero.
pub fn is_inert(expr: &Expr) -> bool {
    measures(expr).roots == 0 && has_symbol(expr) == Some(true)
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
                && (exponent.as_number().is_some_and(num_traits::Signed::is_positive)
                    || cannot_cancel(base))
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
            Some(number) => !num_traits::Zero::is_zero(number),
            None if seen.len() > 16 || seen.contains(&leaf) => false,
            None => {
                seen.push(leaf);
                true
            }
        }
    })
}
