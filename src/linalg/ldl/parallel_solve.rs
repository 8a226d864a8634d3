//! Shares the solves with a large factor among threads.
//!
//! A cut in the postorder of the panels leaves three sets: the panels before it, their ancestors
//! after it, and the others. The first and the last set meet only in those ancestors, so they can
//! run in parallel if the first has its own copy of x. Among the ancestors the threads share each
//! large panel. One thread does the same arithmetic, so the bits do not depend on the threads.

use std::ops::Range;

use super::substitution::FactorView;
use super::symbolic::{Panel, SymbolicFactor};
use crate::support::thread_pool::ThreadPool;
use crate::support::{Result, memory};

/// The time for a column, and for a row of a panel, in entries of the factor. From timings on one
/// x86-64 core.
const COLUMN_WORK: f64 = 20.0;
const ROW_WORK: f64 = 2.0;
/// The least work of a solve that repays a second thread. It is about a tenth of a millisecond.
const MIN_WORK: f64 = 1.5e5;
/// The least entries below its diagonal block for which a panel above the cut is shared. That is
/// about ten microseconds, several times the cost of handing over a job.
const MIN_SHARED: f64 = 2e4;

pub struct ParallelSolve {
    /// The panels before the cut, and the runs of those that do not depend on them.
    branches: [Vec<Range<usize>>; 2],
    ancestors: Vec<usize>,
    /// The first column after the cut.
    cut_column: usize,
    /// The x, and the scratch space, of the panels before the cut.
    copy: Vec<f64>,
    gathered: Vec<f64>,
}

fn work(panel: &Panel) -> f64 {
    let (width, height) = (f64::from(panel.width), f64::from(panel.height));
    width * (height - width / 2.0 + COLUMN_WORK) + ROW_WORK * height
}

/// The entries of a panel that the threads would share if it were above the cut.
fn shared_work(panel: &Panel) -> f64 {
    let below = f64::from(panel.width) * f64::from(panel.height - panel.width);
    if below >= MIN_SHARED { below } else { 0.0 }
}

/// The last panel before the cut at which two threads save the most.
fn best_cut(structure: &SymbolicFactor, total: f64) -> Result<usize> {
    let panels = &structure.panels;
    // The work of each panel's ancestors, and the part of it that is shared.
    let mut above = memory::filled((0.0, 0.0), panels.len())?;
    for (index, panel) in panels.iter().enumerate().rev() {
        if let Some(up) = structure.parent(panel) {
            above[index] =
                (above[up].0 + work(&panels[up]), above[up].1 + shared_work(&panels[up]));
        }
    }
    let (mut before, mut best) = (0.0, (0.0, 0));
    for (index, (panel, (ancestors, shared))) in panels.iter().zip(above).enumerate() {
        before += work(panel);
        let saving = f64::min(before, total - before - ancestors) + shared / 2.0;
        if saving > best.0 {
            best = (saving, index);
        }
    }
    Ok(best.1)
}

impl ParallelSolve {
    /// `None` for a factor so small that a second thread would not pay.
    pub fn plan(structure: &SymbolicFactor) -> Result<Option<Self>> {
        let total = structure.panels.iter().map(work).sum();
        if total < MIN_WORK {
            return Ok(None);
        }
        let last = best_cut(structure, total)?;
        let parent = |&panel: &usize| structure.parent(&structure.panels[panel]);
        let ancestors = memory::collected(std::iter::successors(parent(&last), parent))?;
        let starts = std::iter::once(&last).chain(&ancestors).map(|panel| panel + 1);
        let ends = ancestors.iter().copied().chain([structure.panels.len()]);
        let others = starts.zip(ends).map(|(start, end)| start..end).filter(|run| !run.is_empty());
        Ok(Some(Self {
            branches: [memory::filled(0..last + 1, 1)?, memory::collected(others)?],
            ancestors,
            cut_column: structure.panels[last].columns().end,
            copy: memory::filled(0.0, structure.place.len())?,
            gathered: memory::filled(0.0, structure.max_height())?,
        }))
    }

    /// Overwrites b with the x of L·D·L'x = b.
    pub fn solve(
        &mut self,
        factor: FactorView,
        x: &mut [f64],
        gathered: &mut [f64],
        pool: &mut ThreadPool,
    ) {
        let (cut, panels) = (self.cut_column, &factor.structure.panels);
        // Beyond the cut the copy is used only in the ancestors' columns. The others stay in the
        // cache of the thread that has the second branch.
        let shared_columns = || self.ancestors.iter().map(|&index| panels[index].columns());
        let ([first, second], copy) = (&self.branches, &mut self.copy[..]);
        copy[..cut].copy_from_slice(&x[..cut]);
        shared_columns().for_each(|columns| copy[columns].fill(0.0));
        let forward = |runs: &[Range<usize>], x: &mut [f64], gathered: &mut [f64]| {
            runs.iter().for_each(|run| factor.forward(run.clone(), x, gathered));
        };
        pool.join(|| forward(first, copy, &mut self.gathered), || forward(second, x, gathered));
        for column in shared_columns().flatten() {
            x[column] += copy[column];
        }
        for &index in &self.ancestors {
            match &panels[index] {
                panel if shared_work(panel) > 0.0 => {
                    factor.forward_shared(panel, x, gathered, pool)
                }
                _ => factor.forward(index..index + 1, x, gathered),
            }
        }

        for &index in self.ancestors.iter().rev() {
            match &panels[index] {
                panel if shared_work(panel) > 0.0 => {
                    factor.backward_shared(panel, x, gathered, pool)
                }
                _ => factor.backward(index..index + 1, x, gathered),
            }
        }
        shared_columns().for_each(|columns| copy[columns.clone()].copy_from_slice(&x[columns]));
        let backward = |runs: &[Range<usize>], x: &mut [f64], gathered: &mut [f64]| {
            runs.iter().rev().for_each(|run| factor.backward(run.clone(), x, gathered));
        };
        pool.join(|| backward(first, copy, &mut self.gathered), || backward(second, x, gathered));
        x[..cut].copy_from_slice(&copy[..cut]);
    }
}
