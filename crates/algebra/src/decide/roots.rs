//! The roots of polynomials, as values.

use std::rc::Rc;

use super::Decider;
use crate::interval::Complex;
use crate::polynomial::Sparse;
use crate::univariate::{irreducible_factors, primitive};
use crate::{Atom, Branch, Int, Result, RootPlace, Value};

/// An irreducible polynomial, from its constant coefficient up.
pub type Irreducible = Rc<[Int]>;

impl Decider {
    /// The irreducible factors of a polynomial, with their multiplicities.
    pub(crate) fn factors(&self, polynomial: &[Int]) -> Result<Vec<(Irreducible, usize)>> {
        let budget = &self.ring.budget;
        let layers = Sparse::from_dense(&primitive(polynomial)).square_free_layers(budget)?;
        let mut found = Vec::new();
        for factor in layers
            .first()
            .map_or(Ok(Vec::new()), |layer| irreducible_factors(&layer.dense(), budget))?
        {
            let sparse = Sparse::from_dense(&factor);
            let mut times = 1;
            while layers
                .get(times)
                .map(|layer| layer.div_exact(&sparse, budget))
                .transpose()?
                .flatten()
                .is_some()
            {
                times += 1;
            }
            found.push((factor.into(), times));
        }
        Ok(found)
    }

    /// Each root of an irreducible polynomial, in the order of
    /// [`crate::univariate::Roots::places`].
    pub(crate) fn roots(&self, polynomial: &Irreducible) -> Result<Vec<(RootPlace, Value)>> {
        match &polynomial[..] {
            [c, b] => Ok(vec![(RootPlace::Real(0), Value::ratio(-c, b.clone()))]),
            [c, b, a] => {
                let discriminant = &(b * b) - &(a * c).shl(2);
                let places = if discriminant.is_negative() {
                    [RootPlace::Lower(0), RootPlace::Upper(0)]
                } else {
                    [0, 1].map(RootPlace::Real)
                };
                let root = self.ring.root(&Value::integer(discriminant), 2, Branch::Principal)?;
                let values = [root.negated(), root].map(|root| {
                    root.minus(&Value::integer(b.clone())).scaled(&Int::ONE, &a.shl(1))
                });
                Ok(places.into_iter().zip(values).collect())
            }
            _ => {
                let places = self.encloser.with_roots(polynomial, |roots| Ok(roots.places()))?;
                places
                    .into_iter()
                    .map(|place| {
                        Ok((
                            place,
                            self.ring.opaque(Atom::PolynomialRoot(polynomial.clone(), place))?,
                        ))
                    })
                    .collect()
            }
        }
    }

    /// The `n`-th root of `power` that equals `target`, which is not 0.
    pub fn root_like(&self, power: &Value, n: usize, target: &Value) -> Result<Value> {
        let root = self.ring.radical(power, n as u32, Branch::of_index(n as u32))?;
        if root == *target || root.negated() == *target {
            return Ok(target.clone());
        }
        let turns = self.encloser.turns_between(&root, target, n as u64)?;
        self.ring.mul(&root, &self.ring.half_turns(2 * turns as i64, n as i64)?)
    }

    /// A sum with roots of unity as its modulus times just one, if it is such a number.
    pub fn in_polar_form(&self, z: &Value) -> Result<Option<Value>> {
        if z.terms().len() < 2 || !z.has_unity() || !z.is_surd_sum() {
            return Ok(None);
        }
        let Some(turns) = self.half_turns(z)? else { return Ok(None) };
        let square = self.ring.mul(z, &self.ring.conjugate(z)?)?;
        if square.terms().len() > 1 {
            return Ok(None);
        }
        let modulus = self.ring.radical(&square, 2, Branch::Principal)?;
        self.ring.mul(&modulus, &self.ring.power(&Value::integer(-1), &turns)?).map(Some)
    }

    /// The root of a polynomial that some enclosures are known to hold.
    pub(crate) fn root_within(
        &self,
        polynomial: &[Int],
        enclose: impl Fn(u64) -> Result<Option<Complex>>,
    ) -> Result<Value> {
        let mut candidates = Vec::new();
        for (factor, _) in self.factors(polynomial)? {
            candidates.extend(self.roots(&factor)?.into_iter().map(|(_, root)| root));
        }
        Ok(candidates.swap_remove(self.encloser.find(&candidates, enclose)?))
    }
}
