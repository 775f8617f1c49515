//! The names of atoms. A name also says what arithmetic most often asks of its atom.

use crate::Int;

/// How much can be known of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ValueKind {
    /// Built from rationals, roots and roots of polynomials: everything is decidable.
    Algebraic,
    /// Has no variable, but has π or an elementary function: it can be enclosed.
    Numeric,
    /// Has a variable or an unknown function.
    Symbolic,
}

/// The sorts of atoms, other than integers, that a name tells apart.
#[derive(Clone, Copy)]
pub(super) enum Sort {
    Radicand,
    Unexpanded,
    Symbol,
    Other,
}

/// Names an atom. A small prime is its own name, so that common surds need no table and sort in
/// the same order in every run. Surds sort before all other atoms, and those by their age.
///
/// The top two bits say which table has the atom. Then comes its place there, and last two bits each
/// for its sort and its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AtomId(u32);

impl AtomId {
    /// -1, whose powers are the roots of unity.
    pub const MINUS_ONE: AtomId = AtomId(1);
    /// How many places each table has.
    pub(super) const PLACES: usize = 1 << 26;
    const LARGE: u32 = 2 << 30;
    const OTHER: u32 = 3 << 30;

    pub(crate) fn small_prime(p: u64) -> Option<AtomId> {
        (p < Self::LARGE.into()).then_some(AtomId(p as u32))
    }

    pub(crate) fn large_integer(index: usize) -> AtomId {
        AtomId(Self::LARGE | (index as u32) << 4)
    }

    pub(super) fn other(index: usize, sort: Sort, kind: ValueKind) -> AtomId {
        AtomId(Self::OTHER | (index as u32) << 4 | (sort as u32) << 2 | kind as u32)
    }

    pub(crate) fn index(self) -> usize {
        (self.0 >> 4) as usize % Self::PLACES
    }

    #[inline]
    pub(crate) fn small_integer(self) -> Option<Int> {
        match self {
            AtomId::MINUS_ONE => Some((-1).into()),
            AtomId(p) => (p < Self::LARGE).then(|| p.into()),
        }
    }

    /// Whether this is -1 or a member of the coprime base.
    #[inline]
    pub fn is_integer(self) -> bool {
        self.0 < Self::OTHER
    }

    /// How much can be known of it.
    #[inline]
    pub fn kind(self) -> ValueKind {
        match self.0 & 3 {
            _ if self.is_integer() => ValueKind::Algebraic,
            0 => ValueKind::Algebraic,
            1 => ValueKind::Numeric,
            _ => ValueKind::Symbolic,
        }
    }

    #[inline]
    fn is(self, sort: Sort) -> bool {
        !self.is_integer() && self.0 >> 2 & 3 == sort as u32
    }

    /// Whether it is what stands under a nested root.
    #[inline]
    pub fn is_radicand(self) -> bool {
        self.is(Sort::Radicand)
    }

    /// Whether it is a sum that is kept whole.
    #[inline]
    pub fn is_unexpanded(self) -> bool {
        self.is(Sort::Unexpanded)
    }

    /// Whether it is a symbol.
    #[inline]
    pub fn is_symbol(self) -> bool {
        self.is(Sort::Symbol)
    }

    /// Whether it is a root of a polynomial, which is the only algebraic atom of no named sort.
    pub fn is_polynomial_root(self) -> bool {
        self.is(Sort::Other) && self.kind() == ValueKind::Algebraic
    }

    /// Whether it can only have whole exponents.
    pub fn is_whole(self) -> bool {
        self.is_unexpanded() || self.is_polynomial_root()
    }
}
