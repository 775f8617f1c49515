//! The constants and functions that have a meaning, under the names that each system gives them.

use num_traits::{Signed, ToPrimitive};

use super::Dialect;
use super::parser::{Parsed, Parser};
use super::token::Token;
use crate::{Expr, ExprError, Kind, names};

pub const COMMA_HINT: &str = "write a decimal point, as in 1.5, and no thousands separator";

#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    /// A root of a fixed index.
    Radical(u32),
    Root,
    Abs,
    Power,
    Zeta,
    /// A number class of Python or Mathematica, or one of their spelt-out operators.
    Constructor(Constructor),
    Elementary(&'static str),
}

#[derive(Clone, Copy, PartialEq)]
enum Constructor {
    Number,
    Complex,
    Sum,
    Product,
}

const MEANINGS: [(&str, Meaning); 14] = [
    ("sqrt", Meaning::Radical(2)),
    ("cbrt", Meaning::Radical(3)),
    ("root", Meaning::Root),
    ("cuberoot", Meaning::Radical(3)),
    ("surd", Meaning::Root),
    ("real_root", Meaning::Root),
    ("nthroot", Meaning::Root),
    ("abs", Meaning::Abs),
    ("fabs", Meaning::Abs),
    ("cabs", Meaning::Abs),
    ("pow", Meaning::Power),
    ("power", Meaning::Power),
    ("zeta", Meaning::Zeta),
    ("sgn", Meaning::Elementary("sign")),
];

fn meaning(name: &str) -> Option<Meaning> {
    let constructor = match name {
        "S" | "Rational" | "Integer" | "Fraction" | "Decimal" | "mpf" => Constructor::Number,
        "Complex" | "complex" => Constructor::Complex,
        "Add" | "Plus" => Constructor::Sum,
        "Mul" | "Times" => Constructor::Product,
        _ if name.len() < 2 => return None,
        _ => {
            let listed = MEANINGS.iter().find(|entry| entry.0.eq_ignore_ascii_case(name));
            return listed
                .map(|entry| entry.1)
                .or_else(|| names::elementary(name).map(Meaning::Elementary));
        }
    };
    Some(Meaning::Constructor(constructor))
}

/// Whether a word is a function or a constant in any letter case.
pub fn is_known(name: &str) -> bool {
    name.eq_ignore_ascii_case("pi")
        || meaning(name).is_some_and(|m| !matches!(m, Meaning::Constructor(_)))
}

/// Whether a word is a root that a number may follow directly, as in `sqrt2`.
pub fn is_radical(name: &str) -> bool {
    name.eq_ignore_ascii_case("sqrt") || name.eq_ignore_ascii_case("cbrt")
}

/// Whether a word is a Python module that may stand before a name.
pub fn is_module(name: &str) -> bool {
    let numeric = matches!(name, "math" | "Math" | "cmath" | "np" | "numpy" | "fractions");
    numeric || name == "S" || has_principal_roots(name)
}

/// In these modules, `cbrt` and `root` of a negative number are principal.
fn has_principal_roots(module: &str) -> bool {
    matches!(module, "sympy" | "sp" | "sym" | "smp" | "sy" | "mp" | "mpmath")
}

impl Parser<'_> {
    /// The constant or the call that a name starts, if the name has a meaning.
    pub fn known(&mut self, full: &str, start: usize) -> Result<Option<Expr>, ExprError> {
        let (module, name) = full.rsplit_once('.').unwrap_or(("", full));
        if let Some(constant) = self.constant(name, !module.is_empty(), start)? {
            return Ok(Some(constant));
        }
        let bracket = matches!(self.token, Token::Open(')' | ']'));
        if bracket && let Token::Text(text) = self.lexer.clone().next_token()? {
            return self.quoted(name, text, start).map(Some);
        }
        if let Some(base) = name.strip_prefix("log_").filter(|_| self.lexer.latex) {
            let base = base.parse::<Expr>().map_err(|error| error.at(start..self.end))?;
            let argument = self.bare_argument(start)?;
            return self.node(Kind::Call("log".into(), vec![argument, base]), start).map(Some);
        }
        let takes_operand =
            |meaning| matches!(meaning, Meaning::Radical(_) | Meaning::Elementary(_));
        match meaning(name) {
            Some(meaning) if bracket => self.call(meaning, module, name, start).map(Some),
            Some(meaning) if takes_operand(meaning) => self.prefix(meaning, start).map(Some),
            _ if !module.is_empty() && bracket => self.literal_call(name.into(), start).map(Some),
            _ if !module.is_empty() => {
                Err(ExprError::new(format!("unknown name `{full}`")).at(start..self.end))
            }
            _ => self.refuse_run_together(name, start).map(|()| None),
        }
    }

    fn refuse_run_together(&self, name: &str, start: usize) -> Result<(), ExprError> {
        let word = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let ends = [word.get(..4), word.get(word.len().saturating_sub(4)..)];
        if !name.contains('_') && ends.into_iter().flatten().any(is_radical) {
            let error = ExprError::new(format!("`{name}` runs a root and another name together"));
            return Err(error.at(start..self.end).with_hint("write x*sqrt(2) or sqrt(x)"));
        }
        Ok(())
    }

    fn constant(
        &mut self,
        name: &str,
        in_module: bool,
        start: usize,
    ) -> Result<Option<Expr>, ExprError> {
        let euler = || Kind::Call("exp".into(), vec![Expr::integer(1)]);
        let kind = match name {
            "I" | "i" | "%i" => Kind::I,
            "pi" | "Pi" | "PI" | "pI" | "%pi" => {
                if self.token == Token::Open(')')
                    && self.lexer.clone().next_token()? == Token::Close(')')
                {
                    self.list(true)?;
                }
                Kind::Pi
            }
            "%e" => euler(),
            "e" | "E" | "Exp1" if in_module => euler(),
            "ImaginaryUnit" if in_module => Kind::I,
            "Half" if in_module => Kind::Quotient(Expr::integer(1), Expr::integer(2)),
            "One" if in_module => return Ok(Some(Expr::integer(1))),
            "Zero" if in_module => return Ok(Some(Expr::integer(0))),
            "oo" | "inf" | "Infinity" | "infinity" | "zoo" | "nan" | "NaN" => {
                return Err(ExprError::new(format!("`{name}` is not a number")).at(start..self.end));
            }
            _ => match name.strip_prefix("zeta_").and_then(|order| order.parse().ok()) {
                Some(order) => Kind::Zeta(order),
                None => return Ok(None),
            },
        };
        self.node(kind, start).map(Some)
    }

    /// `Symbol('x')`, `Function('f')(x)` or `S('1/2')`.
    fn quoted(&mut self, name: &str, text: String, start: usize) -> Parsed {
        self.advance()?;
        self.advance()?;
        if !self.eat(&Token::Close(')'))? {
            return Err(self.unexpected("`)`"));
        }
        match name {
            "Symbol" => self.node(Kind::Symbol(text), start),
            "Function" => self.literal_call(text, start),
            _ => match meaning(name).zip(Some(text).filter(|text| !text.contains('('))) {
                Some((Meaning::Constructor(Constructor::Number), text)) => {
                    let number = text.parse::<Expr>().map_err(|error| error.at(start..self.end))?;
                    self.node(number.kind().clone(), start)
                }
                _ => Err(ExprError::new("text in quotes cannot stand here").at(start..self.end)),
            },
        }
    }

    /// A function with no parentheses after it: `sqrt 2`, `\sin x` or `\sin^2 x`.
    fn prefix(&mut self, meaning: Meaning, start: usize) -> Parsed {
        let name = match meaning {
            Meaning::Elementary(name) => name,
            Meaning::Radical(index) if self.token != Token::Open('}') => {
                return self.radical(Expr::integer(index.into()), start);
            }
            _ => return self.call(meaning, "", "sqrt", start),
        };
        let exponent = match self.eat(&Token::Caret)? {
            true => Some(self.nested(|parser| parser.signed(Self::atom))?),
            false => self.exponent()?,
        };
        if exponent.as_ref().is_some_and(Expr::has_minus) {
            let message = "this may be the inverse function or a reciprocal";
            return Err(self.refuse(start, message, "write asin(x), or 1/sin(x)"));
        }
        let argument = self.bare_argument(start)?;
        let call = self.node(Kind::Call(name.into(), vec![argument]), start)?;
        match exponent {
            Some(exponent) => self.node(Kind::Power(call, exponent), start),
            None => Ok(call),
        }
    }

    fn bare_argument(&mut self, start: usize) -> Parsed {
        if matches!(self.token, Token::Open(_)) {
            return self.nested(Self::atom);
        }
        let argument = self.nested(Self::power)?;
        let function =
            matches!(&self.token, Token::Name(name) if names::elementary(name).is_some());
        if self.token == Token::Over || (self.starts_factor() && !function) {
            let message = "it is not clear where this function's argument ends";
            return Err(self.refuse(start, message, "put the argument in parentheses"));
        }
        Ok(argument)
    }

    fn call(&mut self, meaning: Meaning, module: &str, name: &str, start: usize) -> Parsed {
        let square = self.token == Token::Open(']');
        let mut arguments = self.list(true)?;
        // Maple's root[3](x), and LaTeX's sqrt[3]{x} without its backslash.
        let indexed = meaning == Meaning::Root || self.token == Token::Open('}');
        if square && indexed && arguments.len() == 1 && matches!(self.token, Token::Open(_)) {
            let radicand = self.nested(Self::atom)?;
            return self.root(radicand, &arguments[0], start);
        }
        let principal = has_principal_roots(module) && name != "real_root";
        let kind = match (meaning, &arguments[..]) {
            (Meaning::Radical(3), [x]) if principal => {
                return self.principal(x, Expr::integer(3), start);
            }
            (Meaning::Root, [x, index]) if principal => {
                return self.principal(x, index.clone(), start);
            }
            (Meaning::Radical(index), [x]) => Kind::Root(x.clone(), index),
            (Meaning::Root, [x, index]) => return self.root(x.clone(), index, start),
            (Meaning::Abs, [x]) => Kind::Abs(x.clone()),
            (Meaning::Power, [base, exponent]) => Kind::Power(base.clone(), exponent.clone()),
            (Meaning::Zeta, [order]) if module.is_empty() && !square => {
                Kind::Zeta(self.index(order)?)
            }
            (Meaning::Zeta, _) => Kind::Call("riemann_zeta".into(), arguments),
            (Meaning::Elementary("log"), [_]) if self.spreadsheet => {
                Kind::Call("log10".into(), arguments)
            }
            (Meaning::Elementary(name), _) => {
                if square && name == "log" {
                    arguments.reverse();
                }
                Kind::Call(name.into(), arguments)
            }
            (Meaning::Constructor(constructor), _) => match (constructor, &arguments[..]) {
                (Constructor::Number, [x]) => return Ok(x.clone()),
                (Constructor::Number, [a, b]) if name != "S" => {
                    Kind::Quotient(a.clone(), b.clone())
                }
                (Constructor::Complex, [re, im]) => {
                    let im = Kind::Product(vec![im.clone(), self.node(Kind::I, start)?]);
                    Kind::Sum(vec![re.clone(), self.node(im, start)?])
                }
                (Constructor::Sum, _) => Kind::Sum(arguments),
                (Constructor::Product, _) => Kind::Product(arguments),
                _ => Kind::Call(name.into(), arguments),
            },
            _ => return Err(self.wrong_count(meaning, name, arguments.len(), start)),
        };
        self.node(kind, start)
    }

    fn wrong_count(&self, meaning: Meaning, name: &str, given: usize, start: usize) -> ExprError {
        let two = matches!(meaning, Meaning::Root | Meaning::Power);
        let wanted = if two { "2 arguments" } else { "1 argument" };
        let error =
            ExprError::new(format!("`{name}` takes {wanted}, not {given}")).at(start..self.end);
        let text = &self.lexer.text.as_bytes()[start..self.end];
        let comma = |w: &[u8]| w[0].is_ascii_digit() && w[1] == b',' && w[2].is_ascii_digit();
        if text.windows(3).any(comma) { error.with_hint(COMMA_HINT) } else { error }
    }

    fn principal(&self, x: &Expr, index: Expr, start: usize) -> Parsed {
        let exponent = self.node(Kind::Quotient(Expr::integer(1), index), start)?;
        self.node(Kind::Power(x.clone(), exponent), start)
    }

    pub fn root(&self, radicand: Expr, index: &Expr, start: usize) -> Parsed {
        if self.lexer.dialect == Dialect::Rule && index.as_number().is_none() {
            return self.node(Kind::Call("root".into(), vec![radicand, index.clone()]), start);
        }
        self.node(Kind::Root(radicand, self.index(index)?), start)
    }

    /// An index. One too large for a word is left for the limit to refuse.
    fn index(&self, index: &Expr) -> Result<u32, ExprError> {
        let whole = index.as_integer().filter(|n| n.is_positive());
        whole.map(|n| n.to_u32().unwrap_or(u32::MAX)).ok_or_else(|| {
            let error = ExprError::new("an index must be a positive whole number, written out");
            error.at(crate::span(index)).with_hint("for any other, write x^(1/n)")
        })
    }
}
