//! Multifrontal elimination with partial pivoting (George and Ng, 1985; Davis, 2004), for a nucleus
//! on which Markowitz's rule fills in, such as that of a large grid.
//!
//! The columns are eliminated in a fill-reducing order of B'B, whose Cholesky factor bounds the
//! pattern of U whichever rows are pivots. A *front* is a dense matrix of all the rows that have an
//! entry in some consecutive columns. What is left of it once those are eliminated is its
//! *contribution*, which joins the front of its first column.

use std::ops::Range;

use super::{DenseBlock, NEGLIGIBLE, NONE, PackedMatrix, Poll};
use crate::linalg::ordering::{EliminationTree, Lists, Pattern, greedy_order, inverse};
use crate::support::cost_model::factorisation as cost;
use crate::support::poller::Poller;
use crate::support::{Halt, Result, memory};

/// A column joins the front of its child if this share of its pattern, or more, is the child's.
const SHARED_PATTERN: f64 = 0.8;
/// The share of a plan's limit that its ordering may cost, since that is lost if the plan fails.
const ORDERING_SHARE: f64 = 0.25;

/// The sparse pivots of a nucleus, in its own numbering of rows and columns.
#[derive(Debug, Default)]
pub struct SparseFactors {
    /// For each pivot: its value, its column of L and its row of U·D.
    pub pivots: Vec<f64>,
    pub lower: PackedMatrix,
    pub upper: PackedMatrix,
}

impl SparseFactors {
    /// Starts over for a matrix of this shape, with room for so many `entries` in each factor.
    pub fn reset(&mut self, height: usize, width: usize, entries: usize) -> Result<()> {
        self.pivots.clear();
        memory::reserve(&mut self.pivots, height)?;
        self.lower.reset(height, height, entries)?;
        self.upper.reset(width, height, entries)
    }
}

/// An order of the columns of a matrix, with what its elimination will cost.
pub struct FrontalPlan {
    /// The columns and the values of each row.
    rows: Lists<(u32, f64)>,
    tree: EliminationTree,
    place: Vec<u32>,
    /// The rows whose first column is at each place.
    starting: Lists<u32>,
    pub cost: f64,
}

/// Rows that are yet to be eliminated, as a dense matrix by columns.
struct Contribution {
    rows: Vec<u32>,
    places: Vec<u32>,
    values: Vec<f64>,
}

impl FrontalPlan {
    /// The plan for a matrix with these `rows`, unless its cost would reach `limit`.
    pub fn within(
        rows: Lists<(u32, f64)>,
        width: usize,
        limit: f64,
        poll: &mut Poll,
    ) -> Result<Option<Self>, Halt> {
        let pairs: f64 = (0..rows.len()).map(|row| (rows.of(row).len() as f64).powi(2)).sum();
        if cost::ORDERING_PAIR * pairs >= ORDERING_SHARE * limit {
            return Ok(None);
        }
        let poller = &mut Poller::calling(poll);
        let cols = memory::collected(rows.items.iter().map(|entry| entry.0))?;
        let clique = |row: usize| &cols[rows.start[row]..rows.start[row + 1]];
        let pattern = Pattern::of_cliques(width, rows.len(), clique, poller)?;
        let Some(tree) = greedy_order(&pattern, limit / cost::FRONT_FLOP, poller)? else {
            return Ok(None);
        };
        let place = inverse(&tree.order)?;
        let starting = Lists::from_pairs(width, |lists| {
            for row in 0..rows.len() {
                let first = clique(row).iter().map(|&col| place[col as usize]).min();
                first.inspect(|&first| lists.push(first as usize, row as u32));
            }
        })?;
        let cost = cost::ORDERING_PAIR * pairs + elimination_cost(&tree, &starting)?;
        Ok((cost < limit).then_some(Self { rows, tree, place, starting, cost }))
    }

    /// Writes the pivots to `factors`, and tells `on_pivot` the row and the column of each. A
    /// column without an entry of `smallest_pivot` is passed over.
    pub fn eliminate(
        &self,
        smallest_pivot: f64,
        factors: &mut SparseFactors,
        mut on_pivot: impl FnMut(usize, usize),
        poll: &mut Poll,
    ) -> Result<(), Halt> {
        let width = self.place.len();
        factors.reset(self.rows.len(), width, self.tree.nonzeros() as usize)?;
        let mut waiting = memory::collected((0..width).map(|_| Vec::new()))?;
        let mut front = Front { slot: memory::filled(NONE, width)?, ..Front::default() };
        let mut first = 0;
        for end in (1..=width).filter(|&end| self.ends_front(end)) {
            let own = std::mem::replace(&mut first, end)..end;
            let parts = Vec::from_iter(waiting[own.clone()].iter_mut().flat_map(std::mem::take));
            front.assemble(self, own.clone(), &parts)?;
            let rank = front.eliminate(own.len(), smallest_pivot, poll)?;
            front.export(rank, own.len(), &self.tree.order, factors)?;
            for (&row, &place) in front.rows.iter().zip(&front.places).take(rank) {
                on_pivot(row as usize, self.tree.order[place as usize] as usize);
            }
            if let Some(rest) = front.contribution(rank, own.len())? {
                memory::push(&mut waiting[rest.places[0] as usize], rest)?;
            }
            poll()?;
        }
        Ok(())
    }

    fn ends_front(&self, end: usize) -> bool {
        let EliminationTree { parent, count, .. } = &self.tree;
        parent[end - 1] != end as u32
            || f64::from(count[end - 1]) < SHARED_PATTERN * f64::from(count[end])
    }

    /// The places and the values of a row's entries.
    fn entries(&self, row: u32) -> impl Iterator<Item = (u32, f64)> {
        self.rows.of(row as usize).iter().map(|&(col, value)| (self.place[col as usize], value))
    }
}

/// Each column takes one of its rows as a pivot, and hands the others to its parent.
fn elimination_cost(tree: &EliminationTree, starting: &Lists<u32>) -> Result<f64> {
    let mut heights = memory::collected((0..starting.len()).map(|at| starting.of(at).len()))?;
    let mut total = 0.0;
    for (at, (&parent, &count)) in tree.parent.iter().zip(&tree.count).enumerate() {
        let (height, width) = (heights[at] as f64, f64::from(count));
        total += 2.0 * cost::FRONT_FLOP * height * width + cost::FRONT_ENTRY * (height + width);
        if parent != NONE {
            heights[parent as usize] += heights[at].saturating_sub(1);
        }
    }
    Ok(total)
}

#[derive(Default)]
struct Front {
    rows: Vec<u32>,
    /// Those of its columns, in rising order until it is eliminated.
    places: Vec<u32>,
    /// For each place among them, its column in `block`.
    slot: Vec<u32>,
    block: DenseBlock,
}

impl Front {
    /// Gathers the rows that start in the `own` places, and the contributions.
    fn assemble(
        &mut self,
        plan: &FrontalPlan,
        own: Range<usize>,
        parts: &[Contribution],
    ) -> Result<()> {
        let new_rows =
            &plan.starting.items[plan.starting.start[own.start]..plan.starting.start[own.end]];
        self.places.drain(..).for_each(|place| self.slot[place as usize] = NONE);
        let of_rows = new_rows.iter().flat_map(|&row| plan.entries(row)).map(|entry| entry.0);
        let of_parts = parts.iter().flat_map(|part| &part.places).copied();
        for place in own.map(|place| place as u32).chain(of_rows).chain(of_parts) {
            if std::mem::replace(&mut self.slot[place as usize], 0) == NONE {
                memory::push(&mut self.places, place)?;
            }
        }
        self.places.sort_unstable();
        (0..).zip(&self.places).for_each(|(col, &place)| self.slot[place as usize] = col);

        let height = new_rows.len() + parts.iter().map(|part| part.rows.len()).sum::<usize>();
        let values = self.block.reset(height, self.places.len())?;
        let column_start = |place: u32| self.slot[place as usize] as usize * height;
        self.rows.clear();
        memory::reserve(&mut self.rows, height)?;
        for &row in new_rows {
            let at = self.rows.len();
            plan.entries(row).for_each(|(place, value)| values[column_start(place) + at] = value);
            self.rows.push(row);
        }
        for part in parts {
            for (&place, column) in part.places.iter().zip(part.values.chunks(part.rows.len())) {
                values[column_start(place) + self.rows.len()..][..column.len()]
                    .copy_from_slice(column);
            }
            self.rows.extend(&part.rows);
        }
        Ok(())
    }

    /// Eliminates the first `own` columns, and returns their rank. The pivots come first.
    fn eliminate(
        &mut self,
        own: usize,
        smallest_pivot: f64,
        poll: &mut Poll,
    ) -> Result<usize, Halt> {
        let rank =
            self.block.factorise(&mut self.rows, &mut self.places[..own], smallest_pivot, poll)?;
        self.block.update_columns(rank, own..self.places.len());
        Ok(rank)
    }

    fn export(
        &self,
        rank: usize,
        own: usize,
        order: &[u32],
        factors: &mut SparseFactors,
    ) -> Result<()> {
        let is_kept = |entry: &(u32, f64)| entry.1.abs() > NEGLIGIBLE;
        let SparseFactors { pivots, lower, upper } = factors;
        for pivot in 0..rank {
            let column = self.block.column(pivot);
            pivots.push(column[pivot]);
            lower.reserve(self.rows.len())?;
            let below = self.rows.iter().copied().zip(column.iter().copied()).skip(pivot + 1);
            below.filter(is_kept).for_each(|(row, value)| lower.push(row as usize, value));
            lower.end_vector();

            upper.reserve(self.places.len())?;
            let entry = |col: usize| (self.places[col], self.block.column(col)[pivot]);
            let right = (pivot + 1..rank).chain(own..self.places.len()).map(entry).filter(is_kept);
            right.for_each(|(place, value)| upper.push(order[place as usize] as usize, value));
            upper.end_vector();
        }
        Ok(())
    }

    fn contribution(&self, rank: usize, own: usize) -> Result<Option<Contribution>> {
        let (rows, places) = (&self.rows[rank..], &self.places[own..]);
        if rows.is_empty() || places.is_empty() {
            return Ok(None);
        }
        let mut values = memory::with_capacity(rows.len() * places.len())?;
        (own..self.places.len()).for_each(|col| values.extend(&self.block.column(col)[rank..]));
        Ok(Some(Contribution {
            rows: memory::copied(rows)?,
            places: memory::copied(places)?,
            values,
        }))
    }
}
