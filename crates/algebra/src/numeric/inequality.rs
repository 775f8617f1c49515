//! Signs of values with variables, from assumed facts. Whatever is not proved stays possible.
//!
//! Three laws do the work. If x = q·f + r for a fact f, then the signs of q, f and r bound those of
//! x. If a and b are real with opposite signs, then a + b has the sign of the larger, which their
//! n-th powers show. And a real square is not negative.

use std::cell::Cell;

use super::{Function, Signs};
use crate::monomial::exponent_of;
use crate::{Atom, AtomId, Branch, Exponent, Factor, Nature, Result, Ring, Value};

/// How many laws one proof may chain.
const DEPTH: u32 = 6;
/// How many values one question may look at.
const STEPS: u32 = 300;

impl Ring {
    /// Assumes that `x` has one of the signs. If they are real, so are its symbols. False if that
    /// is shown to contradict the facts so far.
    pub fn assume(&self, x: &Value, signs: Signs) -> Result<bool> {
        if signs.within(Signs::REAL) {
            self.assume_real_symbols(x);
        }
        self.forget_symbolic_signs();
        let consistent = self.signs(x)?.meets(signs);
        self.facts.borrow_mut().push((x.clone(), signs));
        self.forget_symbolic_signs();
        Ok(consistent)
    }

    fn assume_real_symbols(&self, x: &Value) {
        for factor in x.factors() {
            match self.atom(factor.atom) {
                Atom::Symbol(_) => {
                    let symbol = Value::monomial(&[Factor { exponent: Exponent::ONE, ..*factor }]);
                    let fact = (symbol, Signs::REAL);
                    if !self.facts.borrow().contains(&fact) {
                        self.facts.borrow_mut().push(fact);
                    }
                }
                // |z| and f(z) can be real for a complex z.
                Atom::Abs(_) | Atom::Call(..) => {}
                atom => atom.operands().for_each(|inner| self.assume_real_symbols(inner)),
            }
        }
    }

    pub(super) fn symbolic_signs(&self, x: &Value) -> Result<Signs> {
        Prover { ring: self, steps: Cell::new(STEPS) }.signs(x, DEPTH)
    }

    /// The signs of an atom: for a radicand, of what stands under the root.
    pub fn atom_signs(&self, id: AtomId) -> Result<Signs> {
        if id.is_integer() {
            return Ok(if id == AtomId::MINUS_ONE { Signs::NEGATIVE } else { Signs::POSITIVE });
        }
        let entry = self.entry(id);
        if let Some(signs) = entry.signs.get() {
            return Ok(signs);
        }
        let alone = Value::monomial(&[Factor { atom: id, exponent: Exponent::ONE }]);
        let signs = match &entry.atom {
            Atom::Radicand(inner, _) | Atom::Held(inner) => self.signs(inner)?,
            _ if entry.nature != Nature::Symbolic => self.signs(&alone)?,
            atom => {
                let facts = self.facts.borrow();
                let stated = facts.iter().filter(|fact| fact.0 == alone).map(|fact| fact.1);
                let stated = stated.fold(Signs::ANY, Signs::and);
                drop(facts);
                // The proof below may ask about this atom again, and then gets what is known so far.
                entry.signs.set(Some(stated));
                let signs = stated.and(self.range(atom)?);
                entry.signs.set(Some(signs));
                signs.and(self.symbolic_signs(&alone)?)
            }
        };
        entry.signs.set(Some(signs));
        Ok(signs)
    }

    /// The signs that a function's values may have.
    fn range(&self, atom: &Atom) -> Result<Signs> {
        let signs: Vec<Signs> = atom.operands().map(|x| self.signs(x)).collect::<Result<_>>()?;
        Ok(match (atom, &signs[..]) {
            (Atom::Abs(_), [x]) if x.within(Signs::NONZERO) => Signs::POSITIVE,
            (Atom::Abs(_), _) => Signs::NONNEGATIVE,
            (Atom::Power(..), [Signs::POSITIVE, x]) if x.within(Signs::REAL) => Signs::POSITIVE,
            (Atom::Call(name, _), [x]) if x.within(Signs::REAL) => match Function::named(name) {
                Some(Function::Exp | Function::Cosh) => Signs::POSITIVE,
                Some(Function::Atan | Function::Sinh | Function::Tanh) => *x,
                Some(Function::Sin | Function::Cos | Function::Tan) => Signs::REAL,
                Some(Function::Log) if *x == Signs::POSITIVE => Signs::REAL,
                _ => Signs::ANY,
            },
            _ => Signs::ANY,
        })
    }

    fn factor_signs(&self, factor: &Factor) -> Result<Signs> {
        let base = self.atom_signs(factor.atom)?;
        let (num, den) = (factor.exponent.num(), factor.exponent.den());
        let real_root = matches!(self.atom(factor.atom), Atom::Radicand(_, Branch::Real));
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
}

struct Prover<'a> {
    ring: &'a Ring,
    steps: Cell<u32>,
}

impl Prover<'_> {
    fn signs(&self, x: &Value, depth: u32) -> Result<Signs> {
        let ring = self.ring;
        if ring.nature(x) != Nature::Symbolic {
            return ring.signs(x);
        }
        ring.budget.spend(500 + 500 * x.terms().len())?;
        let mut signs = self.term_by_term(x)?;
        type Law<'a> = fn(&Prover<'a>, &Value, u32) -> Result<Signs>;
        let laws: [Law<'_>; 3] = [Self::by_facts, Self::by_powers, Self::as_square];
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
        self.ring.atom_nature(factor.atom) == Nature::Symbolic
    }

    fn term_by_term(&self, x: &Value) -> Result<Signs> {
        let mut sum = Signs::ZERO;
        for (monomial, coefficient) in x.collect(|factor| self.is_symbolic(factor)) {
            let mut product = self.ring.signs(&coefficient)?;
            for factor in &monomial {
                product = product.times(self.ring.factor_signs(factor)?);
            }
            sum = sum.plus(product);
        }
        Ok(sum)
    }

    fn by_facts(&self, x: &Value, depth: u32) -> Result<Signs> {
        let mut signs = Signs::ANY;
        let facts = self.ring.facts.borrow().clone();
        for (fact, known) in facts.iter().filter(|fact| fact.1 != Signs::REAL) {
            let divides = |pivot: &Value| {
                let mut factors = pivot.factors().filter(|f| self.ring.is_variable(f)).peekable();
                factors.peek().is_some() && factors.all(|f| f.exponent.num() > 0)
            };
            for pivot in fact.summands().filter(divides) {
                let [quotient, rest] = self.ring.divide_at(x, fact, &pivot)?;
                if quotient.is_zero() {
                    continue;
                }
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
        let (a_signs, b_signs) = (self.signs(&a, depth)?, self.signs(&b, depth)?);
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
        let c_signs = b_signs.times(Signs::NEGATIVE);
        let cofactor = a_signs.plus(c_signs);
        Ok(match gap {
            _ if cofactor != Signs::REAL => gap.times(cofactor),
            Signs::POSITIVE => a_signs,
            Signs::NEGATIVE => b_signs,
            _ => Signs::ANY,
        })
    }

    /// For a real `x`: a multiple of a square, or a quadratic with no real zero.
    fn as_square(&self, x: &Value, depth: u32) -> Result<Signs> {
        let ring = self.ring;
        if x.terms().len() < 2 {
            return Ok(Signs::ANY);
        }
        if let Some((constant, base)) = ring.perfect_power(x, 2)?
            && self.term_by_term(&base)?.within(Signs::REAL)
        {
            let base = self.signs(&base, depth)?;
            let square = if base.meets(Signs::ZERO) { Signs::NONNEGATIVE } else { Signs::POSITIVE };
            return Ok(ring.signs(&constant)?.times(square));
        }
        let Some(variable) = x.factors().find(|f| self.is_symbolic(f) && f.exponent.num() == 2)
        else {
            return Ok(Signs::ANY);
        };
        let parts = x.collect(|factor| factor.atom == variable.atom);
        if let [(none, c), (linear, b), (square, a)] = &parts[..]
            && none.is_empty()
            && (linear[0].exponent, square[0].exponent) == (Exponent::ONE, Exponent::new(2, 1)?)
            && ring.atom_signs(variable.atom)?.within(Signs::REAL)
            && self.term_by_term(b)?.within(Signs::REAL)
        {
            // 4a·x = (2a·v + b)² + 4ac - b².
            let gap = ring.mul(a, c)?.scaled(&4.into(), &1.into()).minus(&ring.mul(b, b)?);
            let leading = self.signs(a, depth)?;
            if leading == Signs::POSITIVE || leading == Signs::NEGATIVE {
                return Ok(self.signs(&gap, depth)?.plus(Signs::NONNEGATIVE).times(leading));
            }
        }
        Ok(Signs::ANY)
    }
}
