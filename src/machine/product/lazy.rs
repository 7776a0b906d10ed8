//! Arithmetic with lazy reduction modulo a prime p below 2⁴⁹: in vectors of `f64`, or one `i64` at a time.
//!
//! Values are signed and not reduced. A product of values within ±A·p and ±B·p, for A·B < 4, is within
//! ±(1/2 + A·B/8)·p. For floats that is because the quotient, below 2⁵¹, is estimated with two roundings
//! of 2⁻⁵³ each and then rounded to an integer. Nothing else is rounded: a fused multiplication
//! recovers the low part of the product, and every other result is an integer below 2⁵³.

use crate::machine::montgomery::Montgomery;
use crate::machine::vector::Lanes;
use crate::machine::word::signed_wide_mul;

/// The arithmetic of a transform, on `WIDTH` values at a time.
///
/// Between operations a value lies in memory in its stored form, which is the bits of a float or a Montgomery form.
/// `load` and `store` move stored forms, whereas `read` and `write` convert from and to plain words.
pub(super) trait Field: Copy {
    type Vector: Copy;

    const WIDTH: usize;

    /// Calls `work`, compiled for the field's instructions as far as it is inlined.
    fn enter<R>(self, work: impl FnOnce() -> R) -> R;

    /// The stored form, within ±p/2, of a value below p.
    fn constant(self, value: u64) -> u64;
    fn splat(self, stored: u64) -> Self::Vector;
    fn load(self, stored: &[u64]) -> Self::Vector;
    fn store(self, stored: &mut [u64], vector: Self::Vector);
    /// Converts words to values within ±p. If p is above 2³³ the words may have any size; otherwise they must be below
    /// p.
    fn read(self, words: &[u64]) -> Self::Vector;
    /// Converts values to their least nonnegative residues, as plain words.
    fn write(self, words: &mut [u64], vector: Self::Vector);

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// A value within ±p/2 that is congruent to `a`.
    fn reduce(self, a: Self::Vector) -> Self::Vector;
    /// Reduces a value that grows by only p with each layer of a transform, if the type needs it. Floats do, but an
    /// `i64` has room for all layers.
    fn relax(self, a: Self::Vector) -> Self::Vector;

    /// This method and the next two are those of [`Lanes`]. They are not called for a width of 1.
    fn repeat(self, stored: &[u64], count: usize) -> Self::Vector;
    fn interleave(self, a: Self::Vector, b: Self::Vector) -> (Self::Vector, Self::Vector);
    fn deinterleave(self, a: Self::Vector, b: Self::Vector) -> (Self::Vector, Self::Vector);
}

/// Adding this pushes the fraction of a value within ±2⁵¹ out of the mantissa.
const SHIFT: f64 = (3u64 << 51) as f64;

/// Arithmetic in vectors of floats that hold integers. It keeps −p and 1/p at hand.
#[derive(Clone, Copy)]
pub(super) struct Floats<L> {
    lanes: L,
    prime: u64,
    negated: f64,
    reciprocal: f64,
}

impl<L: Lanes> Floats<L> {
    #[inline(always)]
    pub fn new(lanes: L, prime: u64) -> Self {
        Self { lanes, prime, negated: -(prime as f64), reciprocal: 1.0 / prime as f64 }
    }

    #[inline(always)]
    fn float(self, value: f64) -> L::Vector {
        self.lanes.splat(value.to_bits())
    }

    /// Converts words below 2⁵¹ to floats, by placing them in the mantissa of `SHIFT` and subtracting that.
    #[inline(always)]
    fn to_floats(self, words: L::Vector) -> L::Vector {
        self.lanes.float_sub(self.lanes.add(words, self.float(SHIFT)), self.float(SHIFT))
    }
}

macro_rules! forward {
    ($($name:ident($($argument:ident: $Argument:ty),*) -> $Output:ty = $target:ident;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $Argument),*) -> $Output {
            self.lanes.$target($($argument),*)
        }
    )*};
}

impl<L: Lanes> Field for Floats<L> {
    type Vector = L::Vector;

    const WIDTH: usize = L::WIDTH;

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        self.lanes.enter(work)
    }

    #[inline(always)]
    fn constant(self, value: u64) -> u64 {
        ((value as i64 - if value > self.prime / 2 { self.prime as i64 } else { 0 }) as f64).to_bits()
    }

    #[inline(always)]
    fn read(self, words: &[u64]) -> L::Vector {
        let (lanes, words) = (self.lanes, self.lanes.load(words));
        let high = lanes.float_mul(self.to_floats(lanes.shift_right(words, 32)), self.float((1u64 << 32) as f64));
        self.add(self.reduce(high), self.to_floats(lanes.and(words, lanes.splat(u32::MAX.into()))))
    }

    #[inline(always)]
    fn write(self, words: &mut [u64], vector: L::Vector) {
        let lanes = self.lanes;
        let signed = lanes.sub(self.add(self.reduce(vector), self.float(SHIFT)), self.float(SHIFT));
        lanes.store(words, lanes.add_if_negative(signed, lanes.splat(self.prime)));
    }

    #[inline(always)]
    fn mul(self, a: L::Vector, b: L::Vector) -> L::Vector {
        // The product is its rounded value `high` plus the rounding error, which a fused operation gives exactly.
        let high = self.lanes.float_mul(a, b);
        self.add(self.reduce(high), self.lanes.float_mul_sub(a, b, high))
    }

    #[inline(always)]
    fn reduce(self, a: L::Vector) -> L::Vector {
        let lanes = self.lanes;
        let quotient =
            self.sub(lanes.float_mul_add(a, self.float(self.reciprocal), self.float(SHIFT)), self.float(SHIFT));
        lanes.float_mul_add(quotient, self.float(self.negated), a)
    }

    #[inline(always)]
    fn relax(self, a: L::Vector) -> L::Vector {
        self.reduce(a)
    }

    forward! {
        splat(stored: u64) -> L::Vector = splat;
        load(stored: &[u64]) -> L::Vector = load;
        store(stored: &mut [u64], vector: L::Vector) -> () = store;
        add(a: L::Vector, b: L::Vector) -> L::Vector = float_add;
        sub(a: L::Vector, b: L::Vector) -> L::Vector = float_sub;
        repeat(stored: &[u64], count: usize) -> L::Vector = repeat;
        interleave(a: L::Vector, b: L::Vector) -> (L::Vector, L::Vector) = interleave;
        deinterleave(a: L::Vector, b: L::Vector) -> (L::Vector, L::Vector) = deinterleave;
    }
}

/// Arithmetic on one signed Montgomery form at a time. An `i64` has 14 bits to spare, and a product is always within
/// ±p, so values are reduced less often than floats are.
#[derive(Clone, Copy)]
pub(super) struct Scalars(pub Montgomery);

impl Field for Scalars {
    type Vector = i64;

    const WIDTH: usize = 1;

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    fn constant(self, value: u64) -> u64 {
        self.reduce(self.0.encode(value) as i64) as u64
    }

    #[inline(always)]
    fn splat(self, stored: u64) -> i64 {
        stored as i64
    }

    #[inline(always)]
    fn load(self, stored: &[u64]) -> i64 {
        stored[0] as i64
    }

    #[inline(always)]
    fn store(self, stored: &mut [u64], value: i64) {
        stored[0] = value as u64;
    }

    #[inline(always)]
    fn read(self, words: &[u64]) -> i64 {
        self.0.encode(words[0]) as i64
    }

    #[inline(always)]
    fn write(self, words: &mut [u64], value: i64) {
        let signed = self.mul(value, 1);
        words[0] = (signed + (signed >> 63 & self.0.modulus as i64)) as u64;
    }

    #[inline(always)]
    fn add(self, a: i64, b: i64) -> i64 {
        a + b
    }

    #[inline(always)]
    fn sub(self, a: i64, b: i64) -> i64 {
        a - b
    }

    #[inline(always)]
    fn mul(self, a: i64, b: i64) -> i64 {
        let product = signed_wide_mul(a, b);
        let multiple = signed_wide_mul((product as i64).wrapping_mul(self.0.inverse as i64), self.0.modulus as i64);
        (product >> 64) as i64 - (multiple >> 64) as i64
    }

    #[inline(always)]
    fn reduce(self, a: i64) -> i64 {
        self.mul(a, self.0.one as i64)
    }

    #[inline(always)]
    fn relax(self, a: i64) -> i64 {
        a
    }

    fn repeat(self, stored: &[u64], _: usize) -> i64 {
        self.load(stored)
    }

    fn interleave(self, a: i64, b: i64) -> (i64, i64) {
        (a, b)
    }

    fn deinterleave(self, a: i64, b: i64) -> (i64, i64) {
        (a, b)
    }
}
