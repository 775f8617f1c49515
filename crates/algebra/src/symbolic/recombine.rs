//! Multiplies irreducible factors together again, where that is shorter.

use super::{Product, Symbolic, size};
use crate::{Factor, Result, Value};

impl Symbolic {
    /// Multiplies out factors with one exponent where that is shorter, as it is for (x − 1)(x + 1).
    pub(super) fn recombined(
        &self,
        mut product: Product,
        is_wanted: impl Fn(&Value) -> bool,
    ) -> Result<Product> {
        product
            .powers
            .sort_by(|a, b| a.1.cmp(&b.1).then_with(|| self.ring.compare_values(&a.0, &b.0)));
        let mut done = Product::of(product.rest);
        for run in product.powers.chunk_by(|a, b| a.1 == b.1) {
            let (mut open, others): (Vec<Value>, Vec<Value>) =
                run.iter().map(|(base, _)| base.clone()).partition(&is_wanted);
            while let Some((places, shorter)) = self.shorter_product(&open)? {
                places.into_iter().rev().for_each(|place| drop(open.remove(place)));
                open.push(shorter);
            }
            for base in open.iter().chain(&others) {
                let lowest = base.lowest_monomial();
                let (content, primitive) = base.without(&lowest)?.primitive();
                let mut power = Product::of(self.ring.mul(&content, &Value::monomial(&lowest))?);
                match primitive.terms() {
                    [_] => power.rest = base.clone(),
                    _ => power.raise(&primitive, 1),
                }
                done = self.times(done, &power, run[0].1)?;
            }
        }
        Ok(done)
    }

    /// A factored product at its shortest. Where the factors below the bar have unlike exponents, all
    /// may still multiply to one: 1/((x − 1)²·(x² + x + 1)) is 1/((x − 1)·(x³ − 1)).
    pub(super) fn shortest(&self, product: Product) -> Result<Product> {
        let below: Vec<Value> = product.below().cloned().collect();
        let mut exponents: Vec<i64> = below.iter().map(|base| product.exponent(base)).collect();
        exponents.sort_unstable();
        exponents.dedup();
        let mut shortest = self.recombined(product.clone(), |_| true)?;
        if exponents.len() > 1
            && let Some((_, whole)) = self.saving(&below.iter().collect::<Vec<_>>())?
        {
            for exponent in exponents {
                let mut other = product.clone();
                below.iter().for_each(|base| other.raise(base, -exponent));
                other.raise(&whole, exponent);
                let other = self.recombined(other, |_| true)?;
                if other.size() < shortest.size() {
                    shortest = other;
                }
            }
        }
        Ok(shortest)
    }

    /// The places of all factors or of two, and their product, if that is shorter than they are.
    fn shorter_product(&self, factors: &[Value]) -> Result<Option<(Vec<usize>, Value)>> {
        let count = factors.len();
        let pairs = (0..count).flat_map(|second| (0..second).map(move |first| vec![first, second]));
        let all = (count > 2).then(|| (0..count).collect());
        let mut best: Option<(usize, Vec<usize>, Value)> = None;
        for places in all.into_iter().chain(pairs) {
            let chosen: Vec<&Value> = places.iter().map(|&place| &factors[place]).collect();
            if let Some((saving, product)) = self.saving(&chosen)?
                && saving > best.as_ref().map_or(0, |best| best.0)
            {
                best = Some((saving, places, product));
            }
        }
        Ok(best.map(|(_, places, product)| (places, product)))
    }

    /// By how much the product of some factors is shorter than they are, and that product.
    fn saving(&self, factors: &[&Value]) -> Result<Option<(usize, Value)>> {
        let apart: usize = factors.iter().copied().map(size).sum();
        let mut product = Value::integer(1);
        for factor in factors {
            // A product that is to be short cannot pass through a very long one.
            if product.terms().len() > apart {
                return Ok(None);
            }
            product = self.ring.mul(&product, factor)?;
        }
        let saving = apart.saturating_sub(size(&product));
        let is_polynomial = !product.is_zero() && !product.factors().any(Factor::is_sum);
        Ok((is_polynomial && saving > 0).then_some((saving, product)))
    }
}
