//! The error for text or a tree that is no expression.

use std::fmt;
use std::ops::Range;

/// Why an expression could not be read or built.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExprError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    message: String,
    hint: Option<String>,
    span: Option<Range<usize>>,
    is_limit: bool,
}

impl ExprError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        ExprError(Box::new(Details {
            message: message.into(),
            hint: None,
            span: None,
            is_limit: false,
        }))
    }

    pub(crate) fn limit(what: &str, most: impl fmt::Display) -> Self {
        let mut error = Self::new(format!("{what}: the limit is {most}"));
        error.0.is_limit = true;
        error
    }

    pub(crate) fn at(mut self, span: Range<usize>) -> Self {
        self.0.span = Some(span);
        self
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// How to put it right.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// The bytes of the text that are at fault.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.clone()
    }

    /// Whether the input is well formed as far as it was read, but is past a limit.
    pub fn is_limit(&self) -> bool {
        self.0.is_limit
    }
}

impl fmt::Display for ExprError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())?;
        self.hint().map_or(Ok(()), |hint| write!(f, " ({hint})"))
    }
}

impl std::error::Error for ExprError {}
