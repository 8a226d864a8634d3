//! Every option by name. Setters, getters, listings and docs/options.md all read this one table.

use std::fmt::{self, Display};

use super::{Algorithm, LinearSolver, MpsConstant, Options};
use crate::support::wording::Shortest;
use crate::support::{Error, Result};

/// The value of an option. It displays as the text that sets it.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum OptionValue {
    /// On or off.
    Switch(bool),
    /// One of a list: its place there, and its name.
    Choice(usize, &'static str),
    /// A whole number; `i64::MAX` stands for no limit.
    Integer(i64),
    /// Any number but NaN.
    Real(f64),
}

impl Display for OptionValue {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Switch(on) => out.pad(if on { "on" } else { "off" }),
            Self::Choice(_, name) => out.pad(name),
            Self::Integer(i64::MAX) => out.pad("inf"),
            Self::Integer(value) => value.fmt(out),
            Self::Real(value) => fmt::Debug::fmt(&value, out),
        }
    }
}

/// The field of [`Options`] behind a name, with the values that it takes.
#[derive(Debug)]
enum Field {
    Switch(fn(&mut Options) -> &mut bool),
    Choice { name: fn(usize) -> Option<&'static str>, access: Access<usize> },
    Integer { most: i64, access: Access<i64> },
    Real { least: f64, most: f64, field: fn(&mut Options) -> &mut f64 },
}

/// A getter and a setter.
type Access<T> = (fn(&Options) -> T, fn(&mut Options, T));

/// The description of one option.
#[derive(Debug)]
pub struct OptionSpec {
    name: &'static str,
    help: &'static str,
    field: Field,
}

pub const ALGORITHMS: [Algorithm; 6] = [
    Algorithm::Auto,
    Algorithm::DualSimplex,
    Algorithm::InteriorPoint,
    Algorithm::InteriorPointLegacy,
    Algorithm::PrimalSimplex,
    Algorithm::FirstOrder,
];

const LINEAR_SOLVERS: [LinearSolver; 4] = [
    LinearSolver::Auto,
    LinearSolver::NormalEquations,
    LinearSolver::Augmented,
    LinearSolver::ShermanMorrison,
];

const fn tolerance(field: fn(&mut Options) -> &mut f64) -> Field {
    Field::Real { least: 1e-14, most: 0.1, field }
}

static TABLE: &[OptionSpec] = &[
    OptionSpec {
        name: "algorithm",
        help: "How to solve. auto starts the dual simplex, turns to the interior-point or the \
               first-order method if that looks cheaper, and returns a vertex.",
        field: Field::Choice {
            name: |at| ALGORITHMS.get(at).map(|choice| choice.name()),
            access: (|o| o.algorithm as usize, |o, at| o.algorithm = ALGORITHMS[at]),
        },
    },
    OptionSpec {
        name: "presolve",
        help: "Whether to reduce the model before a solve from scratch. \
               auto solves a tiny model without.",
        field: Field::Switch(|o| &mut o.presolve),
    },
    OptionSpec {
        name: "crossover",
        help: "Whether the interior-point and first-order algorithms go on to a vertex and a basis.",
        field: Field::Switch(|o| &mut o.crossover),
    },
    OptionSpec {
        name: "multipliers",
        help: "Whether row duals and reduced costs are wanted. Off lets postsolve skip them \
               unless the check of a vertex needs them, and the basis goes too if presolve has reduced the model.",
        field: Field::Switch(|o| &mut o.multipliers),
    },
    OptionSpec {
        name: "warm_start",
        help: "Whether a solve starts from the basis that the model holds, or first-order from its \
               point.",
        field: Field::Switch(|o| &mut o.warm_start),
    },
    OptionSpec {
        name: "linear_solver",
        help: "How an interior-point method solves its Newton systems.",
        field: Field::Choice {
            name: |at| LINEAR_SOLVERS.get(at).map(|choice| choice.name()),
            access: (|o| o.linear_solver as usize, |o, at| o.linear_solver = LINEAR_SOLVERS[at]),
        },
    },
    OptionSpec {
        name: "threads",
        help: "The most threads that a solve or a read uses; 0 means one for each core.",
        field: Field::Integer {
            most: 1024,
            access: (|o| o.threads as i64, |o, count| o.threads = count as usize),
        },
    },
    OptionSpec {
        name: "iteration_limit",
        help: "The most iterations of each kind in one solve: simplex, interior-point and \
               first-order.",
        field: Field::Integer {
            most: i64::MAX,
            access: (|o| o.iteration_limit as i64, |o, limit| o.iteration_limit = limit as u64),
        },
    },
    OptionSpec {
        name: "time_limit",
        help: "Wall-clock seconds for one solve, ranging or search for an infeasible subset.",
        field: Field::Real { least: 0.0, most: f64::INFINITY, field: |o| &mut o.time_limit },
    },
    OptionSpec {
        name: "feasibility_tolerance",
        help: "The largest violation of a row or bound, on the model as given: absolute for a \
               vertex, and relative to its terms for any other point.",
        field: tolerance(|o| &mut o.feasibility_tolerance),
    },
    OptionSpec {
        name: "optimality_tolerance",
        help: "The largest error of the objective, relative to one plus its size, and the largest \
               relative dual residual, on the model as given.",
        field: tolerance(|o| &mut o.optimality_tolerance),
    },
    OptionSpec {
        name: "ipm_tolerance",
        help: "The tolerance in the interior-point methods' own stopping rules.",
        field: tolerance(|o| &mut o.ipm_tolerance),
    },
    OptionSpec {
        name: "objective_cutoff",
        help: "An optimum worse than this, by more than optimality_tolerance, gives the cut-off \
               status, and the dual simplex stops as soon as it proves one. Either infinity means never.",
        field: Field::Real {
            least: f64::NEG_INFINITY,
            most: f64::INFINITY,
            field: |o| &mut o.objective_cutoff,
        },
    },
    OptionSpec {
        name: "log",
        help: "Whether the log goes to standard output when no callback takes it.",
        field: Field::Switch(|o| &mut o.log),
    },
    OptionSpec {
        name: "mps_constant",
        help: "Whether the objective's constant is minus or plus its RHS in an MPS file. auto reads \
               as the program that the file names writes, and writes a fixed column.",
        field: Field::Choice {
            name: |at| MpsConstant::ALL.get(at).map(|choice| choice.name()),
            access: (|o| o.mps_constant as usize, |o, at| o.mps_constant = MpsConstant::ALL[at]),
        },
    },
    OptionSpec {
        name: "exact",
        help: "Whether the answer is proven in rational arithmetic, with no tolerance. \
               A file that is read with it on is taken at its decimal text.",
        field: Field::Switch(|o| &mut o.exact),
    },
];

impl OptionSpec {
    /// Every option.
    pub fn all() -> &'static [Self] {
        TABLE
    }

    pub(crate) fn find(name: &str) -> Result<&'static Self> {
        TABLE.iter().find(|spec| spec.name == name).ok_or_else(|| {
            let known = TABLE.iter().map(Self::name).collect::<Vec<_>>().join(", ");
            Error::UnknownName(format!("there is no option \"{name}\"; the options are {known}"))
        })
    }

    /// The name that sets it.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it does.
    pub fn help(&self) -> &'static str {
        self.help
    }

    /// `switch`, `choice`, `integer` or `real`.
    pub fn type_name(&self) -> &'static str {
        match self.field {
            Field::Switch(_) => "switch",
            Field::Choice { .. } => "choice",
            Field::Integer { .. } => "integer",
            Field::Real { .. } => "real",
        }
    }

    /// The values that it takes: a list with commas, or `least to most`.
    pub fn range(&self) -> String {
        match self.field {
            Field::Switch(_) => "on, off".into(),
            Field::Choice { name, .. } => (0..).map_while(name).collect::<Vec<_>>().join(", "),
            Field::Integer { most, .. } => format!("0 to {}", OptionValue::Integer(most)),
            Field::Real { least, most, .. } => format!("{least:?} to {most:?}"),
        }
    }

    /// Its value in a new solver.
    pub fn default_value(&self) -> OptionValue {
        self.get(&Options::default())
    }

    pub(crate) fn get(&self, options: &Options) -> OptionValue {
        match self.field {
            Field::Switch(field) => OptionValue::Switch(*field(&mut options.clone())),
            Field::Choice { name, access: (get, _) } => {
                OptionValue::Choice(get(options), name(get(options)).unwrap_or_default())
            }
            Field::Integer { access: (get, _), .. } => OptionValue::Integer(get(options)),
            Field::Real { field, .. } => OptionValue::Real(*field(&mut options.clone())),
        }
    }

    pub(crate) fn set(&self, options: &mut Options, text: &str) -> Result<()> {
        self.parse_into(options, &text.trim().to_ascii_lowercase()).ok_or_else(|| {
            let (name, kind, range) = (self.name, self.type_name(), self.range());
            let text = shortened(text);
            Error::InvalidArgument(format!("option {name} cannot be \"{text}\" ({kind}: {range})"))
        })
    }

    fn parse_into(&self, options: &mut Options, text: &str) -> Option<()> {
        match self.field {
            Field::Switch(field) => *field(options) = parse_switch(text)?,
            Field::Choice { name, access: (_, set) } => {
                let by_name = (0..).map_while(name).position(|choice| choice == text);
                set(options, by_name.or(text.parse().ok().filter(|&at| name(at).is_some()))?);
            }
            Field::Integer { most, access: (_, set) } => {
                set(options, parse_integer(text).filter(|value| (0..=most).contains(value))?);
            }
            Field::Real { least, most, field } => {
                *field(options) = text.parse().ok().filter(|real| (least..=most).contains(real))?;
            }
        }
        Some(())
    }
}

/// A double arrives as Rust displays it, with every zero of 1e-20 written out.
fn shortened(text: &str) -> String {
    let displayed = text.parse().ok().filter(|number: &f64| number.to_string() == text);
    displayed.map_or_else(|| text.into(), |number| Shortest(number).to_string())
}

fn parse_switch(text: &str) -> Option<bool> {
    match text {
        "on" | "true" | "1" => Some(true),
        "off" | "false" | "0" => Some(false),
        _ => None,
    }
}

/// Also takes whole numbers written as reals, such as `1e6` and `inf`.
fn parse_integer(text: &str) -> Option<i64> {
    let real = text.parse().ok().filter(|real: &f64| *real == real.trunc());
    text.parse().ok().or(real.map(|real| real as i64))
}
