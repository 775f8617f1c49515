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

    /// The places of all factors or of two, and their product, if that is shorter than they are.
    fn shorter_product(&self, factors: &[Value]) -> Result<Option<(Vec<usize>, Value)>> {
        let count = factors.len();
        let pairs = (0..count).flat_map(|second| (0..second).map(move |first| vec![first, second]));
        let all = (count > 2).then(|| (0..count).collect());
        let mut best: Option<(usize, Vec<usize>, Value)> = None;
        for places in all.into_iter().chain(pairs) {
            let apart: usize = places.iter().map(|&place| size(&factors[place])).sum();
            let mut product = Value::integer(1);
            for &place in &places {
                // A product that is to be short cannot pass through a very long one.
                let is_short = product.terms().len() <= apart;
                product = if is_short {
                    self.ring.mul(&product, &factors[place])?
                } else {
                    Value::integer(0)
                };
            }
            let saving = apart.saturating_sub(size(&product));
            let is_polynomial = !product.is_zero() && !product.factors().any(Factor::is_sum);
            if is_polynomial && saving > best.as_ref().map_or(0, |best| best.0) {
                best = Some((saving, places, product));
            }
        }
        Ok(best.map(|(_, places, product)| (places, product)))
    }
}
