//! The image of a value in another ring, such as the intervals or the residues modulo a prime.

use super::Value;
use super::monomial::Factor;
use crate::number::Arithmetic;
use crate::{Int, Result, Stop};

impl Value {
    /// The numerator in another ring, given the image of each factor. None if a factor has none.
    pub(crate) fn numerator_in<R: Arithmetic<Error: Into<Stop>>>(
        &self,
        ring: &R,
        mut image: impl FnMut(&Factor) -> Result<Option<R::Element>>,
    ) -> Result<Option<R::Element>> {
        let mut sum = ring.integer(&Int::ZERO);
        for term in self.terms() {
            let mut monomial = None;
            for factor in &term.monomial {
                let Some(next) = image(factor)? else { return Ok(None) };
                monomial = Some(match monomial {
                    Some(others) => ring.product(&others, &next).map_err(Into::into)?,
                    None => next,
                });
            }
            let term = match monomial {
                Some(monomial) => {
                    ring.multiple(&term.coefficient, &monomial).map_err(Into::into)?
                }
                None => ring.integer(&term.coefficient),
            };
            sum = ring.sum(&sum, &term);
        }
        Ok(Some(sum))
    }
}
