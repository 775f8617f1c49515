//! Proofs that a value has no form of less depth.

use num_integer::Integer;

use super::Denester;
use crate::number::primes::prime_divisors;
use crate::{Atom, Value};

/// Why the root of prime index p of a positive sum of surds is not flat in real radicals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refutation {
    /// The field is a tower of square roots, and a norm that would have to be a square is none.
    Norm,
    /// The p-th power residue symbols modulo these primes rule out every multiplier.
    Residues(Vec<u64>),
}

impl Denester {
    /// If the value is a polynomial over surds in one real root that is proved not to be flat:
    /// the radicand, and the refutation for each prime of the index. The root then has full degree
    /// over all real surds, so the value is not flat either.
    pub fn refutation(&self, x: &Value) -> Option<(Value, Vec<(u64, Refutation)>)> {
        let mut nested = x.factors().filter(|factor| !factor.atom.is_integer());
        let first = nested.next().filter(|_| !x.has_unity())?;
        let index = nested.try_fold(first.exponent.den(), |index, factor| {
            (factor.atom == first.atom).then(|| index.lcm(&factor.exponent.den()))
        })?;
        let Atom::Radicand(radicand, _) = self.ring.atom(first.atom) else { return None };

        let refuted = |p| Some((p, self.refutations.get(&(radicand.clone(), p))?));
        let reasons = prime_divisors(index as u64).map(refuted).collect::<Option<_>>()?;
        Some((radicand, reasons))
    }
}
