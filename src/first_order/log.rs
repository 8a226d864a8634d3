//! The method's table in the log.

use crate::options::Monitor;

/// A row follows once the iterations have doubled, or after this much work: about two seconds.
const MOST_WORK_BETWEEN_ROWS: f64 = 2e9;
/// The second row waits for this many iterations.
const FIRST_INTERVAL: u64 = 100;

/// Where the method stands after an evaluation.
#[derive(Debug, Clone, Copy)]
pub struct Report {
    /// Those of the whole solve.
    pub iterations: u64,
    pub work: f64,
    /// As a multiple of the accuracy.
    pub error: f64,
    pub objective: f64,
    /// Those of this run towards the optimum.
    pub(super) own_iterations: u64,
    /// The primal and the dual residual, and the error of the objective.
    pub(super) residuals: [f64; 3],
    pub(super) primal_weight: f64,
    pub(super) working_share: f64,
}

/// The report in the last row.
#[derive(Default)]
pub struct Log(Option<Report>);

impl Log {
    /// Writes a row if one is due, or if the report `is_last`.
    pub fn update(&mut self, report: Report, is_last: bool, monitor: &mut Monitor) {
        monitor.set_objective(report.objective);
        let is_due = self.0.is_none_or(|row| {
            report.own_iterations >= FIRST_INTERVAL.max(2 * row.own_iterations)
                || report.work >= row.work + MOST_WORK_BETWEEN_ROWS
                || (is_last && report.own_iterations > row.own_iterations)
        });
        if is_due && monitor.is_logging() {
            self.write_row(report, monitor);
        }
    }

    fn write_row(&mut self, report: Report, monitor: &mut Monitor) {
        if self.0.replace(report).is_none() {
            monitor.log(format_args!(
                "Iteration          Objective   Primal     Dual      Gap   Weight  Working      Time"
            ));
        }
        let Report { iterations, objective, primal_weight, .. } = report;
        let ([primal, dual, gap], seconds) = (report.residuals, monitor.elapsed());
        monitor.log(format_args!(
            "{iterations:9} {objective:18.10e} {primal:8.1e} {dual:8.1e} {gap:8.1e} \
             {primal_weight:8.1e} {:7.0}% {seconds:9.3}",
            100.0 * report.working_share,
        ));
    }
}
