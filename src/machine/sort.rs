//! A sort for cold paths. That of `core` is compiled anew, at length, for each type and each comparison.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// Sorts stably.
pub(crate) fn sort_by<T>(values: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let sources = swaps(values.len(), &|a, b| compare(&values[a], &values[b]));
    for (index, swapped) in sources.into_iter().enumerate() {
        values.swap(index, swapped);
    }
}

/// For each place in turn, the place with which to swap it.
fn swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..len).collect();
    sources.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    // Where each value is by now, and which value is in each place.
    let (mut places, mut values): (Vec<usize>, Vec<usize>) = ((0..len).collect(), (0..len).collect());
    for (index, source) in sources.iter_mut().enumerate() {
        *source = places[*source];
        (places[values[index]], values[*source]) = (*source, values[index]);
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::random::Random;

    #[test]
    fn it_matches_the_stable_sort() {
        let mut random = Random::default();
        for len in 0..60 {
            let mut values: Vec<(u64, usize)> = (0..len).map(|index| (random.word() % 9, index)).collect();
            let mut expected = values.clone();
            expected.sort_by_key(|value| value.0);
            sort_by(&mut values, |a, b| a.0.cmp(&b.0));
            assert_eq!(values, expected);
        }
    }
}
