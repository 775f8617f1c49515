//! Writes a polynomial in powers of a sum that the input has, as in a + b·(c + d·x)³.
//!
//! Its coefficients are the remainders of repeated division by that sum, as in Taylor's expansion.

use super::hints::Question;
use super::{Product, Symbolic, size};
use crate::{Factor, Result, Value};

/// Whether a value is a polynomial with flat coefficients, in variables that no relation binds.
fn is_polynomial(x: &Value) -> bool {
    let is_power =
        |f: &Factor| f.is_variable() && !f.is_sum() && !f.has_relation() && f.exponent.num() > 0;
    !x.is_flat() && x.factors().all(|factor| factor.is_flat() || is_power(factor))
}

impl Symbolic {
    /// The expansions of a polynomial that have at most half as many terms.
    pub(super) fn expansions(&self, x: &Value) -> Result<Vec<Value>> {
        if x.terms().len() < 4 || !is_polynomial(x) {
            return Ok(Vec::new());
        }
        self.hinted(Question::Expansions, x)
    }

    /// Those in powers of some sums. A sum changes its sign where each term would have a minus.
    pub(super) fn expansions_in(&self, x: &Value, sums: &[Value]) -> Result<Vec<Value>> {
        let mut found = Vec::new();
        for sum in sums {
            let is_raised = |own: &Factor| {
                own.is_flat()
                    || x.factors()
                        .any(|f| f.atom == own.atom && f.exponent.compare(own.exponent).is_gt())
            };
            if is_polynomial(sum) && sum.factors().all(is_raised) && size(sum) < size(x) {
                let is_all_minus =
                    |x: &Value| x.terms().iter().all(|t| t.coefficient.is_negative());
                found.extend(match self.expansion(x, sum)? {
                    Some(first) if is_all_minus(&first) => self.expansion(x, &sum.negated())?,
                    first => first,
                });
            }
        }
        Ok(found)
    }

    /// Writes each factor of a product by its shortest expansion, where that is shorter.
    pub(super) fn with_expansions(&self, mut product: Product) -> Result<Product> {
        for (base, _) in &mut product.powers {
            for expansion in self.expansions(base)? {
                if self.written_size(&expansion) < self.written_size(base) {
                    *base = expansion;
                }
            }
        }
        Ok(product)
    }

    fn expansion(&self, x: &Value, sum: &Value) -> Result<Option<Value>> {
        self.expansions.get_or_try(&[x.clone(), sum.clone()], || self.by_division(x, sum))
    }

    fn by_division(&self, x: &Value, sum: &Value) -> Result<Option<Value>> {
        let ring = &self.ring;
        let pivot = sum
            .summands()
            .min_by(|a, b| ring.compare_monomials(&a.terms()[0].monomial, &b.terms()[0].monomial));
        let Some(pivot) = pivot else { return Ok(None) };
        let mut expansion = Value::integer(0);
        let mut power = Value::integer(1);
        let mut rest = x.clone();
        while !rest.is_zero() {
            let divided = self.polynomials().divide_at(&rest, sum, &pivot)?;
            let [quotient, remainder] = divided.unwrap_or([Value::integer(0), rest]);
            expansion = expansion.plus(&ring.mul(&remainder, &power)?);
            if 2 * expansion.terms().len() > x.terms().len() {
                return Ok(None);
            }
            power = ring.mul(&power, &ring.unexpanded(sum, 1)?)?;
            rest = quotient;
        }
        Ok(Some(expansion))
    }
}
