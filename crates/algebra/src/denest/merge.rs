//! Normal forms of nested constants.
//!
//! In one tower that holds all its roots, a constant has unique coordinates. So roots that are
//! related merge, and the constant is zero exactly when nothing is left.

use num_integer::Integer;
use rustc_hash::FxHashMap;

use crate::field::{Style, Tower};
use crate::{Atom, AtomId, Exponent, Factor, Int, Limit, Nature, Result, Ring, Stop, Value};

/// Up to this product of the nested roots' indices, they all go into one tower at once. For up to
/// three roots it is four times this.
const WHOLE_DEGREE: i64 = 32;
/// Beyond it, each root is first compared with this many neighbours, one at a time.
const NEIGHBOURS: usize = 12;
/// Sums of roots of -1 are put in normal form up to this index.
const WHOLE_ORDER: i64 = 120;
/// The inverse of a sum that spans more than this is too long to be worth expanding.
const HELD_SPAN: usize = 64;

impl Ring {
    /// Whether an algebraic value is zero.
    pub(crate) fn vanishes(&self, x: &Value) -> Result<bool> {
        if x.is_canonical() {
            return Ok(x.is_zero());
        }
        let x = self.merge_pairs(x)?;
        let style = if x.has_unity() { Style::Lean } else { Style::Layered };
        Ok(Tower::new(self, &[&x], style)?.element(&x)?.is_zero())
    }

    /// The value with each constant coefficient in its normal form, if that differs.
    pub fn merge_roots(&self, x: &Value) -> Result<Option<Value>> {
        let mut parts = Vec::new();
        for (variables, coefficient) in x.collect(|factor| self.is_variable(factor)) {
            let merged = self.merge_constant(&coefficient)?;
            parts.push(self.mul(&merged, &Value::monomial(&variables))?);
        }
        Ok(Some(self.add(&parts)?).filter(|merged| merged != x))
    }

    fn merge_constant(&self, x: &Value) -> Result<Value> {
        let roots = self.nested_roots(x);
        if matches!(roots[..], [] | [(_, 2..)]) && !x.has_unity() {
            return Ok(x.clone());
        }
        let x = self.merge_pairs(x)?;
        let orders = x.factors().filter(|f| f.atom == AtomId::MINUS_ONE).map(|f| f.exponent.den());
        let order = orders.fold(1, |order: i64, den| order.lcm(&den).min(1 << 30));
        let mut small = self.has_few_roots(&x) && order <= WHOLE_ORDER;
        for (atom, _) in roots {
            if let Atom::Held(sum) = self.atom(atom) {
                small &= self.span(&sum, HELD_SPAN + 1)? <= HELD_SPAN;
            }
        }
        if small {
            match self.in_tower(&[&x]) {
                Err(Stop::Limit(Limit::Degree)) => {}
                merged => return self.without_unity(merged?),
            }
        }
        Ok(if !self.is_clearly_nonzero(&x)? && self.vanishes(&x)? { Value::integer(0) } else { x })
    }

    /// A sum of roots of unity in square roots alone, where that can be done.
    fn without_unity(&self, x: Value) -> Result<Value> {
        let is_root_of_unity = |f: &Factor| f.atom == AtomId::MINUS_ONE;
        if x.terms().len() < 2 || !x.has_unity() || !x.factors().all(is_root_of_unity) {
            return Ok(x);
        }
        Ok(self.abelian_form(&x)?.filter(Value::is_canonical).unwrap_or(x))
    }

    /// The normal form of the last value, in a tower over all of them.
    fn in_tower(&self, values: &[&Value]) -> Result<Value> {
        let mut tower = Tower::new(self, values, Style::Flattened)?;
        let element = tower.element(values[values.len() - 1])?;
        tower.field.value(&element)
    }

    /// The outermost atoms other than surds, in order, each with its index.
    fn nested_roots(&self, x: &Value) -> Vec<(AtomId, i64)> {
        let mut indices: FxHashMap<AtomId, i64> = FxHashMap::default();
        for factor in x.factors().filter(|factor| !factor.atom.is_integer()) {
            let index = indices.entry(factor.atom).or_insert(1);
            *index = index.lcm(&factor.exponent.den()).min(1 << 30);
        }
        let mut roots: Vec<_> = indices.into_iter().collect();
        roots.sort_by(|a, b| self.compare_atoms(a.0, b.0));
        roots
    }

    fn has_few_roots(&self, x: &Value) -> bool {
        let roots = self.nested_roots(x);
        let degree = roots.iter().fold(1, |degree, root| root.1.saturating_mul(degree));
        degree <= WHOLE_DEGREE || (roots.len() <= 3 && degree <= 4 * WHOLE_DEGREE)
    }

    /// Whether the radicands of two roots share an atom. Others are seldom worth a tower.
    fn may_be_related(&self, a: &Value, b: &Value) -> bool {
        let inside = |root: &Value| -> Vec<AtomId> {
            let atoms = root.factors().map(|factor| self.atom(factor.atom));
            atoms
                .flat_map(|atom| {
                    atom.operands().flat_map(Value::factors).map(|f| f.atom).collect::<Vec<_>>()
                })
                .collect()
        };
        let (a, b) = (inside(a), inside(b));
        a.iter().take(64).any(|atom| !atom.is_integer() || b.contains(atom))
            || b.iter().any(|atom| !atom.is_integer())
    }

    /// In a value with many roots, writes each root through a neighbour where it can.
    fn merge_pairs(&self, x: &Value) -> Result<Value> {
        if self.has_few_roots(x) {
            return Ok(x.clone());
        }
        let (mut kept, mut images) = (Vec::<Value>::new(), FxHashMap::default());
        for (atom, index) in self.nested_roots(x).into_iter().filter(|root| root.1 > 1) {
            let root = Value::monomial(&[Factor { atom, exponent: Exponent::new(1, index)? }]);
            let mut image = None;
            for other in
                kept.iter().rev().take(NEIGHBOURS).filter(|other| self.may_be_related(other, &root))
            {
                match self.in_tower(&[other, &root]) {
                    Ok(merged) if merged.factors().all(|factor| factor.atom != atom) => {
                        image = Some(merged);
                        break;
                    }
                    Ok(_) | Err(Stop::Limit(Limit::Degree)) => {}
                    Err(stop) => return Err(stop),
                }
            }
            match image {
                Some(image) => drop(images.insert(atom, (image, index))),
                None => kept.push(root),
            }
        }
        self.substitute(x, |Factor { atom, exponent }| {
            let power =
                |(image, index): &_| self.pow(image, exponent.num() * (index / exponent.den()));
            images.get(atom).map(power).transpose()
        })
    }

    /// The expanded form of an algebraic value, with a rational denominator.
    pub fn canonical(&self, x: &Value) -> Result<Value> {
        let mut parts = Vec::new();
        for (variables, mut constant) in x.collect(|factor| self.is_variable(factor)) {
            if !constant.is_canonical() {
                constant = self.in_tower(&[&self.expand_unity(&constant)?])?;
            }
            // Roots of unity and square roots overlap, so a tower's form depends on the input's.
            if constant.has_unity() && constant.is_flat() {
                constant = self.abelian_form(&constant)?.unwrap_or(constant);
            }
            parts.push(self.mul(&constant, &Value::monomial(&variables))?);
        }
        self.add(&parts)
    }

    /// Writes the roots of unity that square roots can write without nesting in that way.
    pub fn expand_unity(&self, x: &Value) -> Result<Value> {
        if !x.has_unity() {
            return Ok(x.clone());
        }
        self.substitute(x, |Factor { atom, exponent }| {
            let expand = || self.half_turns(exponent.num(), exponent.den());
            (*atom == AtomId::MINUS_ONE).then(expand).transpose()
        })
    }

    /// The minimal polynomial over the rationals, with coprime integer coefficients from the
    /// constant one up. None unless the value is algebraic as written.
    pub fn minimal_polynomial(&self, x: &Value) -> Result<Option<Vec<Int>>> {
        if self.nature(x) != Nature::Algebraic {
            return Ok(None);
        }
        let mut tower = Tower::new(self, &[x], Style::Lean)?;
        let element = tower.element(x)?;
        let monic = tower.field.minimal_polynomial(&element, 0)?;
        let den = monic.iter().fold(Int::ONE, |den, c| den.lcm(&c.den));
        Ok(Some(
            monic
                .iter()
                .rev()
                .map(|c| c.scaled(&den, &Int::ONE).num.pop().unwrap_or(Int::ZERO))
                .collect(),
        ))
    }
}
