//! Polynomials modulo an odd prime, and their factors by Cantor and Zassenhaus's method.

use fastrand::Rng;

use super::{Coefficients, Poly};
use crate::number::Arithmetic;
use crate::number::modular::Modulus;
use crate::{Budget, Int, Result, Stop};

/// A polynomial whose coefficients are residues.
pub type Residues = Vec<u64>;

/// The variable.
const X: [u64; 2] = [0, 1];

/// The integers modulo a prime, as coefficients whose rows are charged to a budget.
#[derive(Clone, Copy)]
pub struct Modulo<'b> {
    pub modulus: Modulus,
    budget: &'b Budget,
}

impl Arithmetic for Modulo<'_> {
    type Element = u64;
    type Error = Stop;

    fn integer(&self, n: &Int) -> u64 {
        self.modulus.integer(n)
    }

    fn sum(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.sum(a, b)
    }

    fn product(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.modulus.mul(*a, *b))
    }
}

impl Coefficients for Modulo<'_> {
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn negated(&self, a: &u64) -> u64 {
        self.modulus.reduce(self.modulus.prime - a)
    }

    fn division_by(&self, divisor: &u64) -> Result<impl Fn(&u64) -> Result<Option<u64>>> {
        self.budget.spend(100)?;
        let inverse = self.modulus.inverse(*divisor);
        Ok(move |a: &u64| Ok(Some(self.modulus.mul(*a, inverse))))
    }

    fn add_multiple(&self, sums: &mut [u64], times: &u64, row: &[u64]) -> Result<()> {
        self.budget.spend(5 + 2 * row.len())?;
        sums.iter_mut().zip(row).for_each(|(sum, x)| *sum = self.modulus.reduce(*sum + times * x));
        Ok(())
    }
}

impl<'b> Modulo<'b> {
    pub fn new(prime: u64, budget: &'b Budget) -> Self {
        Modulo { modulus: Modulus::new(prime), budget }
    }

    /// The monic image of a polynomial, unless the prime lowers its degree or repeats a root.
    pub fn separable(self, f: &[Int]) -> Result<Option<Residues>> {
        let poly = Poly(&self);
        let image = poly.image(f);
        let is_good =
            image.len() == f.len() && poly.gcd(&image, &poly.derivative(&image)?)?.len() == 1;
        is_good.then(|| poly.monic(&image)).transpose()
    }

    /// The image of a polynomial under Frobenius's map, modulo `f`.
    fn frobenius(self, x: &Residues, f: &[u64]) -> Result<Residues> {
        Poly(&self).modulo(f).power(x, self.modulus.prime)
    }

    /// How many roots a separable `f` has in the field whose degree is given.
    pub fn count_roots(self, f: &[u64], degree: u32) -> Result<usize> {
        let poly = Poly(&self);
        let image = (0..degree).try_fold(X.to_vec(), |x, _| self.frobenius(&x, f))?;
        Ok(poly.gcd(f, &poly.minus(&image, &X)?)?.len() - 1)
    }

    /// For a separable monic `f`: each degree, with the product of the factors that have it.
    pub fn by_degree(self, f: &[u64]) -> Result<Vec<(usize, Residues)>> {
        let poly = Poly(&self);
        let mut rest = f.to_vec();
        let mut image = X.to_vec();
        let mut found = Vec::new();
        let mut degree = 1;
        while 2 * degree < rest.len() {
            image = self.frobenius(&image, &rest)?;
            let product = poly.gcd(&rest, &poly.minus(&image, &X)?)?;
            if product.len() > 1 {
                rest = poly.divided(&rest, &product)?.quotient;
                found.push((degree, product));
            }
            degree += 1;
        }
        if rest.len() > 1 {
            found.push((rest.len() - 1, rest));
        }
        Ok(found)
    }

    /// The factors of a product of factors of one degree. The norm of a random residue is a square
    /// modulo about half of them.
    pub fn split(self, product: Residues, degree: usize) -> Result<Vec<Residues>> {
        let poly = Poly(&self);
        let prime = self.modulus.prime;
        let mut random = Rng::with_seed(1);
        let mut pending = vec![product];
        let mut found = Vec::new();
        while let Some(f) = pending.pop() {
            if f.len() == degree + 1 {
                found.push(f);
                continue;
            }
            let remainders = poly.modulo(&f);
            let mut conjugate = poly.trimmed((1..f.len()).map(|_| random.u64(..prime)).collect());
            let mut norm = conjugate.clone();
            for _ in 1..degree {
                conjugate = self.frobenius(&conjugate, &f)?;
                norm = remainders.product(&norm, &conjugate)?;
            }
            let part = poly.gcd(&f, &poly.minus(&remainders.power(&norm, prime / 2)?, &[1])?)?;
            let cofactor = poly.divided(&f, &part)?.quotient;
            pending.extend([cofactor, part].into_iter().filter(|g| g.len() > 1));
        }
        Ok(found)
    }
}
