//! The simplifier, and its options.

use std::borrow::Cow;
use std::ffi::c_char;
use std::fs::File;
use std::io::{self, Read};

use denest_front::{Fault, Front, Kind};

use crate::boundary::{call, null, string};
use crate::cancel::denest_cancel;
use crate::error::denest_error;
use crate::owned;

/// The most bytes in a rule file, as in the command.
const MAX_FILE: u64 = 256 << 20;

/// Rules, assumptions and limits. It never changes, so threads can share it.
pub struct denest_simplifier(Front);

/// An option, by the name of the command's flag.
///
/// `assume`, `without` and `rules` may repeat. `rules` takes the path of a file, or its text if that has
/// several lines. `from`, `format` and `prefer` take a name, `timeout` seconds, and `budget` and `digits` a
/// whole number. `canonical`, `real-roots`, `roots-of-unity`, `radicals`, `trig`, `suggestions`, `explain`
/// and `dot` take "true" or "false".
#[repr(C)]
pub struct denest_option {
    /// Such as "assume".
    pub name: *const c_char,
    /// Such as "x > 0".
    pub value: *const c_char,
}

/// Makes a simplifier. `options` may be NULL if `count` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn denest_simplifier_new(
    options: *const denest_option,
    count: usize,
    error: *mut *mut denest_error,
) -> *mut denest_simplifier {
    let body = || {
        if options.is_null() && count > 0 {
            return Err(null("options"));
        }
        let mut named = Vec::new();
        let mut files = Vec::new();
        for i in 0..count {
            // SAFETY: the caller gives so many options, each with two strings.
            let (name, value) = unsafe {
                let option = &*options.add(i);
                (string(option.name, "name")?, string(option.value, "value")?)
            };
            match name {
                "rules" if value.contains('\n') => {
                    files.push((format!("text-{}.rules", files.len() + 1), value.into()))
                }
                "rules" => files.push((value.into(), rule_file(value)?)),
                _ => named.push((name.into(), value.into())),
            }
        }
        let front = Front::new(&named, &files)?;
        Ok(owned::give(|_| denest_simplifier(front)))
    };
    // SAFETY: the caller's `error` may be written to.
    unsafe { call(error, body) }
}

fn rule_file(path: &str) -> Result<String, Fault> {
    let read = || {
        let mut text = String::new();
        let length = File::open(path)?.take(MAX_FILE + 1).read_to_string(&mut text)?;
        if length as u64 > MAX_FILE { Err(io::ErrorKind::FileTooLarge.into()) } else { Ok(text) }
    };
    read().map_err(|error: io::Error| Fault::new(Kind::Rule, format!("{path}: {error}")))
}

/// Frees a simplifier that no call is using. Its results live on. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn denest_simplifier_free(simplifier: *mut denest_simplifier) {
    // SAFETY: the caller owns it.
    unsafe { owned::free(simplifier) }
}

/// What answers one call.
///
/// # Safety
///
/// Each pointer is null, or is to an object that outlives the result.
pub unsafe fn front<'a>(
    simplifier: *const denest_simplifier,
    cancel: *const denest_cancel,
) -> Result<Cow<'a, Front>, Fault> {
    // SAFETY: as the caller promises.
    let (simplifier, cancel) = unsafe { (simplifier.as_ref(), cancel.as_ref()) };
    let front = &simplifier.ok_or_else(|| null("simplifier"))?.0;
    Ok(cancel.map_or(Cow::Borrowed(front), |cancel| {
        Cow::Owned(front.with_cancel_flag(cancel.0.clone()))
    }))
}
