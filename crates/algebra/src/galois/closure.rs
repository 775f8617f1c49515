//! The splitting field of a tower, with all its automorphisms.
//!
//! An embedding of one level extends to the next in as many ways as the step's degree: a generator
//! goes to any root of its radicand's image. Adjoining each such root that is missing ends in a
//! normal field, whose embeddings are its automorphisms.

use rustc_hash::FxHashMap;

use crate::enclose::Encloser;
use crate::field::{Adjoining, Element, Field, Relation, Tower};
use crate::number::Arithmetic;
use crate::{Branch, Limit, Result, Value, limits};

/// The images of the generators.
pub type Automorphism = Vec<Element>;

pub struct Closure<'r> {
    pub tower: Tower<'r>,
    pub automorphisms: Vec<Automorphism>,
}

impl<'r> Closure<'r> {
    pub fn of(encloser: &'r Encloser, x: &Value) -> Result<Self> {
        let mut closure = Closure {
            tower: Tower::new(encloser, &[x], Adjoining::WholeMonomialsOverUnity)?,
            automorphisms: vec![Vec::new()],
        };
        closure.complete()?;
        Ok(closure)
    }

    /// exp(2πi/n), which is adjoined if it must be.
    pub fn zeta(&mut self, n: usize) -> Result<Element> {
        let zeta = self.tower.element(&self.tower.field.ring.zeta(n as u32)?)?;
        self.complete()?;
        Ok(zeta)
    }

    /// Extends the embeddings over all steps, old and new.
    fn complete(&mut self) -> Result<()> {
        while let Some(step) = self.tower.field.steps.get(self.automorphisms[0].len()).cloned() {
            let mut roots: FxHashMap<Element, Element> = FxHashMap::default();
            let order = step.index();
            let zeta = self.tower.element(&self.tower.field.ring.zeta(order as u32)?)?;
            let mut extended = Vec::new();
            for embedding in std::mem::take(&mut self.automorphisms) {
                let mut root = zeta.clone();
                if let Relation::Root(power) = &step.relation {
                    let image = apply(&self.tower.field, &embedding, power)?;
                    root = match roots.get(&image) {
                        Some(known) => known.clone(),
                        None if image == *power => self.tower.field.generator(embedding.len()),
                        None => self.root(&image, order)?,
                    };
                    roots.insert(image, root.clone());
                }
                for _ in 0..step.degree {
                    extended.push(embedding.iter().cloned().chain([root.clone()]).collect());
                    root = self.tower.field.mul(&root, &zeta)?;
                }
                if self.tower.field.degree(self.tower.field.top()) > limits::SPLITTING_DEGREE {
                    return Err(Limit::Degree.into());
                }
            }
            self.automorphisms = extended;
        }
        Ok(())
    }

    /// Any `p`-th root.
    fn root(&mut self, power: &Element, p: usize) -> Result<Element> {
        let field = &mut self.tower.field;
        match field.root(power, p, field.top())? {
            Some(root) => Ok(root),
            None => field.push_root(
                power,
                p,
                &field.ring.root(&field.value(power)?, p as u32, Branch::Principal)?,
            ),
        }
    }

    /// The image of an element under the automorphism at a place in the list.
    pub fn apply(&self, place: usize, x: &Element) -> Result<Element> {
        apply(&self.tower.field, &self.automorphisms[place], x)
    }
}

fn apply(field: &Field, images: &[Element], x: &Element) -> Result<Element> {
    let Some(level) = field.level_of(x).checked_sub(1) else { return Ok(x.clone()) };
    let step = &field.steps[level];
    let below = |k| apply(field, images, &x.coefficient(k, step.below));
    let coefficients =
        (0..x.num.len().div_ceil(step.below)).map(below).collect::<Result<Vec<_>>>()?;
    field.horner(coefficients.into_iter(), &images[level])
}
