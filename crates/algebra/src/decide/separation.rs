//! The zero test by precision alone.
//!
//! An algebraic number of degree D and logarithmic height h is 0, or at least 2^(−D·h) in size
//! (Liouville). Both are bounded by following the number's form.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Decider;
use crate::monomial::indices;
use crate::{Atom, AtomId, Int, Limit, Result, Value, limits};

/// Heights are counted in these parts of a bit.
const PARTS: u64 = 16;

/// The length in bits of the sum of some numbers' sizes.
fn length<'a>(numbers: impl Iterator<Item = &'a Int>) -> u64 {
    numbers.fold(Int::ZERO, |sum, n| &sum + &n.abs()).bits()
}

impl Decider {
    /// A bound on the degree of an algebraic value.
    pub(crate) fn degree_bound(&self, x: &Value) -> Result<u64> {
        let indices = indices(&self.ring.all_factors(x)?);
        // Each root of a polynomial leaves a lower degree for the next.
        let mut taken = FxHashMap::<Rc<[Int]>, u64>::default();
        let mut own = |(atom, index): (AtomId, i64)| match self.ring.atom(atom) {
            Atom::PolynomialRoot(f, _) => {
                f.len() as u64 - *taken.entry(f).and_modify(|count| *count += 1).or_insert(1)
            }
            _ => index as u64,
        };
        Ok(indices.into_iter().fold(1, |degree: u64, entry| degree.saturating_mul(own(entry))))
    }

    /// A bound on the height of an algebraic value, in bits.
    pub(super) fn height_bound(&self, x: &Value) -> u64 {
        self.height(x, &mut FxHashMap::default()).div_ceil(PARTS)
    }

    /// A polynomial's height is at most that of its length, and each atom's times its degree in it.
    fn height(&self, x: &Value, known: &mut FxHashMap<AtomId, u64>) -> u64 {
        let mut sides = BTreeMap::<(AtomId, bool), u64>::new();
        for factor in x.factors() {
            let own = self
                .atom_height(factor.atom, known)
                .saturating_mul(factor.exponent.num().unsigned_abs())
                .div_ceil(factor.exponent.den() as u64);
            let most = sides.entry((factor.atom, factor.exponent.num() < 0)).or_default();
            *most = own.max(*most);
        }
        let own = length(x.terms().iter().map(|term| &term.coefficient)).max(x.den().bits());
        sides.into_values().fold(PARTS * own, u64::saturating_add)
    }

    fn atom_height(&self, atom: AtomId, known: &mut FxHashMap<AtomId, u64>) -> u64 {
        if let Some(&height) = known.get(&atom) {
            return height;
        }
        let height = match self.ring.atom(atom) {
            Atom::Integer(n) => PARTS * (&n.abs() - &Int::ONE).bits(),
            Atom::PolynomialRoot(f, _) => (PARTS * length(f.iter())).div_ceil(f.len() as u64 - 1),
            Atom::Radicand(inner, _) | Atom::Unexpanded(inner) => self.height(&inner, known),
            _ => u64::MAX,
        };
        known.insert(atom, height);
        height
    }

    /// Whether an algebraic value is zero.
    pub(super) fn is_below_separation(&self, x: &Value) -> Result<bool> {
        let needed = self.degree_bound(x)?.saturating_mul(self.height_bound(x));
        if needed > limits::SEPARATION_BITS {
            return Err(Limit::Degree.into());
        }
        self.encloser.refine(|bits| {
            let is_settled =
                |z: &crate::interval::Complex| z.excludes_zero() || z.size() + needed + 1 < bits;
            Ok(self.encloser.enclose(x, bits)?.filter(is_settled).map(|z| !z.excludes_zero()))
        })
    }
}
