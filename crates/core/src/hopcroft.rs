//! Hopcroft's refinement, O(k n log n) on any automaton, on flat arrays.

use crate::{Dfa, Partition};

/// The Nerode classes of a complete automaton.
pub(crate) fn classes(dfa: &Dfa) -> Partition {
    Partition::by_key(Blocks::stable(dfa).block_of)
}

/// A block is `states[start..end]`, and its marked states are `states[start..marked]`.
#[derive(Clone, Copy)]
struct Range {
    start: u32,
    marked: u32,
    end: u32,
}

struct Blocks {
    states: Vec<u32>,
    position: Vec<u32>,
    block_of: Vec<u32>,
    ranges: Vec<Range>,
    touched: Vec<u32>,
}

impl Blocks {
    fn stable(dfa: &Dfa) -> Self {
        let count = dfa.state_count() as u32;
        let mut blocks = Blocks {
            states: (0..count).collect(),
            position: (0..count).collect(),
            block_of: vec![0; count as usize],
            ranges: vec![Range { start: 0, marked: 0, end: count }],
            touched: Vec::new(),
        };
        (0..count).filter(|&state| dfa.finals[state as usize]).for_each(|state| blocks.mark(state));
        let mut splitters = Vec::new();
        blocks.split(&mut splitters);

        let predecessors = Predecessors::of(dfa);
        let mut members = Vec::new();
        while let Some(splitter) = splitters.pop() {
            // Copied, since marking reorders the block.
            let Range { start, end, .. } = blocks.ranges[splitter as usize];
            members.clear();
            members.extend_from_slice(&blocks.states[start as usize..end as usize]);
            for letter in 0..dfa.letters {
                for &state in &members {
                    let sources = predecessors.sources(state as usize * dfa.letters + letter);
                    sources.iter().for_each(|&source| blocks.mark(source));
                }
                blocks.split(&mut splitters);
            }
        }
        blocks
    }

    /// A state is marked at most once between splits, as it has one transition per letter.
    fn mark(&mut self, state: u32) {
        let block = self.block_of[state as usize];
        let range = &mut self.ranges[block as usize];
        if range.end - range.start == 1 {
            return;
        }
        if range.marked == range.start {
            self.touched.push(block);
        }
        let (here, there) = (self.position[state as usize], range.marked);
        range.marked += 1;
        self.position.swap(state as usize, self.states[there as usize] as usize);
        self.states.swap(here as usize, there as usize);
    }

    /// The smaller half becomes the new block and a splitter, which is what gives the logarithm.
    fn split(&mut self, splitters: &mut Vec<u32>) {
        let unmarked = |start, end| Range { start, marked: start, end };
        while let Some(block) = self.touched.pop() {
            let Range { start, marked, end } = self.ranges[block as usize];
            let (mut small, mut large) = (unmarked(start, marked), unmarked(marked, end));
            if marked - start > end - marked {
                std::mem::swap(&mut small, &mut large);
            }
            self.ranges[block as usize] = large;
            if small.start < small.end {
                let fresh = self.ranges.len() as u32;
                for &state in &self.states[small.start as usize..small.end as usize] {
                    self.block_of[state as usize] = fresh;
                }
                self.ranges.push(small);
                splitters.push(fresh);
            }
        }
    }
}

/// The table turned round: for each target and letter, the states that lead there.
struct Predecessors {
    offsets: Vec<u32>,
    sources: Vec<u32>,
}

impl Predecessors {
    fn of(dfa: &Dfa) -> Self {
        let cells = || {
            dfa.states().flat_map(|from| {
                let row = dfa.row(from).iter().enumerate();
                row.map(move |(letter, &to)| (to as usize * dfa.letters + letter, from.0))
            })
        };
        let mut offsets = vec![0u32; dfa.table.len() + 1];
        cells().for_each(|(cell, _)| offsets[cell] += 1);
        for cell in 1..offsets.len() {
            offsets[cell] += offsets[cell - 1];
        }
        let mut sources = vec![0; dfa.table.len()];
        cells().for_each(|(cell, from)| {
            offsets[cell] -= 1;
            sources[offsets[cell] as usize] = from;
        });
        Self { offsets, sources }
    }

    fn sources(&self, cell: usize) -> &[u32] {
        &self.sources[self.offsets[cell] as usize..self.offsets[cell + 1] as usize]
    }
}
