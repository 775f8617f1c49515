//! denest for C and C++. `include/denest.h` is generated from this crate.

// These are the names in the header.
#![allow(non_camel_case_types)]
// The header's first comment states what every function asks of its caller.
#![allow(clippy::missing_safety_doc)]

mod boundary;
mod cancel;
mod comparison;
mod decision;
mod error;
mod outcome;
mod owned;
mod polynomial;
mod roots;
mod simplifier;

/// The library's version, such as "0.1.0". Do not free it.
#[unsafe(no_mangle)]
pub extern "C" fn denest_version() -> *const std::ffi::c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_header_is_the_generated_one() {
        let folder = env!("CARGO_MANIFEST_DIR");
        let config = cbindgen::Config::from_root_or_default(folder);
        let source =
            cbindgen::Builder::new().with_config(config).with_src(format!("{folder}/src/lib.rs"));
        let mut generated = Vec::new();
        let path = format!("{folder}/include/denest.h");
        source.generate().unwrap().write(&mut generated);
        if std::env::var_os("DENEST_UPDATE_DOCS").is_some() {
            std::fs::write(&path, &generated).unwrap();
        }
        assert!(
            std::fs::read(path).unwrap() == generated,
            "set DENEST_UPDATE_DOCS=1 to write it anew"
        );
    }
}
