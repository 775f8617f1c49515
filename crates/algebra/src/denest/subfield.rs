//! Decides from its minimal polynomial whether a real number is a sum of surds.
//!
//! Every subfield of a field of real surds is spanned by the surds in it (Kneser). So a flat number
//! of degree n has n of them in its field, and each is the n-th root of a product of ramified
//! primes. That product is an n-th power modulo every prime at which the polynomial has a root,
//! which singles them out.

use num_integer::Integer;

use super::{Denester, Flatness, Obstruction};
use crate::field::Lattice;
use crate::number::modular::Modulus;
use crate::number::primes::{congruent_to_minus_one, congruent_to_one, divisors_found};
use crate::univariate::modular::Modulo;
use crate::univariate::{self, repeating_primes};
use crate::{Branch, Int, Limit, Result, Value, limits};

/// How many primes must split the polynomial before its discriminant is worth having.
const SPLITTING_PRIMES: usize = 6;
/// How many primes in a row must leave the candidates as they are.
const AGREEMENT: usize = 24;

/// A group of n-th roots of products of some integers, up to rational factors.
struct Candidates {
    n: u64,
    integers: Vec<Int>,
    /// The exponents of each generator.
    generators: Vec<Vec<u64>>,
    order: Int,
}

impl Candidates {
    fn all(n: u64, integers: Vec<Int>) -> Candidates {
        let unit = |i| (0..integers.len()).map(|j| u64::from(i == j)).collect();
        Candidates {
            n,
            generators: (0..integers.len()).map(unit).collect(),
            order: Int::from(n).pow(integers.len() as u32),
            integers,
        }
    }

    /// Keeps those whose radicand is an n-th power modulo a prime. False if that is all of them.
    fn sift(&mut self, modulus: Modulus) -> bool {
        let n = self.n;
        let g = self.n.gcd(&(modulus.prime - 1));
        let unity = modulus.primitive_unity(g);
        let symbols: Vec<u64> = self
            .integers
            .iter()
            .map(|q| modulus.symbol(q.residue(modulus.prime), unity, g))
            .collect();
        let symbol =
            |exponents: &[u64]| exponents.iter().zip(&symbols).map(|(e, s)| e * s).sum::<u64>() % g;
        let Some((first, others)) = self.generators.split_first_mut() else { return false };
        // Euclid's algorithm leaves the first generator as the only one with a symbol.
        for other in others {
            while symbol(other) != 0 {
                let times = n - symbol(first) / symbol(other);
                first.iter_mut().zip(other.iter()).for_each(|(a, b)| *a = (*a + times * b) % n);
                std::mem::swap(first, other);
            }
        }
        let index = g / symbol(first).gcd(&g);
        first.iter_mut().for_each(|e| *e = *e * index % n);
        self.order = self.order.div_floor(&index.into());
        index > 1
    }

    fn radicands(&self) -> Vec<Int> {
        let mut members = vec![vec![0; self.integers.len()]];
        let mut done = 0;
        while done < members.len() {
            for generator in &self.generators {
                let next: Vec<u64> =
                    members[done].iter().zip(generator).map(|(a, b)| (a + b) % self.n).collect();
                if !members.contains(&next) {
                    members.push(next);
                }
            }
            done += 1;
        }
        let radicand = |exponents: &Vec<u64>| {
            self.integers.iter().zip(exponents).fold(Int::ONE, |m, (q, &e)| &m * &q.pow(e as u32))
        };
        members.iter().map(radicand).collect()
    }
}

impl Denester {
    /// Whether all the roots of a polynomial may lie in a field of `index`-th roots of integers. The
    /// field with ℓ² elements holds all of those, if the index divides ℓ + 1.
    fn may_split_over_surds(&self, f: &[Int], index: u64) -> Result<bool> {
        for prime in congruent_to_minus_one(index.lcm(&2), 1000).take(SPLITTING_PRIMES) {
            let modulo = Modulo::new(prime, &self.ring.budget);
            if let Some(image) = modulo.separable(f)?
                && modulo.count_roots(&image, 2)? < f.len() - 1
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Proves from its own minimal polynomial that a number is not flat, with no need for its real
    /// and imaginary parts, whose field is far larger. If it has degree n, the degree of that field
    /// divides n times a number below n. The index of each surd in it divides the degree.
    pub(super) fn by_conjugates(&self, x: &Value) -> Result<Option<Flatness>> {
        let f = self.decider.polynomial_of(x)?;
        let degree = f.len() - 1;
        if degree > limits::COMPLEX_FLATNESS_DEGREE {
            return Ok(None);
        }
        let index = degree * (1..degree).fold(1, num_integer::lcm);
        let nested = Flatness::Nested(Obstruction::Polynomial { number: x.clone(), degree });
        Ok((!self.may_split_over_surds(&f, index as u64)?).then_some(nested))
    }

    /// Decides the flatness of a real value.
    pub(super) fn by_polynomial(&self, x: &Value) -> Result<Flatness> {
        let f = self.decider.polynomial_of(x)?;
        let budget = &self.ring.budget;
        let degree = f.len() - 1;
        let nested = || Ok(Flatness::Nested(Obstruction::Polynomial { number: x.clone(), degree }));
        if degree <= 2 {
            return self
                .decider
                .root_within(&f, |bits| self.encloser.enclose(x, bits))
                .map(Flatness::Flat);
        }
        if !self.may_split_over_surds(&f, degree as u64)? {
            return nested();
        }
        if degree > limits::FLAT_FORM_SURDS {
            return Err(Limit::Degree.into());
        }
        let integers = divisors_found(&repeating_primes(&f, budget)?, budget)?;
        let is_complete = integers.iter().all(|q| q.small().is_some());
        let mut candidates = Candidates::all(degree as u64, integers);
        let mut agreed = 0;
        // Every other prime is 1 modulo the degree, as those say the most.
        for prime in
            congruent_to_one(2).zip(congruent_to_one(degree as u64)).flat_map(<[u64; 2]>::from)
        {
            if candidates.order < degree.into() {
                return if is_complete { nested() } else { Err(Limit::Size.into()) };
            }
            if agreed == AGREEMENT
                && candidates.order <= limits::FLAT_FORM_SURDS.min(4 * degree).into()
                && let Some(flat) = self.among(&candidates.radicands(), x, &f)?
            {
                return Ok(Flatness::Flat(flat));
            }
            agreed += usize::from(agreed == AGREEMENT);
            let modulo = Modulo::new(prime, budget);
            if let Some(image) = modulo.separable(&f)?
                && modulo.count_roots(&image, 1)? > 0
            {
                agreed = if candidates.sift(modulo.modulus) { 0 } else { agreed + 1 };
            }
            if agreed > 8 * AGREEMENT {
                break;
            }
        }
        Err(Limit::Degree.into())
    }

    /// Guesses a root of `f` as a sum of some roots of integers, and checks it exactly.
    fn among(&self, radicands: &[Int], x: &Value, f: &[Int]) -> Result<Option<Value>> {
        let ring = &self.ring;
        let degree = f.len() - 1;
        let surd = |m: &Int| {
            Ok(ring
                .root(&Value::integer(m.clone()), degree as u32, Branch::Principal)?
                .primitive()
                .1)
        };
        let surds = radicands.iter().map(surd).collect::<Result<Vec<Value>>>()?;
        let enclose = |bits| {
            surds
                .iter()
                .chain([x])
                .map(|y| self.encloser.enclose(y, bits).map(|z| z.map(|z| z.re.into())))
                .collect()
        };
        let bits =
            (surds.len() as u64 + 1) * (univariate::bits(f) + univariate::bits(radicands) + 16);
        let relation =
            Lattice::new(surds.len() + 1).relation_within(bits, &ring.budget, enclose)?;
        let Some((den, coefficients)) =
            relation.as_deref().and_then(<[Int]>::split_last).filter(|(den, _)| !den.is_zero())
        else {
            return Ok(None);
        };
        let flat = ring.add(
            &surds
                .iter()
                .zip(coefficients)
                .map(|(surd, c)| surd.scaled(&-c, den))
                .collect::<Vec<Value>>(),
        )?;
        let roots: Vec<Value> = self
            .decider
            .roots(&f.into())?
            .into_iter()
            .filter(|(place, _)| *place == place.conjugate())
            .map(|(_, root)| root)
            .collect();
        let place = |y: &Value| self.encloser.find(&roots, |bits| self.encloser.enclose(y, bits));
        Ok((ring.evaluate(f, &flat)?.is_zero() && place(&flat)? == place(x)?).then_some(flat))
    }
}
