//! Lists of lists in one array, and graphs as such lists.

use crate::support::{Result, memory};

/// A sequence of lists.
#[derive(Debug, Clone)]
pub struct Lists<T> {
    pub start: Vec<usize>,
    pub items: Vec<T>,
}

/// The neighbours of each node, without the node itself. Every edge is listed from both ends.
pub type Graph = Lists<u32>;

impl<T: Copy + Default> Lists<T> {
    pub fn new() -> Self {
        Self { start: vec![0], items: Vec::new() }
    }

    /// Distributes items into `len` lists, keeping their order. `for_each_pair` is called twice,
    /// to count and to fill, and must push the same (list, item) pairs each time.
    #[inline]
    pub fn from_pairs(
        len: usize,
        mut for_each_pair: impl FnMut(&mut ListFiller<T>),
    ) -> Result<Self> {
        let mut filler =
            ListFiller { next: memory::filled(0, len + 2)?, items: Vec::new(), counting: true };
        for_each_pair(&mut filler);
        (2..len + 2).for_each(|list| filler.next[list] += filler.next[list - 1]);
        filler.items = memory::filled(T::default(), filler.next[len + 1])?;
        filler.counting = false;
        for_each_pair(&mut filler);
        filler.next.pop();
        Ok(Self { start: filler.next, items: filler.items })
    }

    /// Closes a list of the items pushed since the last one.
    pub fn end_list(&mut self) -> Result<()> {
        memory::push(&mut self.start, self.items.len())
    }

    /// Appends a list.
    pub fn push_list(&mut self, items: &[T]) -> Result<()> {
        memory::reserve(&mut self.items, items.len())?;
        self.items.extend_from_slice(items);
        self.end_list()
    }

    pub fn len(&self) -> usize {
        self.start.len() - 1
    }

    #[inline(always)]
    pub fn of(&self, list: usize) -> &[T] {
        &self.items[self.start[list]..self.start[list + 1]]
    }
}

/// Takes the items of [`Lists::from_pairs`].
pub struct ListFiller<T> {
    next: Vec<usize>,
    items: Vec<T>,
    counting: bool,
}

impl<T> ListFiller<T> {
    #[inline(always)]
    pub fn push(&mut self, list: usize, item: T) {
        if self.counting {
            self.next[list + 2] += 1;
        } else {
            self.items[self.next[list + 1]] = item;
            self.next[list + 1] += 1;
        }
    }
}
