//! The ring trait. Powers and Horner's rule are written here, once for every ring.

use super::Int;

/// A commutative ring. Its products may fail, where they are charged to a budget.
pub trait Arithmetic {
    type Element: Clone;
    type Error;

    fn integer(&self, n: &Int) -> Self::Element;

    fn sum(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    fn product(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element, Self::Error>;

    fn multiple(&self, n: &Int, a: &Self::Element) -> Result<Self::Element, Self::Error> {
        self.product(&self.integer(n), a)
    }

    /// By repeated squaring.
    fn power(&self, base: &Self::Element, n: u64) -> Result<Self::Element, Self::Error> {
        let Some(top) = n.checked_ilog2() else { return Ok(self.integer(&Int::ONE)) };
        let mut power = base.clone();
        for bit in (0..top).rev() {
            power = self.product(&power, &power)?;
            if n >> bit & 1 == 1 {
                power = self.product(base, &power)?;
            }
        }
        Ok(power)
    }

    /// A polynomial at `x`, by Horner's rule. Its coefficients start with the constant one.
    fn horner(
        &self,
        coefficients: impl DoubleEndedIterator<Item = Self::Element>,
        x: &Self::Element,
    ) -> Result<Self::Element, Self::Error> {
        let mut downwards = coefficients.rev();
        let leading = downwards.next().unwrap_or_else(|| self.integer(&Int::ZERO));
        downwards.try_fold(leading, |higher, c| Ok(self.sum(&self.product(&higher, x)?, &c)))
    }

    /// Likewise, for integer coefficients.
    fn evaluate(
        &self,
        coefficients: &[Int],
        x: &Self::Element,
    ) -> Result<Self::Element, Self::Error> {
        self.horner(coefficients.iter().map(|c| self.integer(c)), x)
    }
}
