//! Simplifying.

use std::ffi::c_char;

use denest::{Format, Outcome, json};

use crate::boundary::{call, string};
use crate::cancel::denest_cancel;
use crate::error::denest_error;
use crate::owned::{self, Store, denest_strings};
use crate::simplifier::{denest_simplifier, front};

/// A simplified expression, with what is known about it.
#[repr(C)]
pub struct denest_outcome {
    /// The simplest form found, in the simplifier's `format`.
    pub output: *const c_char,
    /// The input's depth.
    pub depth_before: u32,
    /// The output's depth.
    pub depth_after: u32,
    /// The input's measure N.
    pub n_before: u32,
    /// The output's measure N.
    pub n_after: u32,
    /// Whether no form in real radicals has less depth.
    pub proved_minimal: bool,
    /// The depth that every such form is proved to need, or 0.
    pub depth_at_least: u32,
    /// The limit that was hit, such as "work", "timeout" or "cancelled", or NULL. The output is still right.
    pub stopped: *const c_char,
    /// The rule that hit it, or NULL.
    pub stopped_in: *const c_char,
    /// The rules that fired.
    pub rules: denest_strings,
    /// What a user should be told, such as where the text could have meant something else.
    pub notes: denest_strings,
    /// With `digits`, the decimal value if there is one. Otherwise NULL.
    pub decimal: *const c_char,
    /// With `explain`, the steps and the reasons. Otherwise NULL.
    pub explanation: *const c_char,
    /// With `dot`, the e-graph for Graphviz if one was built. Otherwise NULL.
    pub dot: *const c_char,
    /// All of this as the command's JSON object.
    pub json: *const c_char,
}

pub fn fields(store: &mut Store, text: &str, outcome: &Outcome, format: Format) -> denest_outcome {
    denest_outcome {
        output: store.string(outcome.output.to_text(format)),
        depth_before: outcome.input.depth(),
        depth_after: outcome.output.depth(),
        n_before: outcome.input.n(),
        n_after: outcome.output.n(),
        proved_minimal: outcome.proved_minimal(),
        depth_at_least: outcome.depth_at_least,
        stopped: store.optional(outcome.stopped.map(|limit| limit.name())),
        stopped_in: store.optional(outcome.stopped_in.as_ref()),
        rules: store.list(&outcome.rules),
        notes: store.list(&outcome.notes),
        decimal: store.optional(outcome.decimal.as_ref()),
        explanation: store
            .optional(outcome.explanation.as_ref().map(|steps| steps.to_text(format))),
        dot: store.optional(outcome.dot.as_ref()),
        json: store.string(json::outcome(text, outcome, format)),
    }
}

/// Simplifies a text. A limit is no error: see the outcome's `stopped`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn denest_simplify(
    simplifier: *const denest_simplifier,
    text: *const c_char,
    cancel: *const denest_cancel,
    error: *mut *mut denest_error,
) -> *mut denest_outcome {
    // SAFETY: each of the caller's pointers is null or valid.
    unsafe {
        call(error, || {
            let front = front(simplifier, cancel)?;
            let text = string(text, "text")?;
            let outcome = front.simplify(text)?;
            Ok(owned::give(|store| fields(store, text, &outcome, front.format)))
        })
    }
}

/// Frees an outcome. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn denest_outcome_free(outcome: *mut denest_outcome) {
    // SAFETY: the caller owns it.
    unsafe { owned::free(outcome) }
}
