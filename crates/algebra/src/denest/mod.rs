//! The general methods, which rules call as built-ins.

mod cancel;
mod classes;
mod fingerprint;
mod flatness;
mod hilbert;
mod laws;
mod merge;
mod powers;
mod proof;
mod refine;
mod related;
mod short;
mod subfield;
mod zippel;

use std::rc::Rc;

pub use flatness::{Flatness, Obstruction};
pub use laws::Law;
pub use powers::PowerPart;
pub use proof::Refutation;

use crate::enclose::Encloser;
use crate::{Decider, Memo, Result, Ring, Value};

/// Denests and merges roots, and keeps the proofs for those that stay.
pub struct Denester {
    ring: Rc<Ring>,
    encloser: Rc<Encloser>,
    decider: Rc<Decider>,
    /// Why a radicand has no flat root of a prime index.
    refutations: Memo<(Value, u64), Refutation>,
    /// What was found of each constant's flatness.
    flatnesses: Memo<Value, Result<Flatness>>,
    /// The part of a value with variables that is a power, for a prime.
    power_parts: Memo<(Value, u32), Option<PowerPart>>,
}

impl Denester {
    pub(crate) fn new(decider: &Rc<Decider>) -> Denester {
        let ring = decider.ring.clone();
        let encloser = decider.encloser.clone();
        Denester {
            ring,
            encloser,
            decider: decider.clone(),
            refutations: Memo::default(),
            flatnesses: Memo::default(),
            power_parts: Memo::default(),
        }
    }
}
