//! A seeded generator and hash, so that randomised algorithms do the same on every run.

use core::hash::{Hash, Hasher};

/// The SplitMix64 generator. It always starts from the same state.
#[derive(Debug, Default)]
pub struct Random(u64);

impl Random {
    pub(crate) fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        mix(self.0)
    }
}

/// A bijection in which every bit of the result depends on every bit of `value`.
#[inline]
fn mix(value: u64) -> u64 {
    let value = (value ^ value >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let value = (value ^ value >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    value ^ value >> 31
}

/// A well-mixed hash that is the same on every run.
pub(crate) fn fingerprint(value: &impl Hash) -> u64 {
    struct Mixer(u64);

    impl Hasher for Mixer {
        fn write(&mut self, bytes: &[u8]) {
            for chunk in bytes.chunks(8) {
                self.write_u64(chunk.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)));
            }
        }

        fn write_u64(&mut self, word: u64) {
            self.0 = mix(self.0 ^ word).wrapping_add(1);
        }

        fn finish(&self) -> u64 {
            self.0
        }
    }

    let mut mixer = Mixer(1);
    value.hash(&mut mixer);
    mixer.finish()
}
