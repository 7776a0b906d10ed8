//! The truncated number-theoretic transform (van der Hoeven) modulo a prime p, for any width of vectors.
//!
//! The transform evaluates a polynomial at roots of unity by taking remainders. At each level the data are cut into
//! blocks of 2h coefficients, and block j holds the remainder modulo x²ʰ − r², where r is entry j of the table of
//! roots. A layer of butterflies splits it into the remainders modulo xʰ − r and xʰ + r, which are blocks 2j and 2j + 1
//! of the next level. A block of one coefficient is a value. The transform is truncated in that it computes only as
//! many leading values as the product has coefficients.
//!
//! The arithmetic is that of `lazy`, so the numbers are signed and not fully reduced. In floats, they stay within ±2p
//! during the forward transform, and end within ±1.25p. In the inverse transform they start within ±0.7p, and stay
//! within ±1.4p. So no number that is multiplied by a root exceeds 5.6p, where 8p would be allowed.

use super::lazy::Field;
use super::prime::Roots;
use crate::machine::vector::{Aligned, MAX_WIDTH};

/// The number of values that a transform computes is a multiple of this.
pub(super) const GRAIN: usize = 32;
/// A block of up to this many words stays in the first-level cache, and is done layer by layer. A longer one is done by
/// recursion on its quarters.
const CACHED: usize = 1024;

/// The table of roots for transforms of up to `size` points. It lists the powers of a root of unity in the bit-reversed
/// order of their exponents, so that a shorter table is the start of a longer one.
#[inline(always)]
pub(super) fn table<F: Field>(field: F, roots: &Roots, size: usize) -> Aligned {
    let mut table = Aligned::zeros(size / 2);
    for (entry, &root) in table.iter_mut().zip(&roots.first) {
        *entry = field.constant(root);
    }
    for level in MAX_WIDTH.ilog2()..table.len().ilog2() {
        let ((known, rest), root) =
            (table.split_at_mut(1 << level), field.splat(field.constant(roots.by_level[level as usize])));
        for (known, next) in known.chunks_exact(F::WIDTH).zip(rest.chunks_exact_mut(F::WIDTH)) {
            field.store(next, field.reduce(field.mul(field.load(known), root)));
        }
    }
    table
}

/// The field and the tables that a transform and its inverse work with.
#[derive(Clone, Copy)]
pub(super) struct Transform<'a, F> {
    pub field: F,
    pub roots: &'a [u64],
    pub inverse_roots: &'a [u64],
    /// The stored form of 1/2.
    pub half: u64,
}

/// Walks through some slices in step, a vector at a time. Each `name` is bound to the vector of its slice, and the
/// array `new` is stored back in the same order. If it is too short, the last slices stay as they are.
macro_rules! update {
    ($field:ident, $($name:ident in $slice:expr),+ => $new:expr) => {{
        let ($(mut $name,)+) = ($($slice.chunks_exact_mut(F::WIDTH),)+);
        while let ($(Some($name),)+) = ($($name.next(),)+) {
            let mut new = {
                $(let $name = $field.load($name);)+
                $new.into_iter()
            };
            $(if let Some(vector) = new.next() {
                $field.store($name, vector);
            })+
        }
    }};
}

#[inline(always)]
fn quarters(block: &mut [u64]) -> [&mut [u64]; 4] {
    let (low, high) = block.split_at_mut(block.len() / 2);
    let ((a, b), (c, d)) = (low.split_at_mut(low.len() / 2), high.split_at_mut(high.len() / 2));
    [a, b, c, d]
}

impl<F: Field> Transform<'_, F> {
    /// The butterfly of Cooley and Tukey: (x + root·y, x − root·y).
    #[inline(always)]
    fn split(self, x: F::Vector, y: F::Vector, root: F::Vector) -> [F::Vector; 2] {
        let y = self.field.mul(y, root);
        [self.field.add(x, y), self.field.sub(x, y)]
    }

    /// The butterfly of Gentleman and Sande, which undoes `split` but for a factor of 2.
    #[inline(always)]
    fn join(self, x: F::Vector, y: F::Vector, inverse_root: F::Vector) -> [F::Vector; 2] {
        [self.field.add(x, y), self.field.mul(self.field.sub(x, y), inverse_root)]
    }

    /// Applies one layer of butterflies to block `index`.
    #[inline(always)]
    fn split_once(self, block: &mut [u64], index: usize) {
        let (field, root) = (self.field, self.field.splat(self.roots[index]));
        let (low, high) = block.split_at_mut(block.len() / 2);
        update!(field, x in low, y in high => self.split(field.relax(x), y, root));
    }

    /// Undoes `split_once`, but for a factor of 2.
    #[inline(always)]
    fn join_once(self, low: &mut [u64], high: &mut [u64], index: usize) {
        let (field, root) = (self.field, self.field.splat(self.inverse_roots[index]));
        update!(field, x in low, y in high => {
            let [x, y] = self.join(x, y, root);
            [field.reduce(x), y]
        });
    }

    /// Applies two layers to block `index` in one pass over the memory.
    #[inline(always)]
    fn split_twice(self, block: &mut [u64], index: usize) {
        let (field, roots, [a, b, c, d]) = (self.field, self.roots, quarters(block));
        let (outer, left, right) =
            (field.splat(roots[index]), field.splat(roots[2 * index]), field.splat(roots[2 * index + 1]));
        update!(field, a in a, b in b, c in c, d in d => {
            let ([a, c], [b, d]) = (self.split(field.relax(a), c, outer), self.split(b, d, outer));
            let ([a, b], [c, d]) = (self.split(a, b, left), self.split(c, d, right));
            [a, b, c, d]
        });
    }

    /// Undoes `split_twice`, but for a factor of 4.
    #[inline(always)]
    fn join_twice(self, block: &mut [u64], index: usize) {
        let (field, roots, [a, b, c, d]) = (self.field, self.inverse_roots, quarters(block));
        let (outer, left, right) =
            (field.splat(roots[index]), field.splat(roots[2 * index]), field.splat(roots[2 * index + 1]));
        update!(field, a in a, b in b, c in c, d in d => {
            let ([a, b], [c, d]) = (self.join(a, b, left), self.join(c, d, right));
            let ([a, c], [b, d]) = (self.join(a, c, outer), self.join(b, d, outer));
            [field.reduce(a), b, c, d]
        });
    }

    /// Applies or undoes one of the last layers, in which a pair of vectors holds `COUNT` blocks. `offset` is the
    /// position of `data` in the whole transform.
    ///
    /// Interleaving the pair brings the two halves of each block into the same lanes. That permutes the values, which
    /// does no harm to a pointwise product, and the inverse transform restores the order.
    #[inline(always)]
    fn within_vectors<const COUNT: usize, const IS_INVERSE: bool>(self, data: &mut [u64], offset: usize) {
        if COUNT > F::WIDTH {
            return;
        }
        let (field, table) = (self.field, if IS_INVERSE { self.inverse_roots } else { self.roots });
        let roots = table[offset / (2 * F::WIDTH) * COUNT..].chunks_exact(COUNT);
        for (pair, roots) in data.chunks_exact_mut(2 * F::WIDTH).zip(roots) {
            let (x, y, roots) = (field.load(pair), field.load(&pair[F::WIDTH..]), field.repeat(roots, COUNT));
            let (x, y) = if IS_INVERSE {
                let [x, y] = self.join(x, y, roots);
                field.deinterleave(if COUNT == 2 { field.reduce(x) } else { x }, y)
            } else {
                let (x, y) = field.interleave(x, y);
                self.split(if COUNT == F::WIDTH { field.reduce(x) } else { x }, y, roots).into()
            };
            field.store(pair, x);
            field.store(&mut pair[F::WIDTH..], y);
        }
    }

    /// Applies all remaining layers to block `index`, without truncation.
    fn forward_whole(self, data: &mut [u64], index: usize) {
        self.field.enter(
            #[inline(always)]
            || {
                let size = data.len();
                let mut block = size;
                if size <= CACHED && (size / F::WIDTH).ilog2() % 2 == 1 {
                    self.split_once(data, index);
                    block /= 2;
                }
                while block > F::WIDTH {
                    for (index, block) in (index * (size / block)..).zip(data.chunks_exact_mut(block)) {
                        self.split_twice(block, index);
                    }
                    block /= 4;
                    if size > CACHED {
                        return (4 * index..)
                            .zip(quarters(data))
                            .for_each(|(index, part)| self.forward_whole(part, index));
                    }
                }
                self.within_vectors::<2, false>(data, index * size);
                self.within_vectors::<4, false>(data, index * size);
                self.within_vectors::<8, false>(data, index * size);
            },
        );
    }

    /// Undoes `forward_whole`, but for a factor of the length.
    fn inverse_whole(self, data: &mut [u64], index: usize) {
        self.field.enter(
            #[inline(always)]
            || {
                let size = data.len();
                let mut block = if size > CACHED { size } else { 4 * F::WIDTH };
                if size > CACHED {
                    (4 * index..).zip(quarters(data)).for_each(|(index, part)| self.inverse_whole(part, index));
                } else {
                    self.within_vectors::<8, true>(data, index * size);
                    self.within_vectors::<4, true>(data, index * size);
                    self.within_vectors::<2, true>(data, index * size);
                }
                while block <= size {
                    for (index, block) in (index * (size / block)..).zip(data.chunks_exact_mut(block)) {
                        self.join_twice(block, index);
                    }
                    block *= 4;
                }
                if block == 2 * size {
                    let (low, high) = data.split_at_mut(size / 2);
                    self.join_once(low, high, index);
                }
            },
        );
    }

    /// Computes the first `wanted` values of block `index`. Only its first `filled` coefficients, a power of two, are
    /// read, and the others count as zero.
    pub fn forward(self, data: &mut [u64], index: usize, filled: usize, wanted: usize) {
        let half = data.len() / 2;
        if filled > half && wanted >= data.len() {
            return self.forward_whole(data, index);
        } else if filled > half {
            self.field.enter(
                #[inline(always)]
                || self.split_once(data, index),
            );
        } else if wanted > half {
            // The upper half is zero, so both remainders equal the lower half.
            data.copy_within(..filled, half);
        }
        let (low, high) = data.split_at_mut(half);
        self.forward(low, 2 * index, filled.min(half), wanted.min(half));
        if wanted > half {
            self.forward(high, 2 * index + 1, filled.min(half), wanted - half);
        }
    }

    /// Inverts the truncated transform of block `index`. On entry, `data` holds the first `known` values, and after
    /// them the coefficients from `known` on. On return it starts with the first `known` coefficients. All
    /// coefficients, given or found, are multiplied by the length of the block.
    pub fn inverse(self, data: &mut [u64], index: usize, known: usize) {
        if known == data.len() {
            return self.inverse_whole(data, index);
        } else if known == 0 {
            return;
        }
        self.field.enter(
            #[inline(always)]
            || {
                let (field, half) = (self.field, data.len() / 2);
                let ((low, high), root) = (data.split_at_mut(half), field.splat(self.roots[index]));
                if let Some(rest) = known.checked_sub(half) {
                    // All values of the left remainder are known, which gives its coefficients. From these and the
                    // given coefficients of the block follow those that the right remainder needs.
                    self.inverse_whole(low, 2 * index);
                    update!(field, x in low[rest..], y in high[rest..] => {
                        let right = field.sub(x, field.mul(y, root));
                        [field.reduce(field.add(x, right)), field.reduce(right)]
                    });
                    self.inverse(high, 2 * index + 1, rest);
                    self.join_once(&mut low[..rest], high, index);
                } else {
                    // Only values of the left remainder are known. The given coefficients of the block yield those that
                    // it needs, and a butterfly then recovers the block's first coefficients.
                    let one_half = field.splat(self.half);
                    update!(field, x in low[known..], y in high[known..] => [field.mul(self.split(x, y, root)[0], one_half)]);
                    self.inverse(low, 2 * index, known);
                    update!(field, x in low[..known], y in high => [field.reduce(self.split(field.add(x, x), y, root)[1])]);
                }
            },
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::product::{lazy::Floats, prime::PRIMES};
    use crate::machine::random::Random;
    use crate::machine::vector::{Lanes, LanesJob, for_each_tier, with_lanes};

    struct Layers;

    impl LanesJob for Layers {
        type Output = ();

        fn run<L: Lanes>(self, lanes: L) {
            let (prime, mut random) = (&PRIMES[0], Random::default());
            let field = Floats::new(lanes, prime.value);
            let roots = &table(field, &prime.roots[0], 256);
            let transform = Transform { field, roots, inverse_roots: &[], half: 0 };
            let mut block = [0; 256].map(|_| field.constant(random.word() % prime.value));
            for index in 0..64 {
                transform.split_twice(&mut block, index);
                assert!(block.iter().all(|&value| f64::from_bits(value).abs() <= 2.0 * prime.value as f64));
            }
        }
    }

    /// Products of a size that a test can afford come out right even if the values grow.
    #[test]
    fn values_stay_within_their_bound_through_any_number_of_layers() {
        for_each_tier(|| _ = with_lanes(Layers));
    }
}
