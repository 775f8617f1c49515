//! Guesses a root's coordinates by an integer relation, and checks them exactly.

use super::{Element, Field, Lattice};
use crate::interval::Complex;
use crate::{Int, Result, Value};

/// The search for a relation between basis elements and a root of `power`.
pub struct RootGuess {
    power: Element,
    p: usize,
    value: Value,
    places: Vec<usize>,
    /// Each basis element as a rational times a primitive value.
    basis: Vec<(Value, Value)>,
    /// For each root that may lie in the field, once the first enclosures are known.
    lattices: Vec<Lattice>,
    bits: u64,
}

impl RootGuess {
    /// Looks among the basis elements at some places, in increasing order.
    pub fn new(field: &Field, power: &Element, p: usize, places: Vec<usize>) -> Result<RootGuess> {
        let basis = places.iter().map(|&i| Ok(field.value(&Element::unit(i))?.primitive()));
        let basis: Vec<_> = basis.collect::<Result<_>>()?;
        // The root's coordinates are about a p-th as long as the power's.
        let expected = (basis.len() as u64 + 1) * (power.bits() / p as u64 + 2);
        let bits = (expected + 100).min(4096).next_multiple_of(32) / 2;
        let value = field.value(power)?;
        Ok(RootGuess { power: power.clone(), places, p, value, basis, lattices: Vec::new(), bits })
    }

    /// None if these rounds find no root.
    pub fn run(&mut self, field: &Field, rounds: usize) -> Result<Option<Element>> {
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
        let common = scales.fold(Int::ONE, |m, s| m.lcm(&s));
        let coordinate =
            |i: usize| &(&relation[i] * self.basis[i].0.den()) * &common.div_floor(&scale(i));
        let mut num = vec![Int::ZERO; self.places.last()? + 1];
        self.places.iter().enumerate().for_each(|(i, &place)| num[place] = coordinate(i));
        Some(Element::new(num, &den * &common))
    }

    /// Encloses all numbers at the present precision, and hands them to the lattices.
    fn supply(&mut self, field: &Field) -> Result<()> {
        let ring = field.ring;
        let bits = self.bits;
        let p = self.p;
        let mut numbers = Vec::with_capacity(self.basis.len() + 1);
        for (_, element) in &self.basis {
            let Some(enclosure) = field.encloser.enclose(element, bits)? else { return Ok(()) };
            numbers.push(enclosure);
        }
        let real = numbers.iter().all(Complex::is_real);
        let Some(power) = field.encloser.enclose(&self.value, bits)? else { return Ok(()) };
        let Some(root) = power.any_root(p as u32, &ring.budget)? else { return Ok(()) };
        let branches = if real || p == 2 { 1 } else { p };
        self.lattices
            .resize_with(branches.max(self.lattices.len()), || Lattice::new(numbers.len() + 1));
        for (k, lattice) in self.lattices.iter_mut().enumerate() {
            if let Some(turn) = Complex::half_turns(2 * k as i64, p as i64, bits, &ring.budget)? {
                numbers.push(root.times(&turn));
                lattice.supply(&numbers, &ring.budget)?;
                numbers.pop();
            }
        }
        Ok(())
    }
}
