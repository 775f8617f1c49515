//! Streams a file of expressions: in order, in constant memory, on any number of threads.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::Status;
use crate::lines::Lines;
use crate::message::Failure;
use crate::respond::{Responder, Response, Tally};

/// A thread is handed at most this many lines, or about this many bytes, at a time.
const CHUNK_LINES: usize = 64;
const CHUNK_BYTES: usize = 1 << 14;
/// How many chunks may wait before and after each thread.
const QUEUE: usize = 8;
const MAX_THREADS: usize = 64;
/// A run gets a progress bar once it has lasted this long.
const PATIENCE: Duration = Duration::from_millis(500);

/// A response, and how far into the input its line ends.
type Item = io::Result<(Response, u64)>;

pub fn run(responder: &Responder, path: &Path, jobs: usize) -> Result<Status, Failure> {
    let stdin = path == Path::new("-");
    let lines = if stdin { Lines::new(io::stdin()) } else { File::open(path).and_then(Lines::new) };
    let mut lines = lines.map_err(Failure::in_file(path))?;
    let metadata = fs::metadata(if stdin { Path::new("/dev/stdin") } else { path });
    let size = metadata.ok().filter(fs::Metadata::is_file).map(|metadata| metadata.len());
    let jobs =
        if jobs == 0 { thread::available_parallelism().map_or(1, usize::from) } else { jobs };
    if jobs > 1 {
        let items = in_threads(responder, lines, jobs.min(MAX_THREADS));
        return write(
            responder,
            items.map_err(|error| Failure::Other(format!("cannot start a thread: {error}")))?,
            path,
            size,
        );
    }
    let items = (1..).map_while(|number| {
        Some(lines.next()?.map(|line| (responder.line(&line, number), lines.position)))
    });
    write(responder, items, path, size)
}

/// Deals chunks to the threads in turn, and gathers their responses in the same turn.
fn in_threads(
    responder: &Responder,
    mut lines: Lines,
    jobs: usize,
) -> io::Result<impl Iterator<Item = Item>> {
    let (mut inputs, mut outputs) = (Vec::new(), Vec::<Receiver<Vec<Item>>>::new());
    for _ in 0..jobs {
        let (input, chunks) = sync_channel::<Vec<io::Result<(String, usize, u64)>>>(QUEUE);
        let (responses, output) = sync_channel(QUEUE);
        let responder = responder.clone();
        let respond =
            move |(line, number, end): (String, usize, u64)| (responder.line(&line, number), end);
        thread::Builder::new().spawn(move || {
            chunks.iter().try_for_each(|chunk| {
                responses.send(chunk.into_iter().map(|line| line.map(&respond)).collect())
            })
        })?;
        inputs.push(input);
        outputs.push(output);
    }
    // Nothing joins this thread, which may be waiting for input when the output closes.
    thread::Builder::new().spawn(move || {
        let mut number = 0;
        for input in inputs.iter().cycle() {
            let (mut chunk, start) = (Vec::new(), lines.position);
            let has_room = |length: usize, lines: &Lines| {
                length < CHUNK_LINES
                    && lines.position - start < CHUNK_BYTES as u64
                    && lines.is_ready()
            };
            while (chunk.is_empty() || has_room(chunk.len(), &lines))
                && let Some(line) = lines.next()
            {
                number += 1;
                chunk.push(line.map(|line| (line, number, lines.position)));
            }
            if chunk.is_empty() || input.send(chunk).is_err() {
                return;
            }
        }
    })?;
    Ok((0..).map_while(move |turn: usize| outputs[turn % jobs].recv().ok()).flatten())
}

/// `size` is that of a regular file. Any other input may be waiting for each result.
fn write(
    responder: &Responder,
    items: impl Iterator<Item = Item>,
    path: &Path,
    size: Option<u64>,
) -> Result<Status, Failure> {
    let (mut out, mut tally) =
        (BufWriter::with_capacity(1 << 16, io::stdout().lock()), Tally::new(responder));
    let shown = io::stdout().is_terminal();
    let typed = size.is_none() && io::stdin().is_terminal();
    let started = (io::stderr().is_terminal() && !typed).then(Instant::now);
    let mut bar: Option<ProgressBar> = None;
    for item in items {
        let (response, position) = item.map_err(Failure::in_file(path))?;
        let noisy = shown || tally.has_notes(&response);
        let mut print = || {
            writeln!(out, "{}", response.text)?;
            if noisy || size.is_none() {
                out.flush()?;
            }
            tally.count(&response);
            io::Result::Ok(())
        };
        match &bar {
            Some(bar) if noisy => bar.suspend(print),
            _ => print(),
        }?;
        if bar.is_none() && started.is_some_and(|started| started.elapsed() > PATIENCE) {
            bar = Some(progress_bar(size));
        }
        bar.iter().for_each(|bar| bar.set_position(position));
    }
    bar.iter().for_each(ProgressBar::finish_and_clear);
    out.flush()?;
    Ok(tally.status)
}

fn progress_bar(size: Option<u64>) -> ProgressBar {
    let (bar, template) = match size {
        Some(size) => (ProgressBar::new(size), "{wide_bar} {percent}% {eta} left"),
        None => (ProgressBar::no_length(), "{spinner} {bytes} read in {elapsed}"),
    };
    bar.with_style(
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()),
    )
}
