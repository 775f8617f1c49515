//! Reads whole files, finds rule files, and replaces files atomically.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

use crate::lines::Lines;
use crate::message::Failure;

/// The longest file that is read whole, in bytes.
const MAX_FILE: usize = 256 << 20;

/// A file's text, with line feeds as its line ends.
pub fn read(path: &Path) -> Result<String, Failure> {
    let read = || {
        let mut text = String::new();
        for line in Lines::new(io::Read::take(File::open(path)?, MAX_FILE as u64 + 1))? {
            text.extend([&line?, "\n"]);
        }
        if text.len() > MAX_FILE {
            Err(io::Error::other("the file is too large: the limit is 256 MiB"))
        } else {
            Ok(text)
        }
    };
    read().map_err(Failure::in_file(path))
}

/// The file itself, or the `.rules` files in a folder and below it, in order.
pub fn rule_files(path: &Path) -> Result<Vec<PathBuf>, Failure> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let mut found = Vec::new();
    let mut folders = vec![path.to_path_buf()];
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(&folder).map_err(Failure::in_file(&folder))? {
            let entry = entry.map_err(Failure::in_file(&folder))?;
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push(entry.path());
            } else if entry
                .path()
                .extension()
                .is_some_and(|extension| extension.eq_ignore_ascii_case("rules"))
            {
                found.push(entry.path());
            }
        }
    }
    found.sort();
    if found.is_empty() {
        Err(Failure::Other(format!("{}: this folder has no .rules file", path.display())))
    } else {
        Ok(found)
    }
}

/// Replaces a file in one step, so that an interruption leaves the old text or the new, and no
/// other file.
pub fn replace(path: &Path, text: &str) -> Result<(), Failure> {
    let write = || {
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        // Where the system allows it, the new file has no name until it is whole.
        let mut file = AtomicWriteFile::open(target)?;
        file.write_all(text.as_bytes())?;
        file.commit()
    };
    write().map_err(Failure::in_file(path))
}

/// The way from a folder to a file, with forward slashes.
pub fn relative(file: &Path, folder: &Path) -> String {
    let (Ok(to), Ok(from)) = (file.canonicalize(), folder.join(".").canonicalize()) else {
        return file.to_string_lossy().into();
    };
    let shared = to.components().zip(from.components()).take_while(|(a, b)| a == b).count();
    let up = from.components().skip(shared).map(|_| "..".into());
    let steps: Vec<_> =
        up.chain(to.iter().skip(shared).map(|part| part.to_string_lossy())).collect();
    if steps.is_empty() { ".".into() } else { steps.join("/") }
}
