//! A sort for lists that are short, or whose items are slow to compare anyway.
//!
//! The standard sort is compiled anew for each type and order, which adds up to a twentieth of this crate's build time.
//! This one hands it only indices and an order behind a pointer, so that one copy serves all.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::mem;

/// Sorts the `items`. Those that compare as equal keep their order.
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    for (first, second) in swaps_that_sort(items.len(), &|a, b| compare(&items[a], &items[b])) {
        items.swap(first, second);
    }
}

/// The swaps that sort `len` items, given how the items at two indices compare.
fn swaps_that_sort(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut swaps = Vec::new();
    if (1..len).all(|index| compare(index - 1, index).is_le()) {
        return swaps;
    }
    // Each place gets the item that is now at its source.
    let mut sources: Vec<usize> = (0..len).collect();
    sources.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    for start in 0..len {
        // Along a cycle, each swap settles one place and carries the item from the start onward.
        let mut place = start;
        while sources[place] != start {
            swaps.push((place, sources[place]));
            place = mem::replace(&mut sources[place], place);
        }
        sources[place] = place;
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_short_list_is_sorted_as_by_the_standard_sort() {
        for code in 0..4usize.pow(6) {
            let mut items: Vec<(usize, usize)> = (0..6).map(|index| (code >> (2 * index) & 3, index)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            sort_by(&mut items, |a, b| a.0.cmp(&b.0));
            assert_eq!(items, expected);
        }
    }
}
