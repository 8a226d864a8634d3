//! Fits the constants of `src/support/cost_model/` again, and prints them beside the current ones:
//! `cargo bench --features kernels --bench cost_model -- [MODEL FILES]`. Without files it takes
//! generated models. Run it on an idle machine.
#![allow(missing_docs)]

mod models;

use lpsolve::Solver;
use lpsolve::kernels::cost_samples::{Sample, Samples};

/// Rounds of the fit, which converges linearly.
const ROUNDS: usize = 5000;

fn predicted(sample: &Sample, costs: &[f64]) -> f64 {
    sample.terms.iter().zip(costs).map(|(term, cost)| term.2 * cost).sum()
}

/// The root mean square of the logarithms of predicted over measured, as a factor.
fn typical_error(samples: &[&Sample], costs: &[f64]) -> f64 {
    let square = |sample: &&Sample| (predicted(sample, costs) / sample.nanoseconds).ln().powi(2);
    (samples.iter().map(square).sum::<f64>() / samples.len() as f64).sqrt().exp()
}

/// Lowers the typical error. Each cost is scaled by the mean error of the samples, weighted by its
/// share in their predictions, and so stays positive.
fn fit(samples: &[&Sample], mut costs: Vec<f64>) -> Vec<f64> {
    for term in (0..costs.len()).cycle().take(ROUNDS * costs.len()) {
        let (mut error, mut weight) = (0.0, f64::MIN_POSITIVE);
        for sample in samples {
            let prediction = predicted(sample, &costs);
            let share = costs[term] * sample.terms[term].2 / prediction;
            error += share * (sample.nanoseconds / prediction).ln();
            weight += share;
        }
        costs[term] *= (error / weight).exp();
    }
    costs
}

/// The threshold of density that loses least against the faster method for each solve.
fn break_even_density(solves: &[(f64, f64)]) -> f64 {
    let loss = |threshold: f64| -> f64 {
        solves.iter().filter(|solve| solve.0 <= threshold).map(|solve| solve.1.ln()).sum()
    };
    solves.iter().map(|solve| solve.0).min_by(|&a, &b| loss(a).total_cmp(&loss(b))).unwrap_or(0.0)
}

fn main() -> lpsolve::Result<()> {
    let mut samples = Samples::default();
    let files: Vec<String> = std::env::args().skip(1).filter(|arg| arg != "--bench").collect();
    for file in &files {
        let mut solver = Solver::new();
        solver.read(file)?;
        samples.add(&mut solver)?;
    }
    if files.is_empty() {
        for (rows, cols) in [(200, 2000), (500, 1000), (2000, 4000)] {
            for (entries, band) in [(2, 8), (3, 30), (3, rows), (8, 100)] {
                samples.add(&mut models::packing(rows, cols, entries, band))?;
            }
        }
    }

    samples.timings.sort_by_key(|sample| sample.operation);
    for group in samples.timings.chunk_by(|a, b| a.operation == b.operation) {
        let group: Vec<&Sample> = group.iter().collect();
        let current: Vec<f64> = group[0].terms.iter().map(|term| term.1).collect();
        let fitted = fit(&group, current.clone());
        let errors = [&current, &fitted].map(|costs| typical_error(&group, costs));
        println!(
            "{}: typical error {:.2}× now, {:.2}× fitted",
            group[0].operation, errors[0], errors[1]
        );
        for ((name, now, _), fitted) in group[0].terms.iter().zip(fitted) {
            println!("    {name:<42} {now:>8.2} {fitted:>8.2}");
        }
    }
    println!(
        "hypersparse solves pay up to a density of {:.3}",
        break_even_density(&samples.densities)
    );
    Ok(())
}
