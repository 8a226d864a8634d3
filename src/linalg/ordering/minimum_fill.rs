//! Greedy elimination by approximate minimum mean fill (Rothberg and Eisenstat, 1998), on the
//! quotient graph with approximate degrees of Amestoy, Davis and Duff (1996).
//!
//! An eliminated node becomes an *element*: the clique of its neighbours. A remaining node, a
//! *variable*, lists its elements and then the variables that it still touches directly. Variables
//! with the same list merge into one of greater weight. Eliminating a variable of external degree d
//! that lies in a clique with c others fills about (d² − c²)/2 entries; the least fill over the
//! root of the weight goes first.

use super::queue::BucketQueue;
use super::{Lists, NONE, Pattern};
use crate::support::poller::Poller;
use crate::support::{Halt, Result, memory};

#[derive(Clone, Copy)]
struct Node {
    start: usize,
    len: u32,
    /// How many entries at the head of a variable's list are elements.
    elements: u32,
    /// A variable's approximate external degree; an element's total weight, or zero once absorbed.
    degree: u32,
    /// The last pivot whose elimination met this element.
    met_by: u32,
    /// The weight of an element outside that pivot's clique.
    outside: u32,
}

struct QuotientGraph<'a> {
    nodes: Vec<Node>,
    lists: Vec<u32>,
    /// The nodes that a variable stands for: negated while it is in the pivot's clique, and zero
    /// once it is eliminated, merged or left for last.
    weight: Vec<i32>,
    /// Links the nodes of each variable into a ring.
    next_member: Vec<u32>,
    constraint_set: &'a [u8],
    current_set: u8,
    queue: BucketQueue,
    remaining: u32,
    order: Vec<u32>,
    /// The variables of the pivot's clique, each after the hash of its list.
    hashed: Vec<(u32, u32)>,
    hash_head: Vec<u32>,
    hash_next: Vec<u32>,
    marks: Vec<u32>,
    work: usize,
}

/// An elimination order in which no node precedes one of an earlier `constraint_set`. Dense nodes
/// come last. `None` as soon as the factorisation is sure to take more than `max_flops`.
pub fn order(
    pattern: &Pattern,
    constraint_set: &[u8],
    max_flops: f64,
    poller: &mut Poller,
) -> Result<Option<Vec<u32>>, Halt> {
    let graph = &pattern.graph;
    let is_dense = |node: usize| super::is_dense(graph, node);
    let mut quotient = QuotientGraph::new(pattern, constraint_set, is_dense)?;
    let sets = constraint_set.iter().max().map_or(0, |&last| last as usize + 1);
    let by_set = Lists::from_pairs(sets, |lists| {
        (0..graph.len())
            .rev()
            .for_each(|node| lists.push(constraint_set[node] as usize, node as u32));
    })?;
    let mut flops = 0.0;
    for current in 0..sets {
        quotient.current_set = current as u8;
        by_set.of(current).iter().for_each(|&node| quotient.enqueue(node, 0));
        while let Some(pivot) = quotient.queue.pop() {
            let before = quotient.order.len();
            quotient.eliminate(pivot)?;
            poller.add_work(std::mem::take(&mut quotient.work))?;
            let (done, all) = (quotient.order.len(), graph.len());
            poller.log_if_due(format_args!("Ordering: eliminated {done} of {all} nodes"));
            // The pivot's columns, and the dense block that its clique is sure to become.
            let clique = f64::from(quotient.nodes[pivot as usize].degree);
            flops += (done - before) as f64 * clique * clique;
            if flops + clique * clique * clique / 3.0 > max_flops {
                return Ok(None);
            }
        }
    }
    let mut order = quotient.order;
    let first_dense = order.len();
    order.extend((0..graph.len()).filter(|&node| is_dense(node)).map(|node| node as u32));
    order[first_dense..].sort_unstable_by_key(|&node| (graph.of(node as usize).len(), node));
    Ok(Some(order))
}

/// The variables, and after them an element for each large clique. Nodes without `weight` are left
/// out.
fn first_lists(
    pattern: &Pattern,
    weight: &[i32],
    marks: &mut [u32],
) -> Result<(Vec<Node>, Vec<u32>)> {
    let Pattern { graph, large_cliques: cliques } = pattern;
    let (count, is_kept) = (graph.len(), |node: &&u32| weight[**node as usize] > 0);
    let cliques_of = Lists::from_pairs(count, |lists| {
        for clique in 0..cliques.len() {
            cliques.of(clique).iter().for_each(|&node| lists.push(node as usize, clique as u32));
        }
    })?;
    let mut lists = memory::with_capacity(graph.items.len() + 2 * (cliques.items.len() + count))?;
    let mut nodes = memory::with_capacity(count + cliques.len())?;
    for (node, &own_weight) in weight.iter().enumerate() {
        let (start, mut elements, mut degree) = (lists.len(), 0, 0);
        if own_weight > 0 {
            for &clique in cliques_of.of(node) {
                cliques.of(clique as usize).iter().for_each(|&at| marks[at as usize] = node as u32);
                lists.push(count as u32 + clique);
                elements += 1;
            }
            let neighbours = graph.of(node).iter().filter(is_kept).inspect(|_| degree += 1);
            lists.extend(neighbours.filter(|&&other| marks[other as usize] != node as u32));
        }
        let len = (lists.len() - start) as u32;
        nodes.push(Node { start, len, elements, degree, met_by: NONE, outside: 0 });
    }
    for clique in 0..cliques.len() {
        let start = lists.len();
        lists.extend(cliques.of(clique).iter().filter(is_kept));
        let len = (lists.len() - start) as u32;
        nodes.push(Node { start, len, elements: 0, degree: len, met_by: NONE, outside: 0 });
    }
    Ok((nodes, lists))
}

impl<'a> QuotientGraph<'a> {
    fn new(
        pattern: &Pattern,
        constraint_set: &'a [u8],
        is_dense: impl Fn(usize) -> bool,
    ) -> Result<Self> {
        let count = pattern.graph.len();
        let weight = memory::collected((0..count).map(|node| i32::from(!is_dense(node))))?;
        let mut marks = memory::filled(NONE, count + pattern.large_cliques.len())?;
        let (nodes, lists) = first_lists(pattern, &weight, &mut marks)?;
        Ok(Self {
            nodes,
            lists,
            remaining: weight.iter().sum::<i32>() as u32,
            weight,
            next_member: memory::collected(0..count as u32)?,
            constraint_set,
            current_set: 0,
            queue: BucketQueue::new(count)?,
            order: memory::with_capacity(count)?,
            hashed: memory::with_capacity(count)?,
            hash_head: memory::filled(NONE, count.next_power_of_two())?,
            hash_next: memory::filled(NONE, count)?,
            marks,
            work: 0,
        })
    }

    /// Queues a variable of the current constraint set that lies in a clique with `clique` others.
    #[inline]
    fn enqueue(&mut self, variable: u32, clique: u32) {
        let index = variable as usize;
        if self.weight[index] > 0 && self.constraint_set[index] == self.current_set {
            let (degree, clique) = (self.nodes[index].degree as f32, clique as f32);
            let fill = (degree - clique) * (degree + clique - 1.0);
            self.queue.insert(variable, fill / (self.weight[index] as f32).sqrt());
        }
    }

    fn eliminate(&mut self, pivot: u32) -> Result<()> {
        self.append_to_order(pivot);
        let clique = self.form_element(pivot)?;
        self.compute_external_weights(pivot, clique.clone());
        self.hashed.clear();
        for place in clique.clone() {
            self.update_variable(self.lists[place], pivot);
        }
        self.merge_indistinguishable();
        self.finish_element(pivot, clique.start);
        Ok(())
    }

    /// Appends a variable's nodes to the order.
    fn append_to_order(&mut self, variable: u32) {
        self.remaining -= std::mem::take(&mut self.weight[variable as usize]).unsigned_abs();
        let mut member = variable;
        loop {
            self.order.push(member);
            member = self.next_member[member as usize];
            if member == variable {
                break;
            }
        }
    }

    /// Lists the pivot's neighbours at the end of `lists`, and absorbs its elements.
    fn form_element(&mut self, pivot: u32) -> Result<std::ops::Range<usize>> {
        let Node { start, len, elements, .. } = self.nodes[pivot as usize];
        let (first, variables) = (self.lists.len(), start + elements as usize);
        for place in start..variables {
            let element = &mut self.nodes[self.lists[place] as usize];
            if std::mem::take(&mut element.degree) > 0 {
                let members = element.start..element.start + element.len as usize;
                self.add_to_clique(members)?;
            }
        }
        self.add_to_clique(variables..start + len as usize)?;
        Ok(first..self.lists.len())
    }

    fn add_to_clique(&mut self, places: std::ops::Range<usize>) -> Result<()> {
        memory::reserve(&mut self.lists, places.len())?;
        for place in places {
            let variable = self.lists[place];
            if self.weight[variable as usize] > 0 {
                self.weight[variable as usize] *= -1;
                self.queue.remove(variable);
                self.lists.push(variable);
            }
        }
        Ok(())
    }

    /// Finds the weight outside the clique of each element that meets it.
    fn compute_external_weights(&mut self, pivot: u32, clique: std::ops::Range<usize>) {
        for &variable in &self.lists[clique] {
            let Node { start, elements, len, .. } = self.nodes[variable as usize];
            let weight = self.weight[variable as usize].unsigned_abs();
            self.work += 1 + len as usize;
            for &element in &self.lists[start..start + elements as usize] {
                let element = &mut self.nodes[element as usize];
                let before = if element.met_by == pivot { element.outside } else { element.degree };
                (element.met_by, element.outside) = (pivot, before.saturating_sub(weight));
            }
        }
    }

    /// Prunes the list of a variable in the clique, adds the pivot, and bounds the degree outside
    /// the clique. A variable with nothing outside is eliminated along with the pivot.
    fn update_variable(&mut self, variable: u32, pivot: u32) {
        let Node { start, len, elements, degree, .. } = self.nodes[variable as usize];
        let list = &mut self.lists[start..start + len as usize];
        let (mut kept, mut outside, mut hash) = (0, 0u64, 0u32);
        for place in 0..elements as usize {
            let element = list[place];
            let node = &mut self.nodes[element as usize];
            if node.outside == 0 {
                node.degree = 0;
            } else {
                (list[kept], kept) = (element, kept + 1);
                (outside, hash) = (outside + u64::from(node.outside), hash.wrapping_add(element));
            }
        }
        let kept_elements = kept;
        for place in elements as usize..list.len() {
            let other = list[place];
            let weight = self.weight[other as usize].max(0) as u32;
            list[kept] = other;
            kept += usize::from(weight > 0);
            outside += u64::from(weight);
            hash = hash.wrapping_add(if weight > 0 { other } else { 0 });
        }
        if kept == 0 && self.constraint_set[variable as usize] == self.current_set {
            return self.append_to_order(variable);
        }
        // The pivot, or an element that it absorbed, has just left the list: there is room.
        list[kept] = list[kept_elements];
        list[kept_elements] = pivot;
        let node = &mut self.nodes[variable as usize];
        (node.len, node.elements) = (kept as u32 + 1, kept_elements as u32 + 1);
        node.degree = outside.min(degree.into()) as u32;
        self.hashed.push((hash, variable));
    }

    /// Merges the variables of the clique that have the same list.
    fn merge_indistinguishable(&mut self) {
        let mask = (4 * self.hashed.len()).next_power_of_two().min(self.hash_head.len()) - 1;
        for entry in 0..self.hashed.len() {
            let (hash, variable) = self.hashed[entry];
            let mut earlier = self.hash_head[hash as usize & mask];
            while earlier != NONE {
                let (other_hash, other) = self.hashed[earlier as usize];
                if other_hash == hash && self.are_indistinguishable(variable, other) {
                    self.weight[other as usize] +=
                        std::mem::take(&mut self.weight[variable as usize]);
                    self.next_member.swap(variable as usize, other as usize);
                    break;
                }
                earlier = self.hash_next[earlier as usize];
            }
            if earlier == NONE {
                self.hash_next[entry] =
                    std::mem::replace(&mut self.hash_head[hash as usize & mask], entry as u32);
            }
        }
        self.hash_head[..=mask].fill(NONE);
    }

    fn are_indistinguishable(&mut self, one: u32, other: u32) -> bool {
        let (a, b) = (self.nodes[one as usize], self.nodes[other as usize]);
        if a.len != b.len
            || self.constraint_set[one as usize] != self.constraint_set[other as usize]
        {
            return false;
        }
        let [a, b] = [a, b].map(|node| &self.lists[node.start..node.start + node.len as usize]);
        b.iter().for_each(|&entry| self.marks[entry as usize] = NONE);
        a.iter().for_each(|&entry| self.marks[entry as usize] = one);
        b.iter().all(|&entry| self.marks[entry as usize] == one)
    }

    /// Makes the pivot the element of the variables that are left, and queues them again.
    fn finish_element(&mut self, pivot: u32, start: usize) {
        self.lists.truncate(start);
        let mut total = 0;
        for &(_, variable) in &self.hashed {
            let weight = &mut self.weight[variable as usize];
            if *weight != 0 {
                *weight = -*weight;
                total += *weight as u32;
                self.lists.push(variable);
            }
        }
        for place in start..self.lists.len() {
            let variable = self.lists[place];
            let (node, weight) =
                (&mut self.nodes[variable as usize], self.weight[variable as usize] as u32);
            node.degree = (node.degree + total).min(self.remaining) - weight;
            self.enqueue(variable, total - weight);
        }
        let len = (self.lists.len() - start) as u32;
        self.nodes[pivot as usize] =
            Node { start, len, elements: 0, degree: total, met_by: NONE, outside: 0 };
    }
}
