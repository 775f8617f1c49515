//! The `denest` command: a thin front on the library.

mod args;
mod batch;
mod commands;
mod files;
mod json;
mod lines;
mod message;
mod prompt;
mod respond;

use std::io::ErrorKind;
use std::process::ExitCode;

use message::Failure;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Success, or yes.
    Success = 0,
    /// No, or a failed check.
    No = 1,
    /// Bad input.
    BadInput = 2,
    /// Neither yes nor no could be proved.
    Undecided = 3,
}

fn main() -> ExitCode {
    let status = match commands::run(args::parse()) {
        Ok(status) => status,
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => Status::Success,
        Err(failure) => failure.report(),
    };
    ExitCode::from(status as u8)
}
