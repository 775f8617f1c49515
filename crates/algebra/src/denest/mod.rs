//! The general methods, which rules call as built-ins.

mod merge;
mod proof;
mod zippel;

pub use proof::Refutation;
