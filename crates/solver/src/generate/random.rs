//! SplitMix64. A crate's generator may change between versions or platforms; these few lines cannot.

pub(super) struct Random(u64);

impl Random {
    /// Each list of `labels` gives a stream of its own.
    pub(super) fn new(seed: u64, labels: &[&str]) -> Self {
        let bytes = labels.iter().flat_map(|label| label.bytes().chain([0xff]));
        bytes.fold(Self(seed), |mut random, byte| Self(random.next() ^ u64::from(byte)))
    }

    pub(super) fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    pub(super) fn below(&mut self, bound: usize) -> usize {
        (self.next() % bound as u64) as usize
    }

    pub(super) fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }
}
