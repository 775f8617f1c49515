//! Proves a claim by the normal form over symbols: the powers of the two sides agree, and the
//! branch is right.

use denest_algebra::{Assumed, Signs, Value};
use denest_syntax::{Expr, Kind};

use super::claim::{Claim, Hypothesis, replaced};
use super::trial::Bench;
use crate::error::Fallible;
use crate::form::render;
use crate::run::{Run, divisors, value_at, value_of};

/// The most calls of `sign` that are split into cases, and the most equations that are solved.
const MAX_SIGNS: usize = 3;
const MAX_EQUATIONS: usize = 4;
/// How often a difference may be squared, and the most terms that it may have then.
const MAX_SQUARINGS: u32 = 2;
const MAX_TERMS: usize = 8;

/// One case of a claim.
#[derive(Clone)]
struct Subgoal {
    left: Expr,
    right: Expr,
    claimed: Signs,
    hypotheses: Vec<Hypothesis>,
    /// What must be shown not to be zero.
    divisors: Vec<Expr>,
}

/// What a try at a case showed.
enum Finding {
    Proved,
    /// Its hypotheses contradict each other.
    Empty,
    /// An equation gives a variable in terms of the others.
    Solved(Expr, Expr),
    Open,
}

pub fn is_proved(bench: &Bench, claim: &Claim) -> bool {
    let Some(cases) = cases(claim) else { return false };
    let mut is_met = false;
    for case in cases {
        match case.settle(bench, MAX_EQUATIONS) {
            Finding::Proved => is_met = true,
            Finding::Empty => {}
            _ => return false,
        }
    }
    is_met
}

/// The cases of the guards, each split by the value of each `sign`.
fn cases(claim: &Claim) -> Option<Vec<Subgoal>> {
    let dividing = claim.left.descendants().filter_map(|x| match x.kind() {
        Kind::Quotient(_, den) => Some((den.clone(), Signs::NONZERO)),
        _ => None,
    });
    let dividing: Vec<Hypothesis> = dividing.collect();
    let case = |known: &Vec<Hypothesis>| Subgoal {
        left: claim.left.clone(),
        right: claim.right.clone(),
        claimed: claim.claimed,
        hypotheses: [&known[..], &dividing].concat(),
        divisors: divisors(&claim.right)
            .filter(|divisor| claim.may_be_symbolic(divisor))
            .cloned()
            .collect(),
    };
    let mut cases: Vec<Subgoal> = claim.cases.iter().map(case).collect();
    if claim.signs.len() > MAX_SIGNS {
        return None;
    }
    // A later argument may hold an earlier symbol, so the later ones go first.
    for (symbol, argument) in claim.signs.iter().rev() {
        let mut split = Vec::new();
        for (value, signs) in [(-1, Signs::NEGATIVE), (0, Signs::ZERO), (1, Signs::POSITIVE)] {
            for mut case in cases.iter().cloned() {
                case.hypotheses.push((argument.clone(), signs));
                split.push(case.with(symbol, &Expr::integer(value))?);
            }
        }
        cases = split;
    }
    Some(cases)
}

impl Subgoal {
    fn with(&self, symbol: &Expr, value: &Expr) -> Option<Subgoal> {
        let put = |x: &Expr| replaced(x, symbol, value).ok();
        let hypotheses = self
            .hypotheses
            .iter()
            .map(|(x, signs)| Some((put(x)?, *signs)))
            .collect::<Option<_>>()?;
        Some(Subgoal {
            left: put(&self.left)?,
            right: put(&self.right)?,
            claimed: self.claimed,
            hypotheses,
            divisors: self.divisors.iter().map(put).collect::<Option<_>>()?,
        })
    }

    fn settle(&self, bench: &Bench, equations: usize) -> Finding {
        match bench.run(|run| self.attempt(run)) {
            Some(Finding::Solved(symbol, value)) if equations > 0 => self
                .with(&symbol, &value)
                .map_or(Finding::Open, |case| case.settle(bench, equations - 1)),
            finding => finding.unwrap_or(Finding::Open),
        }
    }

    fn attempt(&self, run: &Run) -> Fallible<Finding> {
        let facts = self
            .hypotheses
            .iter()
            .map(|(x, signs)| Ok(Assumed { value: value_of(run, x)?, signs: *signs }));
        if !run.decider.assume(vec![facts.collect::<Fallible<_>>()?])? {
            return Ok(Finding::Empty);
        }
        for (equation, _) in self.hypotheses.iter().filter(|(_, signs)| *signs == Signs::ZERO) {
            if let Some(solved) = solved(run, equation)? {
                return Ok(solved);
            }
        }
        for divisor in &self.divisors {
            if !run.decider.has_signs(&value_of(run, divisor)?, Signs::NONZERO)? {
                return Ok(Finding::Open);
            }
        }
        let holds = match self.claimed {
            Signs::ZERO => self.sides_agree(run)?,
            signs => run.decider.has_signs(&value_of(run, &self.left)?, signs)?,
        };
        Ok(if holds { Finding::Proved } else { Finding::Open })
    }

    /// A root is the one value on its branch whose power is the radicand.
    fn sides_agree(&self, run: &Run) -> Fallible<bool> {
        let right = value_of(run, &self.right)?;
        // An even power of a real number needs no bars.
        let base = |index: u32| match self.right.kind() {
            Kind::Abs(x)
                if index.is_multiple_of(2)
                    && run.decider.has_signs(&value_of(run, x)?, Signs::REAL)? =>
            {
                value_of(run, x)
            }
            _ => Ok(right.clone()),
        };
        if let Kind::Root(radicand, index) = self.left.kind()
            && run
                .decider
                .has_signs(&right, if index % 2 == 0 { Signs::NONNEGATIVE } else { Signs::REAL })?
            && vanishes(
                run,
                &run.ring.pow(&base(*index)?, (*index).into())?.minus(&value_of(run, radicand)?),
                MAX_SQUARINGS,
            )?
        {
            return Ok(true);
        }
        vanishes(run, &value_of(run, &self.left)?.minus(&right), MAX_SQUARINGS)
    }
}

/// The value of a symbol in which an equation is linear, with a slope that is never zero.
fn solved(run: &Run, equation: &Expr) -> Fallible<Option<Finding>> {
    let whole = value_of(run, equation)?;
    for name in equation.symbols() {
        let symbol = Expr::symbol(name);
        let at = |x: i64| value_at(run, equation, &[(name, Value::integer(x))]);
        let (Ok(start), Ok(end)) = (at(0), at(1)) else { continue };
        let slope = end.minus(&start);
        if run.ring.mul(&slope, &value_of(run, &symbol)?)?.plus(&start) == whole
            && run.decider.has_signs(&slope, Signs::NONZERO)?
        {
            return Ok(render(run, &run.ring.div(&start.negated(), &slope)?)
                .map(|value| Finding::Solved(symbol, value)));
        }
    }
    Ok(None)
}

/// Whether a value is zero. So is a − b, if a² − b² is and the two have the same sign.
fn vanishes(run: &Run, x: &Value, squarings: u32) -> Fallible<bool> {
    if let Some(is_zero) = run.decider.is_zero(x)? {
        return Ok(is_zero);
    }
    if squarings == 0 || x.terms().len() > MAX_TERMS {
        return Ok(false);
    }
    for a in x.summands().filter(|term| run.ring.depth(term) > 0) {
        let b = a.minus(x);
        let signs = run.decider.signs(&a)?.or(run.decider.signs(&b)?);
        if (signs.within(Signs::NONNEGATIVE) || signs.within(Signs::NONPOSITIVE))
            && vanishes(run, &run.ring.pow(&a, 2)?.minus(&run.ring.pow(&b, 2)?), squarings - 1)?
        {
            return Ok(true);
        }
    }
    Ok(false)
}
