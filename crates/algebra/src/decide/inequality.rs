//! Signs of values with variables, from assumed facts. Whatever is not proved stays possible.
//!
//! A few laws do the work. If x = q·f + r for a fact f, then the signs of q, f and r bound those of
//! x. If a and b are real with opposite signs, then a + b has the sign of the larger, which their
//! n-th powers show. A real square is not negative. And |u| is u or −u. The search is bounded.

use std::cell::Cell;

use super::angle::Angle;
use super::cases::Case;
use super::line::only_variable;
use super::range::range;
use super::{Assumed, Decider};
use crate::budget::within_limits;
use crate::monomial::exponent_of;
use crate::{
    Atom, AtomId, Branch, Exponent, Factor, Polynomials, Result, Ring, Signs, Value, ValueKind,
    limits,
};

/// The method for one variable is dear, so only this many levels of a proof use it.
const DECIDED_LEVELS: u32 = 3;

/// Proves signs within one case.
pub struct Prover<'a> {
    decider: &'a Decider,
    ring: &'a Ring,
    case: &'a Case,
    steps: Cell<u32>,
}

impl<'a> Prover<'a> {
    pub fn new(decider: &'a Decider, case: &'a Case) -> Self {
        Prover { decider, ring: &decider.ring, case, steps: Cell::new(limits::PROOF_STEPS) }
    }

    /// The signs that a value may have wherever it is defined.
    pub fn prove(&self, x: &Value) -> Result<Signs> {
        self.signs(x, limits::PROOF_DEPTH)
    }

    /// The signs of a symbolic atom. A proof that leads back to the atom gets what is known so far.
    pub fn atom_signs(&self, id: AtomId) -> Result<Signs> {
        let Case { facts, atoms, open, .. } = self.case;
        if let Some(&signs) = atoms.borrow().get(&id) {
            return Ok(signs);
        }
        let atom = self.ring.atom(id);
        let value = self.ring.base_of(id);
        self.ring.budget.spend(20 * facts.len())?;
        let stated = facts.iter().filter(|fact| fact.value == value);
        let mut signs = stated.fold(Signs::ANY, |signs, fact| signs.and(fact.signs));
        atoms.borrow_mut().insert(id, signs);
        open.set(open.get() + 1);
        let depth = if open.get() < limits::OPEN_PROOFS { limits::PROOF_DEPTH } else { 0 };
        let prover = Prover { steps: Cell::new(limits::ATOM_PROOF_STEPS), ..*self };
        let proved = range(self.decider, &atom, |x| prover.signs(x, depth)).and_then(|range| {
            signs = signs.and(range);
            atoms.borrow_mut().insert(id, signs);
            prover.signs(&value, depth)
        });
        open.set(open.get() - 1);
        signs = signs.and(proved?);
        atoms.borrow_mut().insert(id, signs);
        Ok(signs)
    }

    fn factor_signs(&self, factor: &Factor) -> Result<Signs> {
        let base = self.atom_signs(factor.atom)?;
        let num = factor.exponent.num();
        let den = factor.exponent.den();
        let real_root = matches!(self.ring.atom(factor.atom), Atom::Radicand(_, Branch::Real));
        let mut signs = base.and(Signs::NONNEGATIVE);
        if base.meets(Signs::NEGATIVE) {
            signs = signs.or(match (den == 1 || real_root, num % 2) {
                (false, _) => Signs::NONREAL,
                (true, 0) => Signs::POSITIVE,
                (true, _) => Signs::NEGATIVE,
            });
        }
        if base.meets(Signs::NONREAL) {
            signs = signs.or(if num.abs() <= den { Signs::NONREAL } else { Signs::NONZERO });
        }
        Ok(signs)
    }

    fn signs(&self, x: &Value, depth: u32) -> Result<Signs> {
        let ring = self.ring;
        if x.kind() != ValueKind::Symbolic {
            return self.decider.signs(x);
        }
        ring.budget.spend(500 + 500 * x.terms().len())?;
        let mut signs = self.term_by_term(x)?;
        if !signs.is_single()
            && depth + DECIDED_LEVELS > limits::PROOF_DEPTH
            && let Some(decided) = self.case.decide(self.decider, x)?
        {
            // Facts that tie the variable to others may rule out more, and so may a function's range.
            if self.case.facts.iter().all(|fact| only_variable(ring, &fact.value).is_some())
                && only_variable(ring, x).is_some_and(|atom| atom.is_symbol())
            {
                return Ok(decided);
            }
            signs = signs.and(decided);
        }
        type Law<'a> = fn(&Prover<'a>, &Value, u32) -> Result<Signs>;
        let laws: [Law<'_>; 7] = [
            Self::by_facts,
            Self::by_angle,
            Self::as_fraction,
            Self::by_bars,
            Self::by_powers,
            Self::as_square,
            Self::by_square_factors,
        ];
        for (i, law) in laws.into_iter().enumerate() {
            let hopeless = i > 0 && signs.meets(Signs::NONREAL);
            if signs.is_single() || hopeless || depth == 0 || self.steps.get() == 0 {
                break;
            }
            self.steps.set(self.steps.get() - 1);
            signs = signs.and(law(self, x, depth - 1)?);
        }
        Ok(signs)
    }

    fn is_symbolic(&self, factor: &Factor) -> bool {
        factor.atom.kind() == ValueKind::Symbolic
    }

    fn term_by_term(&self, x: &Value) -> Result<Signs> {
        let mut sum = Signs::ZERO;
        for (monomial, coefficient) in x.collect(|factor| self.is_symbolic(factor)) {
            let mut product = self.decider.signs(&coefficient)?;
            for factor in &monomial {
                product = product.times(self.factor_signs(factor)?);
            }
            sum = sum.plus(product);
        }
        Ok(sum)
    }

    fn by_facts(&self, x: &Value, depth: u32) -> Result<Signs> {
        let mut signs = Signs::ANY;
        // That an atom is real is already part of its own signs.
        let is_plain = |fact: &Assumed| fact.signs == Signs::REAL && fact.value.as_atom().is_some();
        self.ring.budget.spend(100 * self.case.facts.len())?;
        for Assumed { value: fact, signs: known } in
            self.case.facts.iter().filter(|fact| !is_plain(fact))
        {
            let divides = |pivot: &Value| {
                let mut factors = pivot.factors().filter(|f| f.is_variable()).peekable();
                factors.peek().is_some() && factors.all(|f| f.exponent.num() > 0)
            };
            for pivot in fact.summands().filter(divides).take_while(|_| self.steps.get() > 0) {
                let Some([quotient, rest]) =
                    Polynomials::new(self.ring).divide_at(x, fact, &pivot)?
                else {
                    continue;
                };
                let rest = self.signs(&rest, depth)?;
                if rest != Signs::ANY {
                    signs = signs.and(self.signs(&quotient, depth)?.times(*known).plus(rest));
                }
                if signs.is_single() {
                    return Ok(signs);
                }
            }
        }
        Ok(signs)
    }

    /// For a real `x` with functions of an angle. Each of their polynomials in it gets a sign.
    fn by_angle(&self, x: &Value, depth: u32) -> Result<Signs> {
        let angle = self.decider.uses_bounds.get().then(|| Angle::of(self.decider, x));
        let Some(angle) = angle.flatten() else { return Ok(Signs::ANY) };
        let afresh = |y: &Value| {
            Prover { steps: Cell::new(limits::ATOM_PROOF_STEPS), ..*self }.signs(y, depth)
        };
        if !afresh(&angle.unit)?.within(Signs::REAL) {
            return Ok(Signs::ANY);
        }
        let mut sum = Signs::ZERO;
        for (others, polynomial) in x.collect(|f| f.is_variable() && !angle.has(f)) {
            let own = within_limits(angle.signs(&polynomial, afresh))?.unwrap_or(Signs::ANY);
            sum = sum.plus(own.times(self.term_by_term(&Value::monomial(&others))?));
        }
        Ok(sum)
    }

    /// For a real `x` with denominators.
    fn as_fraction(&self, x: &Value, depth: u32) -> Result<Signs> {
        let polynomials = Polynomials::new(self.ring);
        let fraction = if x.terms().len() > 1 && polynomials.has_fraction(x) {
            within_limits(polynomials.fraction(x))?
        } else {
            None
        };
        let Some(fraction) = fraction else { return Ok(Signs::ANY) };
        let mut signs = self.signs(&fraction.num, depth)?;
        for (factor, times) in &fraction.den {
            let own = self.signs(factor, depth)?.and(Signs::NONZERO);
            signs = signs.times(if times % 2 == 0 && own.within(Signs::REAL) {
                Signs::POSITIVE
            } else if own.within(Signs::REAL) {
                own
            } else {
                Signs::NONZERO
            });
        }
        Ok(signs)
    }

    /// For an `x` with a whole power of the absolute value of something real.
    fn by_bars(&self, x: &Value, depth: u32) -> Result<Signs> {
        let inside = |factor: &Factor| match self.ring.atom(factor.atom) {
            Atom::Abs(inner) if factor.exponent.den() == 1 && factor.exponent.num() > 0 => {
                Some((factor.atom, inner))
            }
            _ => None,
        };
        let Some((atom, inner)) = x.factors().find_map(inside) else { return Ok(Signs::ANY) };
        if !self.signs(&inner, depth)?.within(Signs::REAL) {
            return Ok(Signs::ANY);
        }
        [inner.negated(), inner].iter().try_fold(Signs::NONE, |signs, size| {
            let image = |f: &Factor| {
                (f.atom == atom && inside(f).is_some())
                    .then(|| self.ring.pow(size, f.exponent.num()))
                    .transpose()
            };
            Ok(signs.or(self.signs(&self.ring.substitute(x, image)?, depth)?))
        })
    }

    /// For a real `x` that a square divides.
    fn by_square_factors(&self, x: &Value, depth: u32) -> Result<Signs> {
        let parts = if x.terms().len() > 2 {
            within_limits(self.decider.symbolic.without_powers(x, 2))?
        } else {
            None
        };
        match parts.filter(|(_, base)| base.terms().len() > 1) {
            Some((rest, base)) if self.term_by_term(&base)?.within(Signs::REAL) => {
                Ok(self.signs(&rest, depth)?.times(Signs::NONNEGATIVE))
            }
            _ => Ok(Signs::ANY),
        }
    }

    /// For a real `x` that is linear in a root.
    fn by_powers(&self, x: &Value, depth: u32) -> Result<Signs> {
        let ring = self.ring;
        let roots = x.factors().filter(|f| self.is_symbolic(f) && f.exponent.den() > 1);
        let Some(root) = roots.max_by_key(|factor| (ring.factor_depth(factor), **factor)) else {
            return Ok(Signs::ANY);
        };
        let n = root.exponent.den();
        let fraction = |term: &crate::Term| exponent_of(&term.monomial, root.atom).split().1;
        let a = x.select(|_, term| fraction(term) == Exponent::ZERO);
        let b = x.select(|_, term| fraction(term) == root.exponent.split().1);
        if a.terms().len() + b.terms().len() < x.terms().len() || n > 12 {
            return Ok(Signs::ANY);
        }
        let a_signs = self.signs(&a, depth)?;
        let b_signs = self.signs(&b, depth)?;
        let sum = a_signs.plus(b_signs);
        if sum != Signs::REAL {
            return Ok(sum);
        }
        // x = a - c. With an odd n it has the sign of a^n - c^n. With an even n, that is x times a
        // number with the sign of a + c.
        let gap = self.signs(&ring.pow(&a, n)?.minus(&ring.pow(&b.negated(), n)?), depth)?;
        if n % 2 == 1 {
            return Ok(gap);
        }
        let c_signs = b_signs.negated();
        let cofactor = a_signs.plus(c_signs);
        Ok(match gap {
            _ if cofactor != Signs::REAL => gap.times(cofactor),
            Signs::POSITIVE => a_signs,
            Signs::NEGATIVE => b_signs,
            Signs::NONNEGATIVE | Signs::ZERO if a_signs != Signs::REAL => a_signs.or(Signs::ZERO),
            Signs::NONPOSITIVE | Signs::ZERO => b_signs.or(Signs::ZERO),
            _ => Signs::ANY,
        })
    }

    /// For a real `x`: a multiple of a square, or a quadratic with no real zero.
    fn as_square(&self, x: &Value, depth: u32) -> Result<Signs> {
        let ring = self.ring;
        if x.terms().len() < 2 {
            return Ok(Signs::ANY);
        }
        if let Some((constant, base)) = Polynomials::new(ring).perfect_power(x, 2)?
            && self.term_by_term(&base)?.within(Signs::REAL)
        {
            let base = self.signs(&base, depth)?;
            let square = if base.meets(Signs::ZERO) { Signs::NONNEGATIVE } else { Signs::POSITIVE };
            return Ok(self.decider.signs(&constant)?.times(square));
        }
        let mut squared: Vec<AtomId> = x
            .factors()
            .filter(|f| self.is_symbolic(f) && f.exponent.num() % 2 == 0)
            .map(|f| f.atom)
            .collect();
        squared.sort_unstable();
        squared.dedup();
        for atom in squared.into_iter().take(3) {
            let signs = self.as_quadratic(x, atom, depth)?;
            if signs != Signs::ANY && signs != Signs::REAL {
                return Ok(signs);
            }
        }
        Ok(Signs::ANY)
    }

    /// Completes the square in a power v of an atom: 4a·x = (2a·v + b)² + 4ac − b².
    fn as_quadratic(&self, x: &Value, atom: AtomId, depth: u32) -> Result<Signs> {
        let ring = self.ring;
        let mut parts = x.collect(|factor| factor.atom == atom);
        if parts.first().is_some_and(|(power, _)| !power.is_empty()) {
            parts.insert(0, (Default::default(), Value::integer(0)));
        }
        let [(_, c), (linear, b), (square, a)] = &parts[..] else { return Ok(Signs::ANY) };
        let is_real = |y: &Value| self.term_by_term(y).map(|signs| signs.within(Signs::REAL));
        if linear[0].exponent.times(2, 1)? != square[0].exponent
            || !is_real(&Value::monomial(linear))?
            || !is_real(b)?
        {
            return Ok(Signs::ANY);
        }
        let leading = self.signs(a, depth)?;
        if leading != Signs::POSITIVE && leading != Signs::NEGATIVE {
            return Ok(Signs::ANY);
        }
        let gap = ring.mul(a, c)?.scaled(&4.into(), &1.into()).minus(&ring.mul(b, b)?);
        Ok(self.signs(&gap, depth)?.plus(Signs::NONNEGATIVE).times(leading))
    }
}
