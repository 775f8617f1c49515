//! Where the Unicode format differs from the plain one.

use super::{Level, Printer};
use crate::names::{self, SUBSCRIPTS, SUPERSCRIPTS};
use crate::{Expr, Kind};

impl Printer<'_> {
    /// Writes `x` without its sign, unless the plain format would do.
    pub(super) fn unicode(&mut self, x: &Expr) -> bool {
        match x.kind() {
            Kind::I => self.push("i"),
            Kind::Pi => self.push("π"),
            Kind::Zeta(n) => {
                self.push("ζ");
                self.script(&SUBSCRIPTS, n);
            }
            Kind::Symbol(name) => match names::greek_letter(name).filter(|&letter| letter != 'π') {
                Some(letter) => self.out.push(letter),
                None => return false,
            },
            Kind::Product(factors) => self.product(factors, |_, left, right| {
                let sign = matches!(
                    right.kind(),
                    Kind::Root(_, 2..=4) | Kind::Pi | Kind::I | Kind::Sum(_)
                );
                if sign && left.as_integer().is_some() { "" } else { "·" }
            }),
            Kind::Power(base, exponent) if exponent.as_integer().is_some() => {
                self.operand(base, Level::Atom);
                self.script(&SUPERSCRIPTS, exponent);
            }
            Kind::Root(radicand, index) => {
                if *index > 4 {
                    self.script(&SUPERSCRIPTS, index);
                }
                self.push(match index {
                    3 => "∛",
                    4 => "∜",
                    _ => "√",
                });
                self.operand(radicand, Level::Atom);
            }
            Kind::Quotient(num, den) if matches!(den.kind(), Kind::Root(_, 5..)) => {
                self.operand(num, Level::Product);
                // An exponent, a bar and an index would read as one fraction.
                let level =
                    if self.out.ends_with(SUPERSCRIPTS) { Level::Atom } else { Level::Power };
                self.push("/");
                self.operand(den, level);
            }
            Kind::Abs(x) => {
                self.push("|");
                self.write(x);
                self.push("|");
            }
            _ => return false,
        }
        true
    }

    fn script(&mut self, digits: &[char; 10], number: impl ToString) {
        let raised = |c: char| c.to_digit(10).map_or('⁻', |digit| digits[digit as usize]);
        self.out.extend(number.to_string().chars().map(raised));
    }
}
