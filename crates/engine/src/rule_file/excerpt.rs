//! Finds the rules in a file that is known to have no faults, and reads each only on demand.

use super::{KEYWORDS, RuleFile, Vocabulary};

/// The lines of one rule, which are not yet read.
#[derive(Clone, Copy)]
pub struct Excerpt {
    pub file: &'static str,
    pub version: u32,
    /// How many lines come before them.
    pub lines_before: usize,
    text: &'static str,
    pub name: &'static str,
    /// The first line of its pattern.
    pub pattern: &'static str,
    /// From there to its first test.
    pub code: &'static str,
    pub is_definition: bool,
}

impl Excerpt {
    /// Those of a file, each with the comment above it.
    pub fn all(file: &'static str, text: &'static str) -> Vec<Excerpt> {
        let mut all = Vec::<Excerpt>::new();
        let mut version = 1;
        // The lines and the bytes up to the last line of code, and up to the present rule.
        let mut coded = (0, 0);
        let mut start = 0;
        let mut end = 0;
        let mut code_start = 0;
        let mut in_tests = false;
        for (number, line) in text.split_inclusive('\n').enumerate() {
            end += line.len();
            let code = line.trim_ascii();
            if code.is_empty() || code.starts_with('#') {
                continue;
            }
            let keyword = KEYWORDS.into_iter().find(|keyword| code.starts_with(keyword));
            let rest = code[keyword.map_or(0, str::len)..].trim_ascii_start();
            match (keyword, all.last_mut()) {
                (Some("version"), _) => version = rest.parse().unwrap_or(version),
                (Some("rule"), _) => {
                    (start, in_tests) = (coded.1, false);
                    let (text, pattern, code) = Default::default();
                    let name = rest;
                    let lines_before = coded.0;
                    let is_definition = false;
                    all.push(Excerpt {
                        file,
                        version,
                        lines_before,
                        text,
                        name,
                        pattern,
                        code,
                        is_definition,
                    });
                }
                (Some("test"), _) => in_tests = true,
                (Some("match"), Some(last)) => (last.pattern, code_start) = (rest, end),
                (_, Some(last)) if !in_tests => {
                    (last.text, last.code) = (&text[start..end], &text[code_start..end]);
                    last.is_definition |= keyword == Some("define");
                }
                _ => {}
            }
            coded = (number + 1, end);
        }
        all
    }

    /// The name in each call that its clauses make, and what follows up to the next bracket.
    pub fn calls(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let code = self.code;
        code.match_indices('(').map(move |(place, _)| {
            let before = &code[..place];
            let after = &code[place + 1..];
            let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
            let name = before.bytes().rev().take_while(is_in_name).count();
            let argument = after.bytes().take_while(|byte| !b"()".contains(byte)).count();
            (&before[place - name..], &after[..argument])
        })
    }

    /// A file of this one rule, without its tests.
    pub fn read(&self, known: &Vocabulary) -> RuleFile {
        RuleFile::read(self.file, self.text, known, self.version, self.lines_before)
    }
}
