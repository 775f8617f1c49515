//! Dense roots in a large real field, by lattices of about the square root of its degree.
//!
//! Let the top steps adjoin roots of elements of a field F, with the basis θⱼ over F. Each
//! embedding σ over F turns each θⱼ by a root of unity, so the Fourier transform of the σ(η) gives
//! the coefficients of η = Σ cⱼθⱼ as numbers, and a lattice over F's basis gives their coordinates.
//! Each σ(η) is one of the p-th roots of σ(η^p). Which one is a knapsack problem, as in van Hoeij's
//! factoring: only the right ones add up to a trace that lies in F.

use std::cell::RefCell;

use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::{Element, Field, Lattice, Relation};
use crate::interval::{Complex, Interval};
use crate::{Int, Limit, Result, limits, within_limits};

/// Up to this degree, one lattice of the whole basis is as quick.
const SMALL_DEGREE: usize = 24;
/// The precision at which the field is seen to be real.
const ROUGH_BITS: u64 = 96;

/// One embedding over F, which also stands for its complex conjugate.
struct Embedding {
    /// How far it turns each θⱼ, in steps of the common order.
    turns: Vec<usize>,
    is_real: bool,
}

struct Conjugates<'a> {
    field: &'a Field<'a>,
    power: &'a Element,
    p: usize,
    /// The degree of F.
    below: usize,
    /// The least common multiple of the top steps' degrees.
    order: usize,
    /// The first is the identity.
    embeddings: Vec<Embedding>,
    /// About the length in bits of the root and of its coordinates.
    length: u64,
}

impl Field<'_> {
    /// A `p`-th root of `x` at `level`. None proves nothing.
    pub fn root_by_conjugates(
        &self,
        x: &Element,
        p: usize,
        level: usize,
    ) -> Result<Option<Element>> {
        let Some(floor) = self.best_floor(p, level) else { return Ok(None) };
        for step in &self.steps[..level] {
            if !self.encloser.enclose(&step.generator, ROUGH_BITS)?.is_some_and(|z| z.is_real()) {
                return Ok(None);
            }
        }
        let Some(size) = self.encloser.enclose(&self.value(x)?, ROUGH_BITS)? else {
            return Ok(None);
        };
        let degrees: Vec<usize> = self.steps[floor..level].iter().map(|step| step.degree).collect();
        let order = degrees.iter().fold(1, |order, degree| order.lcm(degree));
        let conjugates = Conjugates {
            field: self,
            power: x,
            p,
            below: self.degree(floor),
            order,
            embeddings: embeddings(&degrees, order),
            length: x.bits().max(size.size().saturating_sub(ROUGH_BITS)) / p as u64 + x.den.bits(),
        };
        let is_nested = self.steps[..level].iter().any(|step| !step.generator.is_surd_sum());
        let find =
            || conjugates.branches()?.map_or(Ok(None), |branches| conjugates.root(&branches));
        let found =
            if is_nested { self.ring.budget.within(limits::NESTED_ROOT, find) } else { find() };
        let Some(root) = within_limits(found)?.flatten() else { return Ok(None) };
        Ok((self.pow(&root, p as i64)? == *x).then_some(root))
    }

    /// The level of the F that gives the smallest knapsack, if one is worth it.
    fn best_floor(&self, p: usize, level: usize) -> Option<usize> {
        let degree = self.degree(level);
        let is_floor = |&floor: &usize| {
            let is_over = |relation: &Relation| match relation {
                Relation::Root(power) => self.level_of(power) <= floor,
                Relation::Unity => false,
            };
            degree / self.degree(floor) <= limits::EMBEDDINGS
                && self.steps[floor..level].iter().all(|step| is_over(&step.relation))
        };
        let dimension = |&floor: &usize| {
            self.degree(floor) + (degree / self.degree(floor)).saturating_mul(p - 1) / 2
        };
        let best = (0..level)
            .rev()
            .filter(|_| degree > SMALL_DEGREE)
            .filter(is_floor)
            .min_by_key(dimension);
        best.filter(|floor| dimension(floor) <= limits::LATTICE_DIMENSION.min(degree * 3 / 4))
    }
}

/// One of each conjugate pair, for steps of some degrees.
fn embeddings(degrees: &[usize], order: usize) -> Vec<Embedding> {
    let turns_of = |mut index: usize| {
        degrees.iter().fold(vec![0], |below, &degree| {
            let own = index % degree * (order / degree);
            index /= degree;
            (0..degree)
                .flat_map(|power| below.iter().map(move |turn| (turn + power * own) % order))
                .collect()
        })
    };
    let unless_conjugate = |turns: Vec<usize>| {
        let conjugate: Vec<usize> = turns.iter().map(|turn| (order - turn) % order).collect();
        (turns <= conjugate).then_some(Embedding { is_real: turns == conjugate, turns })
    };
    (0..degrees.iter().product()).map(turns_of).filter_map(unless_conjugate).collect()
}

impl Embedding {
    /// What a value at this embedding and at its conjugate add to a sum.
    fn share(&self, z: &Complex) -> Interval {
        z.re.times_power_of_two(i64::from(!self.is_real))
    }
}

impl Conjugates<'_> {
    fn enclose(&self, x: &Element, bits: u64) -> Result<Option<Complex>> {
        self.field.encloser.enclose(&self.field.value(x)?, bits)
    }

    fn roots_of_unity(&self, order: usize, bits: u64) -> Result<Option<Vec<Complex>>> {
        (0..order)
            .map(|k| Complex::half_turns(2 * k as i64, order as i64, bits, &self.field.ring.budget))
            .collect()
    }

    /// How many θⱼ there are.
    fn count(&self) -> usize {
        self.embeddings[0].turns.len()
    }

    /// The value of an element at each embedding.
    fn images(&self, x: &Element, bits: u64) -> Result<Option<Vec<Complex>>> {
        let term = |j| {
            self.enclose(
                &self.field.mul(&x.coefficient(j, self.below), &Element::unit(j * self.below))?,
                bits,
            )
        };
        let terms: Option<Vec<Complex>> = (0..self.count()).map(term).collect::<Result<_>>()?;
        let Some((terms, unity)) = terms.zip(self.roots_of_unity(self.order, bits)?) else {
            return Ok(None);
        };
        self.field.ring.budget.spend_products(4 * self.count().pow(2), bits, bits)?;
        let image = |embedding: &Embedding| {
            let turned =
                embedding.turns.iter().zip(&terms).map(|(&turn, term)| unity[turn].times(term));
            turned.fold(Complex::integer(0, bits), |sum, term| sum.plus(&term))
        };
        Ok(Some(self.embeddings.iter().map(image).collect()))
    }

    /// For each embedding, the values that the root can have there.
    fn candidates(&self, bits: u64) -> Result<Option<Vec<Vec<Complex>>>> {
        let Some((images, unity)) =
            self.images(self.power, bits)?.zip(self.roots_of_unity(self.p, bits)?)
        else {
            return Ok(None);
        };
        let roots = |(k, image): (usize, &Complex)| {
            let is_known = k == 0 || (self.embeddings[k].is_real && self.p > 2);
            let turns = &unity[..if is_known { 1 } else { self.p }];
            let root = image.any_root(self.p as u32, &self.field.ring.budget)?;
            Ok(root.map(|root| turns.iter().map(|turn| root.times(turn)).collect()))
        };
        images.iter().enumerate().map(roots).collect()
    }

    /// An integer relation between F's basis and some more numbers. None if there is no short one.
    fn relation(
        &self,
        count: usize,
        more: impl Fn(u64) -> Result<Option<Vec<Interval>>>,
    ) -> Result<Option<Vec<Int>>> {
        let dimension = self.below + count;
        let max_bits = 2 * dimension as u64 * (self.length + 24);
        let numbers = |bits| {
            // A number that is 0 would never be precise enough.
            if bits > 8 * max_bits {
                return Err(Limit::Size.into());
            }
            let basis: Option<Vec<Complex>> = (0..self.below)
                .map(|i| self.enclose(&Element::unit(i), bits))
                .collect::<Result<_>>()?;
            Ok(basis.zip(more(bits)?).map(|(basis, more)| {
                basis.into_iter().chain(more.into_iter().map(Complex::from)).collect()
            }))
        };
        let found =
            Lattice::new(dimension).relation_within(max_bits, &self.field.ring.budget, numbers);
        Ok(within_limits(found)?.flatten())
    }

    /// Which candidate the root is at each embedding.
    fn branches(&self) -> Result<Option<Vec<usize>>> {
        let is_open = |k: &usize| *k > 0 && (self.p == 2 || !self.embeddings[*k].is_real);
        let open: Vec<usize> = (0..self.embeddings.len()).filter(is_open).collect();
        let mut branches = vec![0; self.embeddings.len()];
        if open.is_empty() {
            return Ok(Some(branches));
        }
        // A coefficient that is 0 would give a second relation, so the trace is taken of the root
        // times this.
        let mut random = fastrand::Rng::with_seed(1);
        let coordinate = |i| Int::from(if i % self.below == 0 { random.i64(1..64) } else { 0 });
        let mixer =
            Element::new((0..self.below * self.count()).map(coordinate).collect(), Int::ONE);
        // The shares of all candidates but each last one, which is minus their sum. Then the sum of
        // the known shares.
        let shares = |bits| {
            let Some((candidates, mixers)) = self.candidates(bits)?.zip(self.images(&mixer, bits)?)
            else {
                return Ok(None);
            };
            let mut shares = Vec::new();
            let mut known = Interval::integer(0, bits);
            for ((embedding, roots), mixer) in self.embeddings.iter().zip(&candidates).zip(&mixers)
            {
                let share = |root: &Complex| embedding.share(&root.times(mixer));
                match &roots[..] {
                    [only] => known = known.plus(&share(only)),
                    _ => shares.extend(roots[..self.p - 1].iter().map(share)),
                }
            }
            shares.push(known);
            Ok(Some(shares))
        };
        let Some(relation) = self.relation(open.len() * (self.p - 1) + 1, shares)? else {
            return Ok(None);
        };
        for (&k, weights) in open.iter().zip(relation[self.below..].chunks(self.p - 1)) {
            branches[k] = weights
                .iter()
                .position(|weight| Some(weight) == relation.last())
                .unwrap_or(self.p - 1);
        }
        Ok(Some(branches))
    }

    /// Encloses each cⱼ.
    fn coefficients(&self, branches: &[usize], bits: u64) -> Result<Option<Vec<Interval>>> {
        let Some((candidates, unity)) =
            self.candidates(bits)?.zip(self.roots_of_unity(self.order, bits)?)
        else {
            return Ok(None);
        };
        self.field.ring.budget.spend_products(8 * self.count().pow(2), bits, bits)?;
        let coefficient = |j: usize| {
            let mut sum = Interval::integer(0, bits);
            for ((embedding, roots), &branch) in
                self.embeddings.iter().zip(&candidates).zip(branches)
            {
                sum = sum.plus(
                    &embedding.share(&roots[branch].times(&unity[embedding.turns[j]].conjugate())),
                );
            }
            let generator = self.enclose(&Element::unit(j * self.below), bits)?;
            Ok(generator
                .and_then(|generator| sum.over(&self.count().into()).divided(&generator.re)))
        };
        (0..self.count()).map(coefficient).collect()
    }

    /// The element that has those values.
    fn root(&self, branches: &[usize]) -> Result<Option<Element>> {
        // This is added to each coefficient, as a lattice can take no number that is 0.
        let offset = Int::ONE.shl(self.length + 8);
        let enclosed = RefCell::new(FxHashMap::default());
        let mut root = Element::integer(0);
        for j in 0..self.count() {
            let coefficient = |bits| {
                let mut enclosed = enclosed.borrow_mut();
                let all = enclosed.entry(bits).or_insert_with(|| self.coefficients(branches, bits));
                Ok(all
                    .as_ref()
                    .map_err(|&stop| stop)?
                    .as_ref()
                    .map(|all| vec![all[j].plus(&Interval::integer(offset.clone(), bits))]))
            };
            let Some(mut relation) = self.relation(1, coefficient)? else { return Ok(None) };
            let Some(last) = relation.pop().filter(|last| !last.is_zero()) else { return Ok(None) };
            let coefficient =
                Element::new(relation, -&last).minus(&Element::integer(offset.clone()));
            root = root.plus(&self.field.mul(&coefficient, &Element::unit(j * self.below))?);
        }
        Ok(Some(root))
    }
}
