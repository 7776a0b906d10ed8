//! IFMA and the wide carry-less product in plain arithmetic, so that any processor tests their algorithms.

use core::array::from_fn;

use super::{Carryless, Digits, Words};
use crate::machine::word::{high, wide_mul};

#[derive(Clone, Copy)]
pub(crate) struct Model;

type V = [u64; 8];

impl Words for Model {
    type Vector = V;

    const WIDTH: usize = 8;

    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    fn splat(self, word: u64) -> V {
        [word; 8]
    }

    fn load(self, words: &[u64]) -> V {
        *words.first_chunk().unwrap()
    }

    fn store(self, words: &mut [u64], vector: V) {
        words[..8].copy_from_slice(&vector);
    }

    fn first(self, vector: V) -> u64 {
        vector[0]
    }

    fn add(self, a: V, b: V) -> V {
        from_fn(|lane| a[lane].wrapping_add(b[lane]))
    }

    fn sub(self, a: V, b: V) -> V {
        from_fn(|lane| a[lane].wrapping_sub(b[lane]))
    }

    fn xor(self, a: V, b: V) -> V {
        from_fn(|lane| a[lane] ^ b[lane])
    }

    fn shift_down(self, low: V, high: V) -> V {
        self.load(&[low, high].as_flattened()[1..])
    }

    fn shift_up(self, low: V, high: V) -> V {
        self.load(&[low, high].as_flattened()[7..])
    }
}

impl Digits for Model {
    const BITS: u32 = 52;
    const BIAS: [u64; 2] = [0; 2];

    fn factor(self, digits: V) -> V {
        digits
    }

    fn mul_add(self, [lows, highs]: [V; 2], a: V, b: V) -> [V; 2] {
        let mask = (1 << 52) - 1;
        let products: [u128; 8] = from_fn(|lane| wide_mul(a[lane] & mask, b[lane] & mask));
        [self.add(lows, products.map(|x| x as u64 & mask)), self.add(highs, products.map(|x| (x >> 52) as u64))]
    }
}

impl Carryless for Model {
    fn mul(self, a: V, b: V) -> [V; 2] {
        let product =
            |a: u64, b: u64| (0..64).filter(|bit| b >> bit & 1 == 1).fold(0, |sum, bit| sum ^ u128::from(a) << bit);
        [0, 1].map(|odd| {
            from_fn(|lane| {
                let product = product(a[lane / 2 * 2 + odd], b[lane / 2 * 2]);
                if lane % 2 == 0 { product as u64 } else { high(product) }
            })
        })
    }
}
