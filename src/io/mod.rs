//! Model, basis and solution files. `docs/files.md` states the dialects and the limits.
//!
//! Bytes become text in [`decode`], text becomes numbered lines in [`line_reader`], and a format's
//! reader gives the lines' content to a [`model_builder::ModelBuilder`]. Nothing holds more of a
//! file than some blocks of lines, or a decompressor's window.

mod compression;
mod decode;
mod exact_numbers;
mod line_reader;
mod lp;
mod model_builder;
mod mps;
mod name_lookup;
mod naming;
mod number;
mod other_formats;
mod output;
mod read_ahead;
mod solution;
mod solution_reader;
#[cfg(test)]
mod tests;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::model::{Basis, Problem, Solution};
use crate::options::Options;
use crate::support::{Error, Result};
use line_reader::LineReader;
pub use output::Destination;
use output::has_extension;
pub use solution::write_solution;

type Stream<'a> = Box<dyn Read + 'a>;

/// A model as read from a file.
#[derive(Debug)]
pub struct Loaded {
    pub problem: Problem,
    /// What the reader had to interpret, each with its place in the file.
    pub warnings: Vec<String>,
    /// The number of integer columns that were read as continuous.
    pub relaxed_integers: usize,
}

/// Reads a model file. Its content, never its name, decides the format.
pub fn read(path: &Path, options: &Options) -> Result<Loaded> {
    let label = path.display().to_string();
    read_ahead::with_text(open(path)?, options.threads, |text| {
        read_lines(LineReader::of_text(text, &label)?, options)
    })
}

/// Reads a model from a stream, which messages call `label`.
pub fn read_from(reader: impl Read, label: &str, options: &Options) -> Result<Loaded> {
    read_lines(LineReader::new(reader, label)?, options)
}

fn read_lines(mut lines: LineReader, options: &Options) -> Result<Loaded> {
    read_model(&mut lines, options).map_err(|error| lines.locate(error))
}

fn read_model(lines: &mut LineReader, options: &Options) -> Result<Loaded> {
    if !lines.advance()? {
        Err(malformed!("the file is empty"))
    } else if mps::is_first_line(lines.current()) {
        mps::read(lines, options)
    } else if lp::is_first_line(lines.current()) {
        lp::read(lines, options)
    } else {
        Err(other_formats::refusal(lines))
    }
}

/// Writes a model as `.mps` or `.lp`, with or without `.gz`. The warnings tell of replaced names.
pub fn write(problem: &Problem, path: &Path, options: &Options) -> Result<Vec<String>> {
    let plain = if has_extension(path, "gz") { path.with_extension("") } else { path.to_owned() };
    let mut warnings = if has_extension(&plain, "mps") {
        mps::write(problem, path, options.mps_constant)?
    } else if has_extension(&plain, "lp") {
        lp::write(problem, path)?
    } else {
        let path = path.display();
        return Err(Error::InvalidArgument(format!(
            "{path}: the name must end in .mps, .lp, .mps.gz or .lp.gz"
        )));
    };
    if problem.exact_data.bytes() > 0 {
        warnings.push("the model's exact numbers are written as the nearest doubles".into());
    }
    Ok(warnings)
}

/// Reads an MPS basis file.
pub fn read_basis(problem: &Problem, path: &Path) -> Result<Basis> {
    let label = path.display().to_string();
    let mut lines = LineReader::new(open(path)?, &label)?;
    mps::basis::read(problem, &mut lines).map_err(|error| lines.locate(error))
}

/// Writes a complete basis as an MPS basis file.
pub fn write_basis(problem: &Problem, basis: &Basis, to: Destination) -> Result<()> {
    mps::basis::write(problem, basis, to)
}

/// Reads a solution file that messages call `label`, and returns the warnings too.
pub fn read_solution(
    problem: &Problem,
    source: impl Read,
    label: &str,
) -> Result<(Solution, Vec<String>)> {
    let mut lines = LineReader::new(source, label)?;
    solution_reader::read(problem, &mut lines).map_err(|error| lines.locate(error))
}

pub fn open(path: &Path) -> Result<File> {
    File::open(path).map_err(|cause| Error::cannot(format_args!("open {}", path.display()), &cause))
}

/// A [`Error::Format`] from format arguments.
macro_rules! malformed {
    ($($argument:tt)*) => { $crate::support::Error::Format { message: format!($($argument)*) } };
}
use malformed;

/// A piece of a file, cut and escaped for a message.
fn quoted(text: &str) -> String {
    /// The fields of a fixed MPS line span 60 columns.
    const SHOWN_CHARACTERS: usize = 60;
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let mut rest = text.trim_ascii().chars();
    let shown: String = rest.by_ref().take(SHOWN_CHARACTERS).map(printable).collect();
    format!("\"{shown}{}\"", if rest.next().is_some() { "..." } else { "" })
}
