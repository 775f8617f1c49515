//! Dense polynomials in one variable, over any ring.
//!
//! A polynomial is the list of its coefficients from the constant one up, with no leading zero.

use crate::number::Arithmetic;
use crate::{Int, Result, Stop};

/// A ring without zero divisors, whose elements can be coefficients.
pub trait Coefficients: Arithmetic<Error = Stop> {
    fn is_zero(&self, a: &Self::Element) -> bool;

    fn negated(&self, a: &Self::Element) -> Self::Element;

    /// Division by an element that is not 0. It gives None where the ring has no quotient.
    fn division_by(
        &self,
        divisor: &Self::Element,
    ) -> Result<impl Fn(&Self::Element) -> Result<Option<Self::Element>>>;

    /// Adds a multiple of a row to the sums. This is the inner loop of products and quotients, so
    /// a ring whose own products are cheap charges the budget here, once for the row.
    fn add_multiple(
        &self,
        sums: &mut [Self::Element],
        times: &Self::Element,
        row: &[Self::Element],
    ) -> Result<()> {
        for (sum, x) in sums.iter_mut().zip(row) {
            *sum = self.sum(sum, &self.product(times, x)?);
        }
        Ok(())
    }
}

/// The polynomials over a ring.
pub struct Poly<'r, R>(pub &'r R);

/// The result of a long division.
pub struct Division<E> {
    pub quotient: Vec<E>,
    pub remainder: Vec<E>,
}

impl<E: Clone, R: Coefficients<Element = E>> Poly<'_, R> {
    fn zeros(&self, count: usize) -> Vec<E> {
        vec![self.0.integer(&Int::ZERO); count]
    }

    /// The polynomial with these coefficients, of which the last may be 0.
    pub fn trimmed(&self, mut f: Vec<E>) -> Vec<E> {
        f.truncate(f.iter().rposition(|c| !self.0.is_zero(c)).map_or(0, |last| last + 1));
        f
    }

    /// The image of a polynomial with integer coefficients.
    pub fn image(&self, f: &[Int]) -> Vec<E> {
        self.trimmed(f.iter().map(|c| self.0.integer(c)).collect())
    }

    pub fn minus(&self, a: &[E], b: &[E]) -> Result<Vec<E>> {
        let mut difference = [a, &self.zeros(b.len().saturating_sub(a.len()))].concat();
        self.0.add_multiple(&mut difference, &self.0.integer(&(-1).into()), b)?;
        Ok(self.trimmed(difference))
    }

    pub fn times(&self, a: &[E], b: &[E]) -> Result<Vec<E>> {
        let mut product = self.zeros((a.len() + b.len()).saturating_sub(1));
        for (degree, c) in a.iter().enumerate().filter(|(_, c)| !self.0.is_zero(c)) {
            self.0.add_multiple(&mut product[degree..], c, b)?;
        }
        Ok(self.trimmed(product))
    }

    pub fn derivative(&self, f: &[E]) -> Result<Vec<E>> {
        let lowered = (1..f.len()).map(|k| self.0.multiple(&k.into(), &f[k]));
        Ok(self.trimmed(lowered.collect::<Result<_>>()?))
    }

    /// Long division by a polynomial that is not 0. Over a ring that is no field, it ends early at
    /// a leading coefficient that the divisor's does not divide.
    pub fn divided(&self, f: &[E], divisor: &[E]) -> Result<Division<E>> {
        let degree = divisor.len() - 1;
        let over_lead = self.0.division_by(&divisor[degree])?;
        let mut rest = f.to_vec();
        let mut quotient = self.zeros(f.len().saturating_sub(degree));
        for start in (0..quotient.len()).rev() {
            let Some(c) = over_lead(&rest[start + degree])? else { break };
            rest.pop();
            self.0.add_multiple(&mut rest[start..], &self.0.negated(&c), &divisor[..degree])?;
            quotient[start] = c;
        }
        Ok(Division { quotient, remainder: self.trimmed(rest) })
    }

    /// The quotient, if the divisor divides `f`.
    pub fn div_exact(&self, f: &[E], divisor: &[E]) -> Result<Option<Vec<E>>> {
        let Division { quotient, remainder } = self.divided(f, divisor)?;
        Ok(remainder.is_empty().then_some(quotient))
    }

    /// The remainder of `f` times the divisor's leading coefficient, to the power of the quotient's
    /// length. That division is possible in every ring.
    pub fn pseudo_remainder(&self, f: &[E], divisor: &[E]) -> Result<Vec<E>> {
        let degree = divisor.len() - 1;
        let scale = self.0.power(&divisor[degree], f.len().saturating_sub(degree) as u64)?;
        Ok(self.divided(&self.times(&[scale], f)?, divisor)?.remainder)
    }

    /// Over a field, the monic multiple of a polynomial that is not 0.
    pub fn monic(&self, f: &[E]) -> Result<Vec<E>> {
        Ok(self.divided(f, &f[f.len() - 1..])?.quotient)
    }

    /// Over a field, the monic gcd. `a` is not 0.
    pub fn gcd(&self, a: &[E], b: &[E]) -> Result<Vec<E>> {
        let mut a = a.to_vec();
        let mut b = b.to_vec();
        while !b.is_empty() {
            let remainder = self.divided(&a, &b)?.remainder;
            a = std::mem::replace(&mut b, remainder);
        }
        self.monic(&a)
    }

    /// The ring of the remainders of the division by a polynomial.
    pub fn modulo<'a>(&'a self, divisor: &'a [E]) -> QuotientRing<'a, R> {
        QuotientRing { poly: Poly(self.0), divisor }
    }
}

/// The polynomials over a field, modulo one of them.
pub struct QuotientRing<'a, R: Coefficients> {
    poly: Poly<'a, R>,
    divisor: &'a [R::Element],
}

impl<E: Clone, R: Coefficients<Element = E>> Arithmetic for QuotientRing<'_, R> {
    type Element = Vec<E>;
    type Error = Stop;

    fn integer(&self, n: &Int) -> Vec<E> {
        self.poly.image(std::slice::from_ref(n))
    }

    fn sum(&self, a: &Vec<E>, b: &Vec<E>) -> Vec<E> {
        let (longer, shorter) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let common = longer.iter().zip(shorter).map(|(x, y)| self.poly.0.sum(x, y));
        self.poly.trimmed(common.chain(longer[shorter.len()..].iter().cloned()).collect())
    }

    fn product(&self, a: &Vec<E>, b: &Vec<E>) -> Result<Vec<E>> {
        self.reduced(&self.poly.times(a, b)?)
    }
}

impl<E: Clone, R: Coefficients<Element = E>> QuotientRing<'_, R> {
    pub fn reduced(&self, f: &[E]) -> Result<Vec<E>> {
        Ok(self.poly.divided(f, self.divisor)?.remainder)
    }

    /// The inverse of a polynomial that is coprime to the divisor, by Euclid's extended algorithm.
    pub fn inverse(&self, f: &[E]) -> Result<Vec<E>> {
        let poly = &self.poly;
        // Each remainder is its cofactor times `f`.
        let mut remainders = [self.divisor.to_vec(), self.reduced(f)?];
        let mut cofactors = [Vec::new(), self.integer(&Int::ONE)];
        while !remainders[1].is_empty() {
            let Division { quotient, remainder } = poly.divided(&remainders[0], &remainders[1])?;
            remainders[0] = remainder;
            cofactors[0] = poly.minus(&cofactors[0], &poly.times(&quotient, &cofactors[1])?)?;
            remainders.swap(0, 1);
            cofactors.swap(0, 1);
        }
        Ok(poly.divided(&cofactors[0], &remainders[0])?.quotient)
    }
}

#[cfg(test)]
mod tests {
    use super::super::Integers;
    use super::super::modular::Modulo;
    use super::*;
    use crate::Budget;

    fn random_pairs() -> impl Iterator<Item = [Vec<Int>; 2]> {
        let mut random = fastrand::Rng::with_seed(1);
        let mut polynomial = move || -> Vec<Int> {
            (0..random.usize(2..7)).map(|_| Int::from(2 * random.i64(-9..9) + 1)).collect()
        };
        (0..200).map(move |_| [polynomial(), polynomial()])
    }

    #[test]
    fn over_the_integers_a_product_is_divided_by_its_factor_and_its_neighbour_is_not() -> Result<()>
    {
        let budget = Budget::default();
        let poly = Poly(&Integers(&budget));
        for [a, b] in random_pairs() {
            let product = poly.times(&a, &b)?;
            assert_eq!(poly.div_exact(&product, &b)?.as_ref(), Some(&a));
            assert_eq!(poly.div_exact(&poly.minus(&product, &[Int::ONE])?, &b)?, None);
            assert!(poly.pseudo_remainder(&a, &b)?.len() < b.len());
        }
        Ok(())
    }

    #[test]
    fn over_a_field_coprime_polynomials_have_inverses() -> Result<()> {
        let budget = Budget::default();
        let field = Modulo::new(23, &budget);
        let poly = Poly(&field);
        let mut compared = 0;
        for [a, b] in random_pairs().map(|pair| pair.map(|f| poly.image(&f))) {
            if poly.gcd(&a, &b)? == [1] {
                let remainders = poly.modulo(&b);
                assert_eq!(remainders.product(&a, &remainders.inverse(&a)?)?, [1]);
                compared += 1;
            }
        }
        assert!(compared > 150);
        Ok(())
    }
}
