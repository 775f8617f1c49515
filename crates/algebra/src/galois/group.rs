//! The Galois group of a splitting field, and its derived series.
//!
//! Modulo a prime that splits the field and keeps the automorphisms apart, each one is known by
//! the residues of its generators' images. So the group's table needs no exact arithmetic.

use rustc_hash::FxHashMap;

use super::closure::Closure;
use crate::field::Element;
use crate::number::modular::Modulus;
use crate::{Limit, Result};

/// Members are places in the closure's list of automorphisms, where the identity comes first.
pub struct Group {
    /// The product of each two members.
    table: Vec<Vec<usize>>,
}

/// A subgroup, by generators and by membership.
pub struct Subgroup {
    pub generators: Vec<usize>,
    holds: Vec<bool>,
}

impl Group {
    pub fn of(closure: &Closure) -> Result<Group> {
        let field = &closure.tower.field;
        for prime in field.candidate_primes(2, field.top()) {
            let modulus = Modulus::new(prime);
            if let Some(basis) = field.embeddings(field.top(), modulus, 1)?.pop()
                && let Some(table) = table(closure, &basis, modulus)?
            {
                return Ok(Group { table });
            }
        }
        Err(Limit::Size.into())
    }

    fn generated(&self, members: impl Iterator<Item = usize>) -> Subgroup {
        let mut subgroup =
            Subgroup { generators: Vec::new(), holds: vec![false; self.table.len()] };
        subgroup.holds[0] = true;
        for member in members {
            if subgroup.holds[member] {
                continue;
            }
            subgroup.generators.push(member);
            let mut pending: Vec<usize> = subgroup.members().collect();
            while let Some(a) = pending.pop() {
                let products = subgroup.generators.iter().map(|&g| self.table[a][g]);
                pending
                    .extend(products.filter(|&b| !std::mem::replace(&mut subgroup.holds[b], true)));
            }
        }
        subgroup
    }

    /// The group, its commutator subgroup, and so on down to the identity.
    pub fn derived_series(&self) -> Vec<Subgroup> {
        let table = &self.table;
        let inverse: Vec<usize> =
            table.iter().map(|row| row.iter().position(|&x| x == 0).unwrap_or(0)).collect();
        let derived = |group: &Subgroup| {
            let pairs = group.members().flat_map(|a| group.members().map(move |b| (a, b)));
            let next = self.generated(pairs.map(|(a, b)| table[table[a][b]][inverse[table[b][a]]]));
            (next.holds != group.holds).then_some(next)
        };
        std::iter::successors(Some(self.generated(0..table.len())), derived).collect()
    }

    /// The least power of a member that lies in a subgroup.
    pub fn order_modulo(&self, member: usize, subgroup: &Subgroup) -> usize {
        let powers = std::iter::successors(Some(member), |&power| Some(self.table[power][member]));
        1 + powers.take_while(|&power| !subgroup.holds[power]).count()
    }
}

impl Subgroup {
    fn members(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.holds.len()).filter(|&member| self.holds[member])
    }
}

/// None if this prime divides a denominator, or does not keep the automorphisms apart.
fn table(closure: &Closure, basis: &[u64], modulus: Modulus) -> Result<Option<Vec<Vec<usize>>>> {
    let field = &closure.tower.field;
    let sparse = |x: &Element| {
        let den = Some(x.den.residue(modulus.prime))
            .filter(|&den| den != 0)
            .map(|den| modulus.inverse(den))?;
        let used = x.num.iter().enumerate().filter(|(_, c)| !c.is_zero());
        Some(used.map(|(i, c)| (i, modulus.mul(c.residue(modulus.prime), den))).collect::<Vec<_>>())
    };
    let all = closure
        .automorphisms
        .iter()
        .map(|images| images.iter().map(sparse).collect::<Option<Vec<_>>>());
    let Some(all) = all.collect::<Option<Vec<_>>>() else { return Ok(None) };
    field.ring.budget.spend(
        all.len() * (100 * all.len() + 4 * all.iter().flatten().map(Vec::len).sum::<usize>()),
    )?;
    let key = |images: &Vec<Vec<(usize, u64)>>, basis: &[u64]| -> Vec<u64> {
        let residue = |x: &Vec<(usize, u64)>| {
            modulus.reduce(x.iter().map(|&(i, c)| modulus.mul(c, basis[i])).sum())
        };
        images.iter().map(residue).collect()
    };
    let keys: Vec<Vec<u64>> = all.iter().map(|images| key(images, basis)).collect();
    let places: FxHashMap<&[u64], usize> = keys.iter().map(Vec::as_slice).zip(0..).collect();
    let row = |generators: &Vec<u64>| {
        let basis = field
            .steps
            .iter()
            .zip(generators)
            .fold(vec![1], |basis, (step, &root)| step.extend(&basis, root, modulus));
        all.iter().map(|images| places.get(key(images, &basis).as_slice()).copied()).collect()
    };
    Ok(if places.len() == keys.len() { keys.iter().map(row).collect() } else { None })
}
