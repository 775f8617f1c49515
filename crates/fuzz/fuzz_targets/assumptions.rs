//! Assumptions that hold at a point are accepted, and a result under them is right there.

#![no_main]

#[path = "../../../tests/support/assumptions.rs"]
mod conditions;
#[allow(dead_code)]
#[path = "../../../tests/support/numeric.rs"]
mod numeric;

use std::sync::LazyLock;

use conditions::{Point, input};
use denest::Simplifier;

static SIMPLIFIER: LazyLock<Simplifier> =
    LazyLock::new(|| Simplifier::builder().budget(20_000_000).build().unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // As text, the bytes may be any conditions at all.
    if let Ok(Ok(assuming)) = str::from_utf8(bytes).map(|text| SIMPLIFIER.assuming(text)) {
        let _ = assuming.simplify(&"abs(x) + sqrt(y^2)".parse().unwrap());
    }
    let mut bytes = bytes.iter();
    let choose = &mut |options: usize| usize::from(*bytes.next().unwrap_or(&3)) % options;
    let point = Point::new(choose);
    let input = input(choose);
    point.check(&SIMPLIFIER, &point.assumptions(choose), &input);
});
