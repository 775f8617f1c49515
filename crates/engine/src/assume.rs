//! What the user says of the symbols.

use denest_algebra::{Result, Signs, Value};
use denest_syntax::{Comparison, Condition, Dialect, Expr, ExprError, Kind, parse_conditions};

use crate::Error;
use crate::context::Context;
use crate::evaluate::value_at;
use crate::rules::signs_named;

/// A list of conditions, each that an expression has one of some signs.
#[derive(Clone, Debug, Default)]
pub struct Assumptions(pub(crate) Vec<(Expr, Signs)>);

/// The signs of `a - b` where `a` compares with `b` in this way.
pub fn signs_of(comparison: Comparison) -> Signs {
    match comparison {
        Comparison::Less => Signs::NEGATIVE,
        Comparison::AtMost => Signs::NONPOSITIVE,
        Comparison::Equal => Signs::ZERO,
        Comparison::Unequal => Signs::NONZERO,
        Comparison::AtLeast => Signs::NONNEGATIVE,
        Comparison::Greater => Signs::POSITIVE,
    }
}

impl Assumptions {
    /// Adds conditions such as `x > 0, 1 <= y <= 2, real(z)`.
    pub fn add(&mut self, text: &str) -> std::result::Result<(), Error> {
        if !text.trim().is_empty() {
            for condition in parse_conditions(text, Dialect::Input)? {
                let stated = Self::stated(&condition)?.ok_or_else(|| {
                    let example = "write one such as x > 0, x != 0 or real(x)";
                    Error::Assumption {
                        message: format!("`{}` is not a condition ({example})", condition.left),
                    }
                })?;
                self.0.push(stated);
            }
        }
        Ok(())
    }

    fn stated(condition: &Condition) -> std::result::Result<Option<(Expr, Signs)>, ExprError> {
        Ok(match (&condition.comparison, condition.left.kind()) {
            (Some((comparison, right)), _) => {
                let terms = vec![condition.left.clone(), Expr::new(Kind::Negation(right.clone()))?];
                Some((Expr::new(Kind::Sum(terms))?, signs_of(*comparison)))
            }
            (None, Kind::Call(name, arguments)) if arguments.len() == 1 => {
                signs_named(name).map(|signs| (arguments[0].clone(), signs))
            }
            _ => None,
        })
    }

    pub(crate) fn impose(&self, context: &Context) -> Result<()> {
        for (expr, signs) in &self.0 {
            if !context.ring.assume(&value_at(context, expr, &[])?, *signs)? {
                return Err(context.fail(contradiction()));
            }
        }
        Ok(())
    }

    /// Whether all conditions are proved to hold at a point.
    pub(crate) fn hold_at(&self, context: &Context, point: &[(&str, Value)]) -> Result<bool> {
        for (expr, signs) in &self.0 {
            if !context.ring.signs(&value_at(context, expr, point)?)?.within(*signs) {
                return Ok(false);
            }
            // An inequality also says that its symbols are real.
            for (name, value) in point.iter().filter(|_| signs.within(Signs::REAL)) {
                if expr.descendants().any(|x| matches!(x.kind(), Kind::Symbol(s) if s == name))
                    && !context.ring.signs(value)?.within(Signs::REAL)
                {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

fn contradiction() -> Error {
    Error::Assumption { message: "the assumptions contradict each other".into() }
}
