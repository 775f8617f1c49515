//! Takes a variable out of a polynomial whose terms all have the same weighted degree.
//!
//! So has each of its factors. If one variable has the weight 1, the others' exponents give its own.
//! It can then be set to 1, and be put back in each factor of what is left.

use super::sparse::{Powers, Sparse};
use crate::number::linear::Echelon;
use crate::{Budget, Limit, Result};

/// The weights are guessed modulo this prime.
const PRIME: i64 = (1 << 31) - 1;

/// Whole weights of some variables. The last one has the weight 1.
pub struct Weights(Vec<(usize, i64)>);

impl Weights {
    /// Those that make a polynomial homogeneous in the first few of some variables, if any are found.
    pub fn of(
        polynomial: &Sparse,
        variables: &[usize],
        budget: &Budget,
    ) -> Result<Option<Weights>> {
        let Some(((first, _), others)) = polynomial.terms.split_first() else { return Ok(None) };
        let mut equations = Echelon::new(PRIME as u64);
        for (powers, _) in others {
            if equations.rank() == variables.len() {
                return Ok(None);
            }
            budget.spend(100 + 10 * variables.len().pow(2))?;
            let step = |&v: &usize| (i64::from(powers[v]) - i64::from(first[v])).rem_euclid(PRIME);
            equations.insert(variables.iter().map(|variable| step(variable) as u64).collect());
        }
        let Some(residues) = equations.first_dependency(variables.len()) else { return Ok(None) };
        let signed = |residue: u64| (residue as i64 + PRIME / 2) % PRIME - PRIME / 2;
        let weights =
            Weights(variables.iter().copied().zip(residues.into_iter().map(signed)).collect());
        let degree = weights.degree(first);
        Ok(others.iter().all(|(powers, _)| weights.degree(powers) == degree).then_some(weights))
    }

    fn degree(&self, powers: &Powers) -> i128 {
        self.0
            .iter()
            .map(|&(variable, weight)| i128::from(weight) * i128::from(powers[variable]))
            .sum()
    }

    fn last_variable(&self) -> usize {
        self.0[self.0.len() - 1].0
    }

    /// The polynomial where the last variable is 1.
    pub fn dehomogenised(&self, polynomial: &Sparse) -> Sparse {
        let mut terms = polynomial.terms.clone();
        terms.iter_mut().for_each(|(powers, _)| powers[self.last_variable()] = 0);
        Sparse::new(terms)
    }

    /// A factor of that, with the least powers of the last variable that make it homogeneous.
    pub fn homogenised(&self, mut factor: Sparse) -> Result<Sparse> {
        let top = factor.terms.iter().map(|(powers, _)| self.degree(powers)).max().unwrap_or(0);
        for (powers, _) in &mut factor.terms {
            let missing = u32::try_from(top - self.degree(powers)).map_err(|_| Limit::Size)?;
            powers[self.last_variable()] = missing;
        }
        Ok(Sparse::new(factor.terms))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn polynomial(terms: &[([u32; 3], i64)]) -> Sparse {
        Sparse::new(
            terms.iter().map(|(powers, c)| (Powers::from_slice(powers), (*c).into())).collect(),
        )
    }

    #[test]
    fn only_whole_weights_take_a_variable_out() -> Result<()> {
        let budget = &Budget::default();
        // x² − 4·y² + z⁶, in which z has a third of the weight of x and y.
        let sum = polynomial(&[([2, 0, 0], 1), ([0, 2, 0], -4), ([0, 0, 6], 1)]);
        let weights = Weights::of(&sum, &[0, 1, 2], budget)?.unwrap();
        assert_eq!(weights.0, [(0, 3), (1, 3), (2, 1)]);
        assert_eq!(weights.homogenised(weights.dehomogenised(&sum))?, sum);
        // x² − y³ is irreducible, though x² − 1 is not.
        let cusp = polynomial(&[([2, 0, 0], 1), ([0, 3, 0], -1)]);
        assert!(Weights::of(&cusp, &[0, 1], budget)?.is_none());
        Ok(())
    }
}
