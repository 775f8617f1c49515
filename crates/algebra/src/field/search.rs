//! Writes an element as a product of twists times a p-th power, or proves that it is none.
//!
//! Residue symbols give the twists' exponents, an integer relation guesses the root, and raising
//! the guess to the power checks it. The two take turns until one of them settles the question.

use super::guess::RootGuess;
use super::residue::Equations;
use super::{Element, Field, TwistedPower};
use crate::{Limit, Memo, Result, Value, limits};

/// The bits of agreement asked of the residue symbols in each turn.
const AGREEMENT: f64 = 10.0;

/// How a search ended.
#[derive(Clone)]
pub enum PowerTest {
    /// The element is `twist * root^p`.
    Found(TwistedPower),
    /// The residue symbols modulo these primes contradict each other.
    Refuted { primes: Vec<u64> },
}

/// The searches so far, by the field's generators, the element with the twists, and the prime. Each
/// part of a constant, and each reading of it, builds the same steps again.
type Searches = Memo<(Vec<Value>, Vec<Element>, usize), PowerTest>;

impl Field<'_> {
    /// Searches `level` for a `p`-th root of `x` over a product of the twists. Earlier twists are
    /// preferred. No element is 0.
    pub fn search(
        &self,
        x: &Element,
        p: usize,
        level: usize,
        twists: &[Element],
    ) -> Result<PowerTest> {
        self.ring.budget.spend(200 * level + 10 * x.num.len())?;
        let generators = self.steps[..level].iter().map(|step| step.generator.clone()).collect();
        let key = (generators, [x].into_iter().chain(twists).cloned().collect(), p);
        self.ring.memo::<Searches>().get_or_try(&key, || self.search_afresh(x, p, level, twists))
    }

    fn search_afresh(
        &self,
        x: &Element,
        p: usize,
        level: usize,
        twists: &[Element],
    ) -> Result<PowerTest> {
        let mut equations = Equations::new(self, level, [p as u64, 1], twists, x);
        let mut guess: Option<(Vec<u64>, Element, RootGuess)> = None;
        let mut rounds = 8 + 2 * self.degree(level);
        loop {
            let Some(exponents) = equations.solve(AGREEMENT)? else {
                return Ok(PowerTest::Refuted { primes: equations.witnesses });
            };
            if guess.as_ref().is_none_or(|(old, ..)| *old != exponents) {
                let twist = self.product_of_powers(twists, &exponents)?;
                let power = self.div(x, &twist)?;
                let quick = match self.root_by_transform(&power, p, level)? {
                    None => self.sparse_root(&power, p, level)?,
                    found => found,
                };
                if let Some(root) = quick {
                    return Ok(PowerTest::Found(TwistedPower { twist, root }));
                }
                if !twists.is_empty() && self.descends(&power, p, level) {
                    match self.root(&power, p, level)? {
                        Some(root) => return Ok(PowerTest::Found(TwistedPower { twist, root })),
                        None => continue,
                    }
                }
                if let Some(root) = self.root_by_conjugates(&power, p, level)? {
                    return Ok(PowerTest::Found(TwistedPower { twist, root }));
                }
                let places = self.places_of_root(&power, p, level)?;
                if places.len() > limits::LATTICE_DIMENSION {
                    if equations.solve(4.0 * AGREEMENT)?.is_some() {
                        return Err(Limit::Degree.into());
                    }
                    return Ok(PowerTest::Refuted { primes: equations.witnesses });
                }
                guess = Some((exponents, twist, RootGuess::new(self, &power, p, places)?));
            }
            if let Some((_, twist, guess)) = &mut guess
                && let Some(root) = guess.run(self, rounds)?
            {
                return Ok(PowerTest::Found(TwistedPower { twist: twist.clone(), root }));
            }
            rounds *= 2;
        }
    }

    pub(super) fn product_of_powers(
        &self,
        bases: &[Element],
        exponents: &[u64],
    ) -> Result<Element> {
        let mut used = bases.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0);
        used.try_fold(Element::integer(1), |product, (base, &exponent)| {
            self.mul(&product, &self.pow(base, exponent as i64)?)
        })
    }

    /// Whether descent takes the question to a lower level.
    fn descends(&self, x: &Element, p: usize, level: usize) -> bool {
        let square_step = self.steps[..level].last().is_none_or(|step| step.square().is_some());
        self.needed_steps(x, level).contains(&false) || (p == 2 && square_step)
    }
}
