//! The roots of polynomials.

use std::ffi::c_char;

use denest::{Format, Outcome, json};

use crate::boundary::{call, string};
use crate::cancel::denest_cancel;
use crate::error::denest_error;
use crate::outcome::{self, denest_outcome};
use crate::owned;
use crate::simplifier::{denest_simplifier, front};

/// The roots of a polynomial, in the order of SymPy's CRootOf, each as often as it is repeated.
#[repr(C)]
pub struct denest_roots {
    /// The outcome for each root. They are freed with the whole.
    pub items: *const *const denest_outcome,
    /// How many there are.
    pub count: usize,
    /// All of them as a JSON array.
    pub json: *const c_char,
}

fn give(roots: &[Outcome], format: Format) -> *mut denest_roots {
    owned::give(|store| {
        let mut items = Vec::new();
        let mut objects = Vec::new();
        for root in roots {
            let text = root.input.to_string();
            let fields = outcome::fields(store, &text, root, format);
            items.push(store.array(vec![fields]));
            objects.push(json::outcome(&text, root, format));
        }
        denest_roots {
            count: items.len(),
            items: store.array(items),
            json: store.string(format!("[{}]", objects.join(","))),
        }
    })
}

/// Solves a polynomial in one symbol, or an equation between two. With the option `radicals`, a root
/// is written in radicals of any depth where it has such.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn denest_solve(
    simplifier: *const denest_simplifier,
    text: *const c_char,
    cancel: *const denest_cancel,
    error: *mut *mut denest_error,
) -> *mut denest_roots {
    // SAFETY: each of the caller's pointers is null or valid.
    unsafe {
        call(error, || {
            let front = front(simplifier, cancel)?;
            let text = string(text, "text")?;
            Ok(give(&front.solve(text)?, front.format))
        })
    }
}

/// Frees the roots of a polynomial. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn denest_roots_free(roots: *mut denest_roots) {
    // SAFETY: the caller owns it.
    unsafe { owned::free(roots) }
}
