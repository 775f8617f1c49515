//! Rectangles in the complex plane. A value that is real by construction keeps an imaginary part
//! of exactly zero.

use super::Interval;
use super::elementary::{angle, cos_sin, exp, log, pi};
use crate::number::Arithmetic;
use crate::{Budget, Int, Result, Stop};

/// Above this precision, a complex root is found by Newton's method and not by series.
const SERIES_BITS: u64 = 28;
/// Above this index, a root is found by logarithms.
const DIRECT_ROOT_INDEX: u32 = 32;

#[derive(Clone, Debug)]
pub struct Complex {
    pub re: Interval,
    pub im: Interval,
}

impl From<Interval> for Complex {
    fn from(re: Interval) -> Complex {
        Complex { im: Interval::point(Int::ZERO, re.bits), re }
    }
}

/// Arithmetic on rectangles of one precision.
pub struct Enclosures<'b> {
    pub bits: u64,
    pub budget: &'b Budget,
}

impl Arithmetic for Enclosures<'_> {
    type Element = Complex;
    type Error = Stop;

    fn integer(&self, n: &Int) -> Complex {
        Complex::integer(n.clone(), self.bits)
    }

    fn sum(&self, a: &Complex, b: &Complex) -> Complex {
        a.plus(b)
    }

    fn product(&self, a: &Complex, b: &Complex) -> Result<Complex> {
        self.budget.spend_products(8, a.size(), b.size())?;
        Ok(a.times(b))
    }

    fn multiple(&self, n: &Int, a: &Complex) -> Result<Complex> {
        self.budget.spend_products(8, a.size(), n.bits())?;
        Ok(a.map(|part| part.scaled(n)))
    }
}

impl Complex {
    pub fn integer(n: impl Into<Int>, bits: u64) -> Complex {
        Interval::integer(n, bits).into()
    }

    /// (-1)^(num/den).
    pub fn half_turns(num: i64, den: i64, bits: u64, budget: &Budget) -> Result<Option<Complex>> {
        if (2 * num) % den == 0 {
            let (re, im) =
                [(1, 0), (0, 1), (-1, 0), (0, -1)][(2 * num / den).rem_euclid(4) as usize];
            let re = Interval::integer(re, bits);
            let im = Interval::integer(im, bits);
            return Ok(Some(Complex { re, im }));
        }
        if den == 3 {
            budget.spend_products(8, bits, bits)?;
            let re = Interval::integer(1, bits);
            let im = Interval::integer(3, bits).root(2);
            return Complex { re, im }
                .map(|part| part.times_power_of_two(-1))
                .pow(num.rem_euclid(6), budget);
        }
        if bits > 8 * SERIES_BITS
            && let Ok(n) = u32::try_from(den)
        {
            let rough = Complex::half_turns(num, den, bits / 2 + 48, budget)?;
            if let Some(root) =
                Complex::integer(1 - 2 * num.rem_euclid(2), bits).polished(rough, n, budget)?
            {
                return Ok(Some(root));
            }
        }
        let angle = pi(bits, budget)?.scaled(&num.into()).over(&den.into());
        Ok(cos_sin(&angle, budget)?.map(|(re, im)| Complex { re, im }))
    }

    pub fn map(&self, f: impl Fn(&Interval) -> Interval) -> Complex {
        let re = f(&self.re);
        Complex {
            im: if self.is_real() { Interval::point(Int::ZERO, re.bits) } else { f(&self.im) },
            re,
        }
    }

    pub fn with_bits(&self, bits: u64) -> Complex {
        Complex { re: self.re.with_bits(bits), im: self.im.with_bits(bits) }
    }

    pub fn conjugate(&self) -> Complex {
        Complex { re: self.re.clone(), im: self.im.negated() }
    }

    /// The quotient. None if the divisor may be zero.
    pub fn over(&self, divisor: &Complex, budget: &Budget) -> Result<Option<Complex>> {
        budget.spend_products(24, self.size().max(divisor.size()), divisor.size())?;
        let product = self.times(&divisor.conjugate());
        let norm = divisor.norm();
        Ok(product
            .re
            .divided(&norm)
            .zip(product.im.divided(&norm))
            .map(|(re, im)| Complex { re, im }))
    }

    pub fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    /// Whether it is the one point 0.
    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub fn excludes_zero(&self) -> bool {
        self.re.excludes_zero() || self.im.excludes_zero()
    }

    /// The length in bits of the larger scaled part.
    pub fn size(&self) -> u64 {
        [&self.re.low, &self.re.high, &self.im.low, &self.im.high]
            .map(Int::bits)
            .into_iter()
            .fold(0, u64::max)
    }

    /// The length in bits of the larger scaled part, at the point nearest to 0.
    pub fn least_size(&self) -> u64 {
        let least = |part: &Interval| {
            if part.excludes_zero() { part.low.bits().min(part.high.bits()) } else { 0 }
        };
        least(&self.re).max(least(&self.im))
    }

    pub fn plus(&self, other: &Complex) -> Complex {
        Complex { re: self.re.plus(&other.re), im: self.im.plus(&other.im) }
    }

    pub fn minus(&self, other: &Complex) -> Complex {
        Complex { re: self.re.minus(&other.re), im: self.im.minus(&other.im) }
    }

    pub fn times(&self, other: &Complex) -> Complex {
        if other.is_real() {
            return self.map(|part| part.times(&other.re));
        }
        Complex {
            re: self.re.times(&other.re).minus(&self.im.times(&other.im)),
            im: self.re.times(&other.im).plus(&self.im.times(&other.re)),
        }
    }

    fn norm(&self) -> Interval {
        self.re.square().plus(&self.im.square())
    }

    pub fn abs(&self) -> Interval {
        match (self.re.is_zero(), self.im.is_zero()) {
            (true, _) => self.im.abs(),
            (_, true) => self.re.abs(),
            _ => self.norm().root(2),
        }
    }

    /// An `n`-th root that is computed away from the branch cut. It is real where one is.
    pub fn any_root(&self, n: u32, budget: &Budget) -> Result<Option<Complex>> {
        if !self.re.low.is_negative() {
            return self.root(n, budget);
        }
        // An odd number of half steps turns a root of -z into one of z.
        let turn = Complex::half_turns((i64::from(n) - 1) | 1, n.into(), self.re.bits, budget)?;
        Ok(self
            .map(Interval::negated)
            .root(n, budget)?
            .zip(turn)
            .map(|(root, turn)| root.times(&turn)))
    }

    /// A whole power. None if it is negative and the base may be zero.
    pub fn pow(&self, n: i64, budget: &Budget) -> Result<Option<Complex>> {
        if n < 0 && self.is_zero() {
            return Err(Stop::DivisionByZero);
        }
        let power = Enclosures { bits: self.re.bits, budget }.power(self, n.unsigned_abs())?;
        if n > 0 {
            return Ok(Some(power));
        }
        budget.spend_products(16, power.size(), power.size())?;
        if power.is_real() {
            return Ok(Interval::integer(1, self.re.bits).divided(&power.re).map(Complex::from));
        }
        let norm = power.norm();
        let parts = power.re.divided(&norm).zip(power.im.negated().divided(&norm));
        Ok(parts.map(|(re, im)| Complex { re, im }))
    }

    /// The principal root. None if the rectangle surrounds zero or straddles the negative axis.
    pub fn root(&self, n: u32, budget: &Budget) -> Result<Option<Complex>> {
        if self.is_real() && (self.re.is_zero() || self.re.is_one()) {
            return Ok(Some(self.clone()));
        }
        if self.is_real() && self.re.is_negative() {
            let root = positive_root(&self.re.negated(), n, budget)?;
            let turn = Complex::half_turns(1, n.into(), self.re.bits, budget)?;
            return Ok(root.zip(turn).map(|(root, turn)| turn.times(&root.into())));
        }
        if self.is_real() {
            return Ok(positive_root(&self.re, n, budget)?.map(Complex::from));
        }
        budget.spend_products(30, self.size(), self.size())?;
        if n == 2 {
            return Ok(self.sqrt());
        }
        if self.re.bits > SERIES_BITS {
            let rough = self.map(|part| part.with_bits(self.re.bits / 2 + 6)).root(n, budget)?;
            if let Some(root) = self.polished(rough, n, budget)? {
                return Ok(Some(root));
            }
        }
        let Some(angle) = angle(&self.re, &self.im, budget)? else { return Ok(None) };
        let turn = cos_sin(&angle.over(&n.into()), budget)?;
        let size = positive_root(&self.abs(), n, budget)?;
        Ok(turn.zip(size).map(|((re, im), size)| Complex { re, im }.times(&size.into())))
    }

    /// One step of Newton's method from an `n`-th root at about half the precision. For any w, some
    /// root lies within |w^n − z| / |w|^(n−1) of it. Two roots are more than |w|/n apart.
    fn polished(&self, rough: Option<Complex>, n: u32, budget: &Budget) -> Result<Option<Complex>> {
        let (bits, Some(rough)) = (self.re.bits, rough) else { return Ok(None) };
        let rough = rough.map(|part| part.with_bits(bits));
        let corner = |z: &Complex| z.map(|part| Interval::point(part.low.clone(), bits));
        let excess = |w: &Complex| -> Result<Option<Complex>> {
            // The inverse of a large power would have few bits left after the point.
            let Some(power) = w.pow(i64::from(n) - 1, budget)? else { return Ok(None) };
            Ok(self.over(&power, budget)?.map(|quotient| w.minus(&quotient)))
        };
        let Some(step) = excess(&corner(&rough))? else { return Ok(None) };
        let w = corner(&corner(&rough).minus(&step.map(|part| part.over(&n.into()))));
        let Some(error) = excess(&w)? else { return Ok(None) };
        let radius = &error.re.magnitude() + &error.im.magnitude();
        let root = Complex { re: w.re.widened(&radius), im: w.im.widened(&radius) };
        Ok((root.minus(&rough).size() + u64::from(n.ilog2()) + 4 < w.size()).then_some(root))
    }

    fn sqrt(&self) -> Option<Complex> {
        let half_im = self.im.times_power_of_two(-1);
        if !self.re.is_negative() {
            let re = self.abs().plus(&self.re).times_power_of_two(-1).root(2);
            return Some(Complex { im: half_im.divided(&re)?, re });
        }
        let size = self.abs().minus(&self.re).times_power_of_two(-1).root(2);
        let im = if self.im.is_positive() { size } else { size.negated() };
        Some(Complex { re: half_im.divided(&im)?, im }).filter(|_| self.im.excludes_zero())
    }

    /// The principal logarithm. Its singularity counts as a division by zero, as a pole does.
    pub fn log(&self, budget: &Budget) -> Result<Option<Complex>> {
        if self.is_zero() {
            return Err(Stop::DivisionByZero);
        }
        if self.is_real() && !self.re.is_negative() {
            return Ok(log(&self.re, budget)?.map(Complex::from));
        }
        let angle = if self.is_real() {
            Some(pi(self.re.bits, budget)?)
        } else {
            angle(&self.re, &self.im, budget)?
        };
        Ok(log(&self.abs(), budget)?.zip(angle).map(|(re, im)| Complex { re, im }))
    }

    pub fn exp(&self, budget: &Budget) -> Result<Option<Complex>> {
        let size = exp(&self.re, budget)?.map(Complex::from);
        if self.is_real() {
            return Ok(size);
        }
        let turn = cos_sin(&self.im, budget)?;
        Ok(size.zip(turn).map(|(size, (re, im))| Complex { re, im }.times(&size)))
    }
}

fn positive_root(x: &Interval, n: u32, budget: &Budget) -> Result<Option<Interval>> {
    if !x.is_positive() {
        return Ok(None);
    }
    if n > DIRECT_ROOT_INDEX {
        let Some(log) = log(x, budget)? else { return Ok(None) };
        return exp(&log.over(&n.into()), budget);
    }
    let size = x.high.bits() + x.bits * u64::from(n - 1);
    budget.spend_products(6 + size.ilog2() as usize, size, size / u64::from(n))?;
    Ok(Some(x.root(n)))
}
