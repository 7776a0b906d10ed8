//! A buffer of words that starts on a cache line, so that no load of a vector straddles two lines.

use alloc::{vec, vec::Vec};
use core::ops::{Deref, DerefMut};

use super::MAX_WIDTH;

#[derive(Debug, Default)]
pub(crate) struct Aligned {
    words: Vec<u64>,
    start: usize,
}

impl Aligned {
    pub fn zeros(len: usize) -> Self {
        let mut words = vec![0; len + MAX_WIDTH - 1];
        let start = words.as_ptr().addr().wrapping_neg() / size_of::<u64>() % MAX_WIDTH;
        words.truncate(start + len);
        Self { words, start }
    }
}

impl Deref for Aligned {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        &self.words[self.start..]
    }
}

impl DerefMut for Aligned {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.words[self.start..]
    }
}
