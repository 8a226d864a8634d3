//! The scaled matrix of the working set, by rows and by columns, and its norm.

use super::scaling::Scaling;
use super::sliced::{LANES, Lanes, Positions, SlicedBuilder, SlicedMatrix};
use super::working_set::WorkingSet;
use crate::linalg::vector::vectorised;
use crate::model::Matrix;
use crate::options::Monitor;
use crate::support::random::Random;
use crate::support::thread_pool::ThreadPool;
use crate::support::{Halt, Result, memory};

/// A smaller scaled entry is dropped, so that no product is subnormal. Restarts still see it.
const SMALLEST_ENTRY: f64 = 1e-15;
/// The power iterations for the norm. They fall short by about 1/(4·this) on a flat spectrum.
const POWER_ITERATIONS: usize = 24;
/// The estimate is raised by this factor, a few times that shortfall.
const NORM_MARGIN: f64 = 1.05;

#[derive(Default)]
pub struct Operator {
    /// Multiplies by A.
    pub by_rows: SlicedMatrix,
    /// Multiplies by A'.
    pub by_cols: SlicedMatrix,
    pub rows: Positions,
    pub cols: Positions,
}

impl Operator {
    pub fn new(
        matrix: &Matrix,
        working: &WorkingSet,
        scaling: &Scaling,
        pool: &mut ThreadPool,
    ) -> Result<Self> {
        let (by_rows, by_cols) = {
            let (rows, cols) = lengths(matrix, working)?;
            pool.join(|| SlicedBuilder::new(&rows), || SlicedBuilder::new(&cols))
        };
        let ((mut by_rows, rows), (mut by_cols, cols)) = (by_rows?, by_cols?);
        let entries = ScaledEntries { matrix, scaling, rows: &rows, cols: &cols };
        let mut to_rows = |row: Line, col: Line, value| by_rows.push(row.0, col.1, value);
        let mut to_cols = |row: Line, col: Line, value| by_cols.push(col.0, row.1, value);
        if pool.threads() > 1 {
            pool.join(|| entries.for_each(to_rows), || entries.for_each(to_cols));
        } else {
            entries.for_each(|row, col, value| {
                to_rows(row, col, value);
                to_cols(row, col, value);
            });
        }
        Ok(Self { by_rows: by_rows.finish(), by_cols: by_cols.finish(), rows, cols })
    }

    /// The entries and lines that one product with A and one with A' read.
    pub fn size(&self) -> usize {
        self.by_rows.entries() + self.by_cols.entries() + self.lines()
    }

    /// The rows and columns, padding included.
    pub fn lines(&self) -> usize {
        LANES * (self.rows.slices() + self.cols.slices())
    }

    /// An estimate of the 2-norm from above. The scaling has made it at most one.
    pub fn norm(&self, pool: &mut ThreadPool, monitor: &mut Monitor) -> Result<f64, Halt> {
        let mut random = Random::default();
        let mut entry = |_| random.one_to_two() as f32 - 1.4;
        let mut x =
            memory::collected((0..self.cols.slices()).map(|_| std::array::from_fn(&mut entry)))?;
        let mut y = memory::filled([0.0; LANES], self.rows.slices())?;
        let mut norm = 0.0;
        for _ in 0..POWER_ITERATIONS {
            monitor.poll()?;
            self.by_rows.multiply(&x, &mut y, pool);
            self.by_cols.multiply(&y, &mut x, pool);
            let length = dot(&x, &x).sqrt();
            norm = NORM_MARGIN * length / dot(&y, &y).sqrt();
            if !(norm > 0.0 && norm < 1.0) {
                return Ok(1.0);
            }
            x.as_flattened_mut().iter_mut().for_each(|x| *x /= length as f32);
        }
        Ok(norm)
    }
}

/// The entries of the working set.
struct ScaledEntries<'a> {
    matrix: &'a Matrix,
    scaling: &'a Scaling,
    rows: &'a Positions,
    cols: &'a Positions,
}

/// A row or a column, with its slice and lane.
type Line = (usize, (usize, usize));

impl ScaledEntries<'_> {
    #[inline]
    fn for_each(&self, mut visit: impl FnMut(Line, Line, f32)) {
        for col in 0..self.matrix.cols() {
            let Some(col_position) = self.cols.of(col) else { continue };
            for (row, value) in self.matrix.entries(col) {
                let Some(row_position) = self.rows.of(row) else { continue };
                let value = value * self.scaling.rows[row] * self.scaling.cols[col];
                let value = if value.abs() < SMALLEST_ENTRY { 0.0 } else { value as f32 };
                visit((row, row_position), (col, col_position), value);
            }
        }
    }
}

type Lengths = Vec<Option<u32>>;

/// The number of entries in each row and in each column of the working set.
fn lengths(matrix: &Matrix, working: &WorkingSet) -> Result<(Lengths, Lengths)> {
    let mut rows =
        memory::collected((0..matrix.rows()).map(|row| working.has_row(row).then_some(0)))?;
    let mut count = |col| {
        let counted =
            |&&row: &&u32| rows[row as usize].as_mut().map(|length| *length += 1).is_some();
        matrix.column(col).0.iter().filter(counted).count() as u32
    };
    let cols =
        memory::collected((0..matrix.cols()).map(|col| working.has_col(col).then(|| count(col))))?;
    Ok((rows, cols))
}

/// a'b, summed in double precision.
pub fn dot(a: &[Lanes], b: &[Lanes]) -> f64 {
    vectorised(
        #[inline(always)]
        || {
            let mut sums = [0.0; LANES];
            for (a, b) in a.iter().zip(b) {
                (0..LANES).for_each(|lane| sums[lane] += f64::from(a[lane]) * f64::from(b[lane]));
            }
            sums.iter().sum()
        },
    )
}
