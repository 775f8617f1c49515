//! Proves a claim about products, powers and roots of any index, by the modulus and the argument of
//! each side.
//!
//! Each part that is none of those is zero, positive, negative or not real, and each index is odd
//! or even. In each such case the logarithm of a side's modulus, and its argument, are linear in
//! those of the parts.

use denest_algebra::{Assumed, Atom, Signs, Stop, Value, limits};
use denest_syntax::{Expr, Kind};

use super::claim::{Claim, Hypothesis, indices};
use super::trial::Bench;
use crate::error::{Fallible, Halt};
use crate::rule_file::variable;
use crate::run::{Run, divisors, value_at};

/// What one case says of a part.
#[derive(Clone, Copy)]
struct Choice<'c> {
    part: &'c Expr,
    sign: Signs,
    is_integer: bool,
    /// For an index.
    is_odd: Option<bool>,
}

#[derive(Clone)]
enum Polar {
    Undefined,
    Zero,
    /// The logarithm of the modulus, and an argument over π. That is a rational above −1 and at
    /// most 1, or else has symbols.
    At {
        log: Value,
        angle: Value,
        reach: Reach,
    },
}

/// Where an argument is known to lie.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    /// Strictly between −π and π.
    OffCut,
    /// There, or at π.
    Principal,
    Anywhere,
}

pub fn is_proved(bench: &Bench, claim: &Claim) -> bool {
    let mut parts = Vec::new();
    [&claim.left, &claim.right].into_iter().for_each(|side| gather(side, &mut parts));
    let is_new = |part: &&Expr| !claim.left.descendants().any(|x| x == *part);
    if claim.claimed != Signs::ZERO
        || parts.iter().filter(|part| is_new(part)).any(|part| divisors(part).next().is_some())
    {
        return false;
    }
    let mut is_met = false;
    for hypotheses in &claim.cases {
        let mut cases: Vec<Vec<Choice>> = vec![Vec::new()];
        for part in &parts {
            let own = choices(claim, hypotheses, part);
            cases = cases
                .iter()
                .flat_map(|case| own.iter().map(move |choice| [&case[..], &[*choice]].concat()))
                .collect();
            if cases.len() > limits::PROOF_CASES {
                return false;
            }
        }
        for choices in &cases {
            match bench.run(|run| Sector { run, choices }.sides(claim)).flatten() {
                Some((Polar::Undefined, _)) => {}
                Some((Polar::Zero, Polar::Zero)) => is_met = true,
                Some((
                    Polar::At { log, angle, .. },
                    Polar::At { log: other_log, angle: other_angle, .. },
                )) if log == other_log && angle == other_angle => is_met = true,
                _ => return false,
            }
        }
    }
    is_met
}

/// The parts that stand as bases, and the variables of the exponents and indices.
fn gather<'c>(expr: &'c Expr, parts: &mut Vec<&'c Expr>) {
    let (base, exponent) = match expr.kind() {
        Kind::Power(base, exponent) => (base, exponent),
        Kind::Call(name, arguments) if name == "root" && arguments.len() == 2 => {
            (&arguments[0], &arguments[1])
        }
        Kind::Product(_)
        | Kind::Quotient(..)
        | Kind::Negation(_)
        | Kind::Root(..)
        | Kind::Abs(_)
        | Kind::Number(_)
        | Kind::I => {
            return expr.children().for_each(|child| gather(child, parts));
        }
        _ if parts.contains(&expr) => return,
        _ => return parts.push(expr),
    };
    gather(base, parts);
    exponent.descendants().filter(|x| variable(x).is_some()).for_each(|x| gather(x, parts));
}

fn choices<'c>(claim: &Claim, hypotheses: &[Hypothesis], part: &'c Expr) -> Vec<Choice<'c>> {
    // `x > 0` is a statement about x − 0.
    let is_about = |x: &Expr| {
        x == part
            || matches!(x.kind(), Kind::Sum(terms) if terms.len() == 2 && terms[0] == *part && matches!(terms[1].kind(), Kind::Negation(zero) if *zero == Expr::integer(0)))
    };
    let allowed = hypotheses
        .iter()
        .filter(|(x, _)| is_about(x))
        .fold(Signs::ANY, |all, (_, signs)| all.and(*signs));
    if indices(&claim.left).chain(indices(&claim.right)).any(|index| index == part) {
        let possible = [(true, "even"), (false, "odd")]
            .into_iter()
            .filter(|(_, other)| !claim.is_guarded(part, &[other]));
        return possible
            .map(|(is_odd, _)| Choice {
                part,
                sign: Signs::POSITIVE,
                is_integer: true,
                is_odd: Some(is_odd),
            })
            .collect();
    }
    let is_integer = claim.is_guarded(part, &["integer", "even", "odd"]);
    let signs = [Signs::ZERO, Signs::POSITIVE, Signs::NEGATIVE, Signs::NONREAL]
        .into_iter()
        .filter(|sign| allowed.meets(*sign));
    signs.map(|sign| Choice { part, sign, is_integer, is_odd: None }).collect()
}

fn at(log: Value, angle: Value, reach: Reach) -> Polar {
    let Some(turn) = angle.to_rational() else { return Polar::At { log, angle, reach } };
    let [one, two] = [1, 2].map(|n| num_rational::BigRational::from_integer(n.into()));
    let turn = &turn - ((&turn - one) / &two).ceil() * &two;
    let angle = Value::from(&turn);
    Polar::At { log, reach: if angle.is_one() { Reach::Principal } else { Reach::OffCut }, angle }
}

fn on_unit_circle(angle: Value) -> Polar {
    at(Value::integer(0), angle, Reach::Anywhere)
}

fn product(a: Polar, b: Polar) -> Polar {
    match (a, b) {
        (Polar::Undefined, _) | (_, Polar::Undefined) => Polar::Undefined,
        (Polar::Zero, _) | (_, Polar::Zero) => Polar::Zero,
        (
            Polar::At { log, angle, reach },
            Polar::At { log: other_log, angle: other_angle, reach: other_reach },
        ) => {
            let reach = if angle.is_zero() {
                other_reach
            } else if other_angle.is_zero() {
                reach
            } else {
                Reach::Anywhere
            };
            at(log.plus(&other_log), angle.plus(&other_angle), reach)
        }
    }
}

struct Sector<'a> {
    run: &'a Run,
    choices: &'a [Choice<'a>],
}

/// Goes on with a polar form, or gives none.
macro_rules! known {
    ($polar:expr) => {
        match $polar? {
            Some(polar) => polar,
            None => return Ok(None),
        }
    };
}

impl Sector<'_> {
    fn sides(&self, claim: &Claim) -> Fallible<Option<(Polar, Polar)>> {
        let mut facts = Vec::new();
        for Choice { part, sign, is_integer, .. } in
            self.choices.iter().filter(|choice| variable(choice.part).is_some())
        {
            let value = value_at(self.run, part, &[])?;
            match *sign {
                Signs::POSITIVE if *is_integer => facts.push(Assumed {
                    value: value.minus(&Value::integer(1)),
                    signs: Signs::NONNEGATIVE,
                }),
                Signs::NEGATIVE if *is_integer => facts.push(Assumed {
                    value: value.plus(&Value::integer(1)),
                    signs: Signs::NONPOSITIVE,
                }),
                _ => {}
            }
            facts.push(Assumed { value, signs: *sign });
        }
        self.run.decider.assume(vec![facts])?;
        Ok(match known!(self.polar(&claim.left)) {
            Polar::Undefined => Some((Polar::Undefined, Polar::Undefined)),
            left => Some((left, known!(self.polar(&claim.right)))),
        })
    }

    /// None where the branch is not known.
    fn polar(&self, expr: &Expr) -> Fallible<Option<Polar>> {
        let unknown =
            |what: &str| self.run.ring.opaque(Atom::Symbol(format!("{what} {expr}").into()));
        let minus_one = || on_unit_circle(Value::integer(1));
        Ok(Some(match expr.kind() {
            Kind::Number(number) => match Value::from(number) {
                x if x.is_zero() => Polar::Zero,
                x if x.is_one() => on_unit_circle(Value::integer(0)),
                x if x.negated().is_one() => minus_one(),
                x => at(
                    unknown("log")?,
                    Value::integer(i64::from(self.run.decider.has_signs(&x, Signs::NEGATIVE)?)),
                    Reach::Anywhere,
                ),
            },
            Kind::I => on_unit_circle(Value::ratio(1, 2)),
            Kind::Negation(x) => product(minus_one(), known!(self.polar(x))),
            Kind::Product(factors) => {
                let mut all = on_unit_circle(Value::integer(0));
                for factor in factors {
                    all = product(all, known!(self.polar(factor)));
                }
                all
            }
            Kind::Quotient(num, den) => product(
                known!(self.polar(num)),
                known!(self.power(known!(self.polar(den)), &Value::integer(-1))),
            ),
            Kind::Abs(x) => match known!(self.polar(x)) {
                Polar::At { log, .. } => at(log, Value::integer(0), Reach::OffCut),
                other => other,
            },
            Kind::Power(base, exponent) => match self.exponent(exponent)? {
                Some(exponent) => return self.power(known!(self.polar(base)), &exponent),
                None => Polar::Undefined,
            },
            Kind::Root(x, index) => return self.root(x, &Expr::integer((*index).into())),
            Kind::Call(name, arguments) if name == "root" && arguments.len() == 2 => {
                return self.root(&arguments[0], &arguments[1]);
            }
            _ => match self
                .choices
                .iter()
                .find(|choice| choice.part == expr)
                .map(|choice| choice.sign)
            {
                Some(Signs::ZERO) => Polar::Zero,
                Some(Signs::POSITIVE) => at(unknown("log")?, Value::integer(0), Reach::OffCut),
                Some(Signs::NEGATIVE) => at(unknown("log")?, Value::integer(1), Reach::Principal),
                Some(_) => at(unknown("log")?, unknown("arg")?, Reach::OffCut),
                None => return Ok(None),
            },
        }))
    }

    /// None if it divides by zero.
    fn exponent(&self, expr: &Expr) -> Fallible<Option<Value>> {
        let zeros = self.choices.iter().filter(|choice| choice.sign == Signs::ZERO);
        let zeros: Vec<_> =
            zeros.filter_map(|choice| Some((variable(choice.part)?, Value::integer(0)))).collect();
        match value_at(self.run, expr, &zeros) {
            Err(Halt::Stop(Stop::DivisionByZero)) => Ok(None),
            value => value.map(Some),
        }
    }

    fn power(&self, base: Polar, exponent: &Value) -> Fallible<Option<Polar>> {
        let run = self.run;
        let signs = self.run.decider.signs(exponent)?;
        Ok(match base {
            Polar::Undefined => Some(base),
            _ if signs == Signs::ZERO => Some(on_unit_circle(Value::integer(0))),
            Polar::Zero if signs == Signs::POSITIVE => Some(Polar::Zero),
            Polar::Zero if signs == Signs::NEGATIVE => Some(Polar::Undefined),
            Polar::At { log, angle, reach }
                if signs.within(Signs::REAL)
                    && (reach != Reach::Anywhere || exponent.as_word().is_some()) =>
            {
                let shrinks = run.decider.has_signs(
                    &Value::integer(1).minus(&run.ring.pow(exponent, 2)?),
                    Signs::NONNEGATIVE,
                )?;
                let keeps_reach = shrinks && (signs == Signs::POSITIVE || reach == Reach::OffCut);
                Some(at(
                    run.ring.mul(&log, exponent)?,
                    run.ring.mul(&angle, exponent)?,
                    if keeps_reach { reach } else { Reach::Anywhere },
                ))
            }
            _ => None,
        })
    }

    /// An odd root of a negative number is real. Any other is the principal one.
    fn root(&self, radicand: &Expr, index: &Expr) -> Fallible<Option<Polar>> {
        let base = known!(self.polar(radicand));
        let n = known!(self.exponent(index));
        if !self.run.decider.has_signs(&n, Signs::POSITIVE)? {
            return Ok(None);
        }
        let exponent = self.run.ring.pow(&n, -1)?;
        match (base, self.is_odd(index)) {
            (Polar::At { log, angle, reach }, Some(true)) if angle.is_one() => {
                Ok(Some(at(self.run.ring.mul(&log, &exponent)?, angle, reach)))
            }
            (Polar::At { reach: Reach::Principal | Reach::Anywhere, .. }, Some(true) | None) => {
                Ok(None)
            }
            (base, _) => self.power(base, &exponent),
        }
    }

    fn is_odd(&self, index: &Expr) -> Option<bool> {
        match index.kind() {
            Kind::Number(number) => Value::from(number).as_word().map(|n| n % 2 != 0),
            Kind::Product(factors) => {
                factors.iter().try_fold(true, |all, factor| Some(self.is_odd(factor)? && all))
            }
            _ => self.choices.iter().find(|choice| choice.part == index)?.is_odd,
        }
    }
}
