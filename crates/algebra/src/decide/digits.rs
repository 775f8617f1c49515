//! Correctly rounded decimal digits.
//!
//! Rounding is monotone, so when both ends of an enclosure round alike, the value does too. A value
//! on a boundary is rational, which the exact zero test shows.

use num_bigint::BigInt;

use super::Decider;
use crate::interval::Interval;
use crate::{Int, Result, Value, ValueKind};

/// A part below 2 to minus this power, which is less than 10^−2000, is shown as 0 beside the other.
const TINY_BITS: u64 = 7000;

/// `digits * 10^exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    /// The significant digits, with the sign.
    pub digits: BigInt,
    /// The power of ten of the last digit.
    pub exponent: i64,
    /// False for a 0 that stands for a part which no precision tells from 0.
    pub is_proved: bool,
}

/// Rounds `num / den` to `count` significant digits, ties to even.
fn round(num: &Int, den: &Int, count: u32) -> Decimal {
    if num.is_zero() {
        return Decimal { digits: 0.into(), exponent: 0, is_proved: true };
    }
    let ten = |n: i64| Int::from(10).pow(n.max(0) as u32);
    let limit = ten(count.into());
    // An estimate from below, which the loop corrects.
    let size = ((num.bits() as i64 - den.bits() as i64 - 1) * 30_103).div_euclid(100_000);
    let mut exponent = size - i64::from(count) - 1;
    loop {
        let top = &num.abs() * &ten(-exponent);
        let bottom = den * &ten(exponent);
        let mut digits = top.div_floor(&bottom);
        let twice_rest = (&top - &(&digits * &bottom)).shl(1);
        if twice_rest > bottom || (twice_rest == bottom && digits.residue(2) == 1) {
            digits += &Int::ONE;
        }
        if digits < limit {
            return Decimal {
                digits: (&digits * &num.signum().into()).to_big(),
                exponent,
                is_proved: true,
            };
        }
        exponent += 1;
    }
}

impl Decider {
    /// The real and imaginary parts to `count` significant digits. None for a value with a
    /// variable, or one whose rounding cannot be settled.
    pub fn digits(&self, x: &Value, count: u32) -> Result<Option<[Decimal; 2]>> {
        let kind = x.kind();
        if kind == ValueKind::Symbolic {
            return Ok(None);
        }
        let needed = 4 * u64::from(count) + 32;
        let part = |imaginary: bool| {
            self.encloser.refine(|extra| {
                let bits = needed + extra;
                self.ring.budget.spend_products(60, bits, bits)?;
                let give_up = (kind == ValueKind::Numeric && extra > 8192).then_some(None);
                let Some(z) = self.encloser.enclose(x, bits)? else { return Ok(give_up) };
                let Interval { low, high, .. } = if imaginary { z.im } else { z.re };
                let scale = Int::ONE.shl(bits);
                let below = round(&low, &scale, count);
                let above = round(&high, &scale, count);
                if below == above {
                    return Ok(Some(Some(below)));
                }
                let is_tiny = low.bits().max(high.bits()) + TINY_BITS < bits;
                if give_up.is_some() && is_tiny && low.signum() * high.signum() <= 0 {
                    return Ok(Some(Some(Decimal {
                        digits: 0.into(),
                        exponent: 0,
                        is_proved: false,
                    })));
                }
                if kind == ValueKind::Numeric || extra < self.bits_before_exact_test(x) {
                    return Ok(give_up);
                }
                let boundary = match low.signum() * high.signum() {
                    1 => exact(&below).plus(&exact(&above)).scaled(&Int::ONE, &2.into()),
                    _ => Value::integer(0),
                };
                let on_boundary =
                    self.is_zero(&self.ring.parts(x)?[usize::from(imaginary)].minus(&boundary))?;
                let num = boundary.rational_num().filter(|_| on_boundary == Some(true));
                Ok(num.map(|num| Some(round(&num, boundary.den(), count))))
            })
        };
        let parts = part(false)?.zip(part(true)?).map(<[Decimal; 2]>::from);
        let is_known =
            |[re, im]: &[Decimal; 2]| (re.is_proved && im.is_proved) || re.digits != im.digits;
        Ok(parts.filter(is_known))
    }
}

fn exact(decimal: &Decimal) -> Value {
    let ten = |n: i64| Int::from(10).pow(n.max(0) as u32);
    Value::ratio(&Int::from(&decimal.digits) * &ten(decimal.exponent), ten(-decimal.exponent))
}
