//! Writes an element as a product of twists times a p-th power, or proves that it is none.
//!
//! Residue symbols give the twists' exponents, an integer relation guesses the root, and raising
//! the guess to the power checks it. The two take turns until one of them settles the question.

use super::lattice::Lattice;
use super::residue::Equations;
use super::{Element, Field};
use crate::numeric::{Complex, Interval};
use crate::{Int, Limit, Result, Value};

/// The bits of agreement asked of the residue symbols in each turn.
const AGREEMENT: f64 = 10.0;
/// The largest degree in which a root is looked for by an integer relation.
const MAX_LATTICE: usize = 128;

/// How a search ended.
pub enum Search {
    /// The element is `twist * root^p`.
    Found { twist: Element, root: Element },
    /// The residue symbols modulo these primes contradict each other.
    Refuted { primes: Vec<u64> },
}

impl Field<'_> {
    /// Searches `level` for a `p`-th root of `x` over a product of the twists. Earlier twists are
    /// preferred. No element is 0.
    pub fn search(
        &self,
        x: &Element,
        p: usize,
        level: usize,
        twists: &[Element],
    ) -> Result<Search> {
        let mut equations = Equations::new(self, level, p as u64, twists, x);
        let mut hunt: Option<(Vec<u64>, Element, Hunt)> = None;
        let mut rounds = 8 + 2 * self.degree(level);
        loop {
            let Some(exponents) = equations.solve(AGREEMENT)? else {
                return Ok(Search::Refuted { primes: equations.witnesses });
            };
            if hunt.as_ref().is_none_or(|(old, ..)| *old != exponents) {
                let mut twist = Element::integer(1);
                for (factor, &exponent) in twists.iter().zip(&exponents).filter(|(_, e)| **e > 0) {
                    twist = self.mul(&twist, &self.pow(factor, exponent as i64)?)?;
                }
                let power = self.div(x, &twist)?;
                if !twists.is_empty() && self.descends(&power, p, level) {
                    match self.root(&power, p, level)? {
                        Some(root) => return Ok(Search::Found { twist, root }),
                        None => continue,
                    }
                }
                if self.degree(level) > MAX_LATTICE {
                    if equations.solve(4.0 * AGREEMENT)?.is_some() {
                        return Err(Limit::Degree.into());
                    }
                    return Ok(Search::Refuted { primes: equations.witnesses });
                }
                hunt = Some((exponents, twist, Hunt::new(self, power, p, level)?));
            }
            if let Some((_, twist, hunt)) = &mut hunt
                && let Some(root) = hunt.run(self, rounds)?
            {
                return Ok(Search::Found { twist: twist.clone(), root });
            }
            rounds *= 2;
        }
    }

    /// Whether descent takes the question to a lower level.
    fn descends(&self, x: &Element, p: usize, level: usize) -> bool {
        let square_step = self.steps[..level].last().is_none_or(|step| step.square().is_some());
        self.level_of(x) < level || (p == 2 && square_step)
    }
}

/// The hunt for a relation between the basis and a root of `power`.
struct Hunt {
    power: Element,
    p: usize,
    value: Value,
    /// Each basis element as a rational times a primitive value.
    basis: Vec<(Value, Value)>,
    /// For each root that may lie in the field, once the first enclosures are known.
    lattices: Vec<Lattice>,
    bits: u64,
}

impl Hunt {
    fn new(field: &Field, power: Element, p: usize, level: usize) -> Result<Hunt> {
        let basis =
            (0..field.degree(level)).map(|i| Ok(field.value(&Element::unit(i))?.primitive()));
        let basis: Vec<_> = basis.collect::<Result<_>>()?;
        // The root's coordinates are about a p-th as long as the power's.
        let expected = (basis.len() as u64 + 1) * (power.bits() / p as u64 + 2);
        let bits = (expected + 100).min(4096).next_multiple_of(32) / 2;
        let value = field.value(&power)?;
        Ok(Hunt { power, p, value, basis, lattices: Vec::new(), bits })
    }

    fn run(&mut self, field: &Field, rounds: usize) -> Result<Option<Element>> {
        for _ in 0..rounds {
            while self.lattices.is_empty() || self.lattices.iter().any(Lattice::is_starved) {
                self.bits *= 2;
                self.supply(field)?;
            }
            for index in 0..self.lattices.len() {
                let Some(relation) = self.lattices[index].advance(&field.ring.budget)? else {
                    continue;
                };
                if let Some(root) = self.element(&relation)
                    && field.pow(&root, self.p as i64)? == self.power
                {
                    return Ok(Some(root));
                }
            }
        }
        Ok(None)
    }

    /// The root that a relation claims.
    fn element(&self, relation: &[Int]) -> Option<Element> {
        let den = Some(-&relation[self.basis.len()]).filter(|den| !den.is_zero())?;
        let scale = |i: usize| self.basis[i].0.rational_num().unwrap_or(Int::ONE);
        let scales = (0..self.basis.len()).map(scale);
        let common = scales.fold(Int::ONE, |m, s| &m.div_floor(&m.gcd(&s)) * &s);
        let coordinate =
            |i: usize| &(&relation[i] * self.basis[i].0.den()) * &common.div_floor(&scale(i));
        Some(Element::new((0..self.basis.len()).map(coordinate).collect(), &den * &common))
    }

    /// Encloses all numbers at the present precision, and hands them to the lattices.
    fn supply(&mut self, field: &Field) -> Result<()> {
        let (ring, bits, p) = (field.ring, self.bits, self.p);
        let mut numbers = Vec::with_capacity(self.basis.len() + 1);
        for (_, element) in &self.basis {
            let Some(enclosure) = ring.enclose(element, bits)? else { return Ok(()) };
            numbers.push(enclosure);
        }
        let real = numbers.iter().all(Complex::is_real);
        let Some(power) = ring.enclose(&self.value, bits)? else { return Ok(()) };
        // Away from the branch cut. A root of -γ is then turned by half a step.
        let flip = power.re.low.is_negative();
        let power = if flip { power.map(Interval::negated) } else { power };
        let Some(root) = power.root(p as u32, &ring.budget)? else { return Ok(()) };
        let branches = if real || p == 2 { 1 } else { p };
        self.lattices.resize_with(branches.max(self.lattices.len()), || Lattice::new(numbers.len() + 1));
        for (k, lattice) in self.lattices.iter_mut().enumerate() {
            let turns = 2 * k as i64 + if flip { (p as i64 - 1) | 1 } else { 0 };
            if let Some(turn) = Complex::half_turns(turns, p as i64, bits, &ring.budget)? {
                numbers.push(root.times(&turn));
                lattice.supply(&numbers, &ring.budget)?;
                numbers.pop();
            }
        }
        Ok(())
    }
}
