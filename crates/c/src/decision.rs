//! Equality.

use std::ffi::c_char;

use denest::{Decision, Equality, json};

use crate::boundary::{call, string};
use crate::cancel::denest_cancel;
use crate::error::denest_error;
use crate::owned::{self, denest_strings};
use crate::simplifier::{denest_simplifier, front};

/// Whether two expressions are equal.
#[repr(C)]
pub enum denest_equality {
    /// Neither was proved.
    DENEST_UNDECIDED = 0,
    /// They are proved equal, wherever the assumptions hold and both are defined.
    DENEST_EQUAL = 1,
    /// They are proved to differ, for some values that meet the assumptions.
    DENEST_UNEQUAL = 2,
}

/// Whether two expressions are equal, and where they are not.
#[repr(C)]
pub struct denest_decision {
    /// The answer.
    pub equality: denest_equality,
    /// The symbols of a point at which the two differ, if one was found.
    pub symbols: denest_strings,
    /// The value of each of those symbols.
    pub values: denest_strings,
    /// Where a text could have meant something else.
    pub notes: denest_strings,
    /// All of this as the command's JSON object.
    pub json: *const c_char,
}

fn give(a: &str, b: &str, decision: &Decision) -> *mut denest_decision {
    owned::give(|store| denest_decision {
        equality: match decision.equality {
            Equality::Undecided => denest_equality::DENEST_UNDECIDED,
            Equality::Equal => denest_equality::DENEST_EQUAL,
            Equality::Unequal => denest_equality::DENEST_UNEQUAL,
        },
        symbols: store.list(decision.point.iter().map(|(symbol, _)| symbol)),
        values: store.list(decision.point.iter().map(|(_, value)| value)),
        notes: store.list(&decision.notes),
        json: store.string(json::decision(a, b, decision)),
    })
}

/// Decides whether two texts have the same value. At a limit the answer is DENEST_UNDECIDED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn denest_equal(
    simplifier: *const denest_simplifier,
    a: *const c_char,
    b: *const c_char,
    cancel: *const denest_cancel,
    error: *mut *mut denest_error,
) -> *mut denest_decision {
    // SAFETY: each of the caller's pointers is null or valid.
    unsafe {
        call(error, || {
            let front = front(simplifier, cancel)?;
            let a = string(a, "a")?;
            let b = string(b, "b")?;
            Ok(give(a, b, &front.equal(a, b)?))
        })
    }
}

/// Frees a decision. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn denest_decision_free(decision: *mut denest_decision) {
    // SAFETY: the caller owns it.
    unsafe { owned::free(decision) }
}
