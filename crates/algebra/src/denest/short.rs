//! Chooses a short radicand to stand for a root's class.

use super::Denester;
use crate::field::{Adjoining, Tower, TwistedPower};
use crate::{Branch, Result, Signs, Value, limits};

impl Denester {
    /// The `n`-th root of a positive sum of real surds, as such a sum times the root of a shorter
    /// one. That may keep a surd as a factor or give it up, so there are several forms.
    pub fn with_short_radicand(&self, x: &Value, n: u32) -> Result<Vec<Value>> {
        let mut tower = Tower::new(&self.encloser, &[x], Adjoining::RootByRoot)?;
        let element = tower.element(x)?;
        let field = &tower.field;
        let TwistedPower { twist, root } = self
            .ring
            .budget
            .within(limits::SHORT_RADICAND, || field.reduced_radicand(&element, n as usize))?;
        let size = |y: Value| {
            Ok::<_, crate::Stop>(if self.decider.signs(&y)? == Signs::NEGATIVE {
                y.negated()
            } else {
                y
            })
        };
        let ring = &self.ring;
        let outside = size(field.value(&root)?)?;
        let radicand = size(field.value(&twist)?)?;
        let own = radicand.terms().iter().map(|term| Value::monomial(&term.monomial));
        let mut forms = Vec::new();
        for surd in [Value::integer(1)].into_iter().chain(own.filter(|surd| !surd.is_one())) {
            let rest = ring.root(&ring.div(&radicand, &surd)?, n, Branch::Principal)?;
            let front = ring.mul(&outside, &ring.radical(&surd, n, Branch::Principal)?)?;
            forms.push(ring.mul(&front, &rest)?);
        }
        Ok(forms)
    }
}

#[cfg(test)]
mod tests {
    use crate::samples::for_seeds;
    use crate::{Branch, Value};

    #[test]
    fn a_power_comes_out_of_a_radicand() {
        for_seeds(40, |algebra, random| {
            let ring = &algebra.ring;
            let surd = |n: i64| ring.root(&Value::integer(n), 2, Branch::Principal);
            let n = random.u32(2..6);
            let short = surd(5)?.plus(&Value::integer(4));
            let mut base = Value::integer(random.i64(12..30));
            for m in [2, 5] {
                base = base
                    .plus(&surd(m)?.scaled(&[-3, -2, 2, 3][random.usize(..4)].into(), &1.into()));
            }
            let long = ring.mul(&ring.pow(&base, n.into())?, &short)?;
            let found = algebra.denester.with_short_radicand(&long, n)?.remove(0);
            assert_eq!(ring.pow(&found, n.into())?, long);
            let atoms: Vec<_> = found.factors().map(|factor| ring.atom(factor.atom)).collect();
            assert!(
                atoms.iter().flat_map(|atom| atom.operands()).all(|radicand| radicand.bits() <= 4),
                "{n} {base:?}"
            );
            Ok(())
        });
    }
}
