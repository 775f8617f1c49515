//! Normal forms of nested constants.
//!
//! In one tower that holds all its roots, a constant has unique coordinates. So roots that are
//! related merge, and the constant is zero exactly when nothing is left.

use super::{Denester, Flatness};
use crate::budget::within_limits;
use crate::monomial::index_of;
use crate::polynomial::Fraction;
use crate::{Atom, AtomId, Factor, Galois, Polynomials, Result, Stop, Value, ValueKind, limits};

impl Denester {
    /// The value with its related roots merged, and each constant coefficient in its normal form,
    /// if that differs.
    pub fn merge_roots(&self, x: &Value) -> Result<Option<Value>> {
        let related =
            if x.kind() == ValueKind::Algebraic { None } else { self.merge_variable_roots(x)? };
        let is_nested = |f: &Factor| !f.atom.is_integer() && !f.is_variable();
        let y = related.as_ref().unwrap_or(x);
        if !y.has_unity() && !y.factors().any(is_nested) {
            return Ok(related);
        }
        let mut parts = Vec::new();
        for (variables, coefficient) in y.collect(Factor::is_variable) {
            let merged = self.merge_constant(&coefficient)?;
            parts.push(self.ring.mul(&merged, &Value::monomial(&variables))?);
        }
        Ok(Some(self.ring.add(&parts)?).filter(|merged| merged != x))
    }

    fn merge_constant(&self, x: &Value) -> Result<Value> {
        if self.ring.depth(x) == 1
            && (x.terms().len() > 1 || !x.is_surd_sum())
            && let Some(Flatness::Flat(flat)) = within_limits(self.flatness(x))?.flatten()
        {
            return Ok(flat);
        }
        if self.ring.has_polynomial_root(x) {
            return self.zero_or(self.decider.with_powers_reduced(x)?);
        }
        let roots = self.decider.nested_roots(x);
        let is_one_surd = roots.is_empty() && x.terms().len() == 1;
        if is_one_surd || (matches!(roots[..], [] | [(_, 2..)]) && !x.has_unity()) {
            return Ok(x.clone());
        }
        let is_large =
            !self.decider.has_few_roots(x) || x.factors().any(|f| f.atom.is_unexpanded());
        if is_large && let Some(merged) = self.merge_classes(x)? {
            // What is left of many roots may be few enough for one tower.
            return if merged != *x && self.decider.has_few_roots(&merged) {
                self.merge_constant(&merged)
            } else {
                Ok(merged)
            };
        }
        let x = self.decider.merge_pairs(x)?;
        let order = index_of(x.factors().filter(|factor| factor.atom == AtomId::MINUS_ONE));
        let mut small = self.decider.has_few_roots(&x) && order <= limits::MERGED_UNITY_INDEX;
        for (atom, _) in roots {
            if let Atom::Unexpanded(sum) = self.ring.atom(atom) {
                small &= self.ring.span(&sum, limits::INVERTED_SPAN + 1)? <= limits::INVERTED_SPAN
                    && self.decider.degree_bound(&sum)? <= limits::INVERTED_DEGREE;
            }
        }
        if small {
            match self.decider.in_tower(&[&x]) {
                Err(Stop::Limit(_)) => {}
                merged => return self.shortest_in_unity(merged?, &x),
            }
        }
        self.zero_or(x)
    }

    /// 0 if a value is zero, and otherwise the value as it is.
    fn zero_or(&self, x: Value) -> Result<Value> {
        Ok(if !self.decider.is_clearly_nonzero(&x)? && self.decider.vanishes(&x)? {
            Value::integer(0)
        } else {
            x
        })
    }

    /// A tower's form for a value that has turned out to be made of roots of unity, or else a flat
    /// one, or one with fewer terms.
    fn shortest_in_unity(&self, merged: Value, written: &Value) -> Result<Value> {
        if !merged.has_unity() || !merged.is_surd_sum() || written.is_surd_sum() {
            return Ok(merged);
        }
        if let Some(Flatness::Flat(flat)) = self.flatness(&merged)? {
            return Ok(flat);
        }
        let was_nested = self.ring.depth(written) > 1;
        let other = was_nested
            .then(|| within_limits(Galois::new(&self.encloser).abelian_form(&merged)))
            .transpose()?
            .flatten()
            .flatten();
        Ok(other.filter(|other| other.terms().len() < merged.terms().len()).unwrap_or(merged))
    }

    /// The expanded form of a value, with a rational denominator.
    pub fn canonical(&self, x: &Value) -> Result<Value> {
        self.decider.symbolic.rebuilt(x, |x| self.canonical_on_top(x))
    }

    fn canonical_on_top(&self, x: &Value) -> Result<Value> {
        let x = if Polynomials::new(&self.ring).has_fraction(x) {
            &self.fully_rationalised(x)?
        } else {
            x
        };
        let mut parts = Vec::new();
        for (variables, mut constant) in x.collect(Factor::is_variable) {
            if self.ring.has_polynomial_root(&constant) {
                let Fraction { num, den } =
                    Polynomials::of_constants(&self.ring).fraction(&constant)?;
                constant = num;
                for (factor, times) in den {
                    constant = self.ring.mul(
                        &constant,
                        &self.ring.pow(&self.decider.field_inverse(&factor)?, times.into())?,
                    )?;
                }
                constant = self.decider.with_powers_reduced(&constant)?;
            } else if !constant.is_flat() {
                constant = self.decider.in_tower(&[&self.ring.expand_unity(&constant)?])?;
            }
            // Roots of unity and square roots overlap, so a tower's form depends on the input's.
            if constant.has_unity() && constant.is_surd_sum() {
                constant = Galois::new(&self.encloser).abelian_form(&constant)?.unwrap_or(constant);
            }
            parts.push(self.ring.mul(&constant, &Value::monomial(&variables))?);
        }
        self.ring.add(&parts)
    }
}
