//! Number fields as towers of simple steps, with dense elements.
//!
//! Each step adjoins a root of an irreducible polynomial, so products of powers of the generators
//! are a basis, and an element is zero exactly when its coordinates are.

mod characteristic;
mod conjugates;
mod denominator;
mod descent;
mod element;
mod grading;
mod guess;
mod hadamard;
mod lattice;
mod norm;
mod radicand;
mod reorder;
mod residue;
mod search;
mod shorten;
mod sparse;
mod tower;
mod twist;
mod wholes;

pub use element::Element;
pub use lattice::Lattice;
pub use search::PowerTest;
pub use tower::{Adjoining, Tower};
pub use twist::{Obstacle, Twisted};

use crate::enclose::Encloser;
use crate::{Int, Limit, Result, Ring, Value, limits};

/// What a step's generator θ satisfies.
#[derive(Clone, Debug)]
pub enum Relation {
    /// θ^degree is this element of the field below, which has integer coordinates. The degree is
    /// a prime.
    Root(Element),
    /// θ is a root of unity of the prime order degree + 1.
    Unity,
}

/// An element as `twist * root^p`, for a p that the context gives.
#[derive(Clone, Debug)]
pub struct TwistedPower {
    pub twist: Element,
    pub root: Element,
}

/// One simple extension.
#[derive(Clone, Debug)]
pub struct Step {
    pub degree: usize,
    /// The degree of the field below.
    pub below: usize,
    pub relation: Relation,
    /// The number that θ stands for.
    pub generator: Value,
}

impl Step {
    /// The prime p for which θ^p lies in the field below.
    pub fn index(&self) -> usize {
        self.degree + usize::from(matches!(self.relation, Relation::Unity))
    }

    /// The exponent of θ in a basis element.
    fn exponent(&self, place: usize) -> usize {
        place / self.below % self.degree
    }

    /// Whether an element has a term with θ.
    pub fn is_in(&self, x: &Element) -> bool {
        x.num.iter().enumerate().any(|(place, c)| !c.is_zero() && self.exponent(place) > 0)
    }

    /// θ², if this step adjoins a square root.
    pub fn square(&self) -> Option<&Element> {
        match &self.relation {
            Relation::Root(radicand) if self.degree == 2 => Some(radicand),
            _ => None,
        }
    }
}

/// A tower of steps over the rationals. Level k is the field after k steps.
#[derive(Clone)]
pub struct Field<'r> {
    pub ring: &'r Ring,
    pub encloser: &'r Encloser,
    pub steps: Vec<Step>,
    /// While the steps are square roots of rationals: the square of each basis element.
    squares: Vec<Int>,
    /// While the generators are single terms: the value of each basis element.
    monomials: Vec<Value>,
}

impl<'r> Field<'r> {
    /// The rationals.
    pub fn new(encloser: &'r Encloser) -> Self {
        let squares = vec![Int::ONE];
        let monomials = vec![Value::integer(1)];
        Field { ring: &encloser.ring, encloser, steps: Vec::new(), squares, monomials }
    }

    /// The top level.
    pub fn top(&self) -> usize {
        self.steps.len()
    }

    /// The degree of a level over the rationals.
    pub fn degree(&self, level: usize) -> usize {
        self.steps[..level].last().map_or(1, |step| step.below * step.degree)
    }

    /// The lowest level that has `length` coordinates.
    fn level_for(&self, length: usize) -> usize {
        self.steps.iter().take_while(|step| step.below < length).count()
    }

    /// The lowest level that holds an element.
    pub fn level_of(&self, x: &Element) -> usize {
        self.level_for(x.num.len())
    }

    /// The generator of the step above `level`.
    pub fn generator(&self, level: usize) -> Element {
        Element::unit(self.steps[level].below)
    }

    /// Adjoins `root`, whose `p`-th power is `radicand` and which is known not to be in the field.
    pub fn push_root(&mut self, radicand: &Element, p: usize, root: &Value) -> Result<Element> {
        self.make_room(p)?;
        let den = &radicand.den;
        self.ring.budget.spend_products(p, den.bits() * p as u64, den.bits())?;
        let integral = radicand.scaled(&den.pow(p as u32), &Int::ONE);
        if let [square] = &integral.num[..]
            && p == 2
            && self.squares.len() == self.degree(self.top())
        {
            let doubled: Vec<Int> = self.squares.iter().map(|s| s * square).collect();
            self.squares.extend(doubled);
        }
        self.push(p, Relation::Root(integral), root.scaled(den, &Int::ONE))?;
        Ok(self.generator(self.top() - 1).scaled(&Int::ONE, den))
    }

    /// Adjoins exp(2πi/p), for an odd prime, to a field of other roots of unity.
    pub fn push_unity(&mut self, p: usize) -> Result<Element> {
        self.make_room(p - 1)?;
        self.push(p - 1, Relation::Unity, self.ring.zeta(p as u32)?)?;
        Ok(self.generator(self.top() - 1))
    }

    fn make_room(&self, degree: usize) -> Result<()> {
        let fits = self.degree(self.top()).saturating_mul(degree) <= limits::FIELD_DEGREE;
        if fits { Ok(()) } else { Err(Limit::Degree.into()) }
    }

    fn push(&mut self, degree: usize, relation: Relation, generator: Value) -> Result<()> {
        let below = self.degree(self.top());
        if self.monomials.len() == below && generator.terms().len() == 1 && generator.is_surd_sum()
        {
            self.monomials.push(generator.clone());
            for i in 1..below * (degree - 1) {
                self.monomials.push(self.ring.mul(&self.monomials[i], &generator)?);
            }
        }
        self.steps.push(Step { degree, below, relation, generator });
        Ok(())
    }

    /// The number that an element stands for.
    pub fn value(&self, x: &Element) -> Result<Value> {
        Ok(self.integral_value(&x.num)?.scaled(&Int::ONE, &x.den))
    }

    fn integral_value(&self, x: &[Int]) -> Result<Value> {
        if x.len() <= self.monomials.len() {
            self.ring.budget.spend(100 + 20 * x.len())?;
            let used = x.iter().zip(&self.monomials).filter(|(c, _)| !c.is_zero());
            let terms = used.map(|(c, basis)| {
                let mut term = basis.terms()[0].clone();
                term.coefficient = &term.coefficient * c;
                term
            });
            return Ok(Value::new(terms.collect(), Int::ONE));
        }
        let step = &self.steps[self.level_for(x.len()) - 1];
        let mut power = Value::integer(1);
        let mut parts = Vec::new();
        for (k, chunk) in x.chunks(step.below).enumerate() {
            if k > 0 {
                power = self.ring.mul(&power, &step.generator)?;
            }
            parts.push(self.ring.mul(&self.integral_value(element::trimmed(chunk))?, &power)?);
        }
        self.ring.add(&parts)
    }
}
