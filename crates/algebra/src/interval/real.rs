//! Real intervals with fixed-point ends. Every operation rounds outwards.

use crate::Int;

/// The numbers from `low / 2^bits` to `high / 2^bits`. Operands share their `bits`.
#[derive(Clone, Debug)]
pub struct Interval {
    pub low: Int,
    pub high: Int,
    pub bits: u64,
}

fn div_ceil(a: &Int, b: &Int) -> Int {
    -&(-a).div_floor(b)
}

impl Interval {
    /// The one number `scaled / 2^bits`.
    pub fn point(scaled: Int, bits: u64) -> Interval {
        Interval { low: scaled.clone(), high: scaled, bits }
    }

    pub fn integer(n: impl Into<Int>, bits: u64) -> Interval {
        Interval::point(n.into().shl(bits), bits)
    }

    pub fn is_zero(&self) -> bool {
        self.low.is_zero() && self.high.is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.low == self.high && self.low == Int::ONE.shl(self.bits)
    }

    /// Whether it is one integer, by which a product needs no rounding.
    fn is_whole(&self) -> bool {
        self.low == self.high && self.low == self.low.shr(self.bits).shl(self.bits)
    }

    pub fn is_positive(&self) -> bool {
        self.low.signum() > 0
    }

    pub fn is_negative(&self) -> bool {
        self.high.is_negative()
    }

    pub fn excludes_zero(&self) -> bool {
        self.is_positive() || self.is_negative()
    }

    /// A bound on the size, times 2^bits.
    pub fn magnitude(&self) -> Int {
        self.low.abs().max(self.high.abs())
    }

    /// Moves each end outwards by `slack / 2^bits`.
    pub fn widened(&self, slack: &Int) -> Interval {
        Interval { low: &self.low - slack, high: &self.high + slack, bits: self.bits }
    }

    pub fn with_bits(&self, bits: u64) -> Interval {
        Interval { bits, ..self.times_power_of_two(bits as i64 - self.bits as i64) }
    }

    pub fn times_power_of_two(&self, exponent: i64) -> Interval {
        let n = exponent.unsigned_abs();
        let (low, high) = match exponent {
            0.. => (self.low.shl(n), self.high.shl(n)),
            _ => (self.low.shr(n), -&(-&self.high).shr(n)),
        };
        Interval { low, high, bits: self.bits }
    }

    pub fn plus(&self, other: &Interval) -> Interval {
        Interval { low: &self.low + &other.low, high: &self.high + &other.high, bits: self.bits }
    }

    pub fn minus(&self, other: &Interval) -> Interval {
        Interval { low: &self.low - &other.high, high: &self.high - &other.low, bits: self.bits }
    }

    pub fn negated(&self) -> Interval {
        Interval { low: -&self.high, high: -&self.low, bits: self.bits }
    }

    pub fn abs(&self) -> Interval {
        let low =
            if self.excludes_zero() { self.low.abs().min(self.high.abs()) } else { Int::ZERO };
        Interval { low, high: self.magnitude(), bits: self.bits }
    }

    pub fn scaled(&self, by: &Int) -> Interval {
        let a = &self.low * by;
        let b = &self.high * by;
        let (low, high) = if by.is_negative() { (b, a) } else { (a, b) };
        Interval { low, high, bits: self.bits }
    }

    /// Divides by a positive integer.
    pub fn over(&self, by: &Int) -> Interval {
        if by.is_one() {
            return self.clone();
        }
        Interval { low: self.low.div_floor(by), high: div_ceil(&self.high, by), bits: self.bits }
    }

    pub fn times(&self, other: &Interval) -> Interval {
        let bits = self.bits;
        if self.is_zero() || other.is_zero() {
            return Interval::point(Int::ZERO, bits);
        }
        if self.is_whole() {
            return other.scaled(&self.low.shr(bits));
        }
        let product = |a: &Int, b: &Int| a.mul_shr(b, bits);
        // Its least and its greatest product with one end of the other.
        let least = |b: &Int| product(if b.is_negative() { &self.high } else { &self.low }, b);
        let greatest = |b: &Int| product(if b.is_negative() { &self.low } else { &self.high }, b);
        let (low, high) = if !self.low.is_negative() {
            (least(&other.low), greatest(&other.high))
        } else if self.is_negative() {
            (least(&other.high), greatest(&other.low))
        } else {
            let low = least(&other.low).min(least(&other.high));
            (low, greatest(&other.low).max(greatest(&other.high)))
        };
        Interval { low, high: &high + &Int::ONE, bits }
    }

    pub fn square(&self) -> Interval {
        let square = self.times(self);
        Interval { low: square.low.max(Int::ZERO), ..square }
    }

    /// None if the divisor may be zero.
    pub fn divided(&self, by: &Interval) -> Option<Interval> {
        if by.is_negative() {
            return self.negated().divided(&by.negated());
        }
        by.is_positive().then(|| {
            let for_low = if self.low.is_negative() { &by.low } else { &by.high };
            let for_high = if self.high.is_negative() { &by.high } else { &by.low };
            let low = self.low.shl(self.bits).div_floor(for_low);
            Interval { low, high: div_ceil(&self.high.shl(self.bits), for_high), bits: self.bits }
        })
    }

    /// The fraction in it that has the least denominator, unless that is above a bound. The two ends
    /// share their continued fraction up to the first place at which an integer lies between them.
    pub fn simplest_fraction(&self, max_den: i64) -> Option<(Int, Int)> {
        let scale = Int::ONE.shl(self.bits);
        let mut low = (self.low.clone(), scale.clone());
        let mut high = (self.high.clone(), scale);
        let mut older = (Int::ZERO, Int::ONE);
        let mut last = (Int::ONE, Int::ZERO);
        while last.1 <= max_den.into() {
            let ceiling = div_ceil(&low.0, &low.1);
            let is_inside = &ceiling * &high.1 <= high.0;
            let digit = if is_inside { ceiling } else { &ceiling - &Int::ONE };
            let next = (&(&digit * &last.0) + &older.0, &(&digit * &last.1) + &older.1);
            if is_inside {
                return (next.1 <= max_den.into()).then_some(next);
            }
            older = std::mem::replace(&mut last, next);
            let inverse_of_rest = |(num, den): (Int, Int)| (den.clone(), &num - &(&digit * &den));
            (low, high) = (inverse_of_rest(high), inverse_of_rest(low));
        }
        None
    }

    /// The root of the part that is not negative, for a small index.
    pub fn root(&self, n: u32) -> Interval {
        let root = |x: &Int| x.max(&Int::ZERO).shifted_root(self.bits * u64::from(n - 1), n);
        let low = root(&self.low);
        // A root is concave, so x + d has a root of at most root(x) * (1 + d / (n * x)).
        let width = &self.high - &self.low;
        let high = if self.is_positive() && width.bits() + 8 < self.low.bits() {
            let above = &low + &Int::ONE;
            &above + &div_ceil(&(&above * &width), &(&self.low * &n.into()))
        } else {
            &root(&self.high) + &Int::ONE
        };
        Interval { low, high, bits: self.bits }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::samples::integer;

    fn holds(x: &Interval, num: &Int, den: &Int) -> bool {
        (&x.low * den..=&x.high * den).contains(&num.shl(x.bits))
    }

    #[test]
    fn a_product_holds_those_of_all_ends_whatever_their_signs() {
        let ends = (-3..=3).flat_map(|low| (low..=3).map(move |high| [low, high].map(Int::from)));
        let all: Vec<_> = ends.map(|[low, high]| Interval { low, high, bits: 1 }).collect();
        for x in &all {
            for y in &all {
                for a in [&x.low, &x.high] {
                    assert!(holds(&x.times(y), &(a * &y.low), &4.into()));
                    assert!(holds(&x.times(y), &(a * &y.high), &4.into()));
                }
            }
        }
    }

    #[test]
    fn each_operation_encloses_its_exact_result() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..1000 {
            let bits = random.u64(8..200);
            let n = random.u32(2..6);
            let a = integer(&mut random, 2);
            let b = integer(&mut random, 2);
            let den = Int::from(random.i64(1..99));
            let [x, y] = [&a, &b].map(|num| Interval::integer(num.clone(), bits).over(&den));
            assert!(holds(&x.plus(&y), &(&a + &b), &den) && holds(&x.minus(&y), &(&a - &b), &den));
            assert!(holds(&x.times(&y), &(&a * &b), &(&den * &den)));
            assert!(x.divided(&y).is_none_or(|quotient| holds(&quotient, &(&a * &b), &(&b * &b))));
            let power = Interval::integer(a.abs().pow(n), bits).over(&den.pow(n));
            assert!(holds(&power.root(n), &a.abs(), &den));
        }
    }
}
