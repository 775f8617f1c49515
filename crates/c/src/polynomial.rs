//! Minimal polynomials.

use std::ffi::c_char;

use denest::{Format, Polynomial, json};

use crate::boundary::{call, string};
use crate::cancel::denest_cancel;
use crate::error::denest_error;
use crate::owned::{self, denest_strings};
use crate::simplifier::{denest_simplifier, front};

/// A polynomial with coprime integer coefficients, of which the leading one is positive.
#[repr(C)]
pub struct denest_polynomial {
    /// The polynomial in x, in the simplifier's `format`.
    pub output: *const c_char,
    /// Its degree.
    pub degree: usize,
    /// Its coefficients in decimal, from the constant one up.
    pub coefficients: denest_strings,
    /// Where the text could have meant something else.
    pub notes: denest_strings,
    /// All of this as the command's JSON object.
    pub json: *const c_char,
}

fn give(text: &str, polynomial: &Polynomial, format: Format) -> *mut denest_polynomial {
    owned::give(|store| denest_polynomial {
        output: store.string(polynomial.as_expr().to_text(format)),
        degree: polynomial.degree(),
        coefficients: store.list(polynomial.coefficients()),
        notes: store.list(polynomial.notes()),
        json: store.string(json::polynomial(text, polynomial, format)),
    })
}

/// Finds the minimal polynomial of a constant over the rationals. At a limit it fails.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn denest_minpoly(
    simplifier: *const denest_simplifier,
    text: *const c_char,
    cancel: *const denest_cancel,
    error: *mut *mut denest_error,
) -> *mut denest_polynomial {
    // SAFETY: each of the caller's pointers is null or valid.
    unsafe {
        call(error, || {
            let front = front(simplifier, cancel)?;
            let text = string(text, "text")?;
            Ok(give(text, &front.minpoly(text)?, front.format))
        })
    }
}

/// Frees a polynomial. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn denest_polynomial_free(polynomial: *mut denest_polynomial) {
    // SAFETY: the caller owns it.
    unsafe { owned::free(polynomial) }
}
