//! The operations on vectors of 64-bit lanes, as traits that each instruction set implements.

/// Operations on lanes as words. Sums and differences wrap around.
pub(crate) trait Words: Copy {
    type Vector: Copy;

    const WIDTH: usize;

    /// Calls `work`, compiled for these instructions as far as it is inlined.
    fn enter<R>(self, work: impl FnOnce() -> R) -> R;

    /// A vector with `word` in every lane.
    fn splat(self, word: u64) -> Self::Vector;
    /// The first `WIDTH` words.
    fn load(self, words: &[u64]) -> Self::Vector;
    fn store(self, words: &mut [u64], vector: Self::Vector);
    fn first(self, vector: Self::Vector) -> u64;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// All lanes of `low` but the first, and then the first of `high`.
    fn shift_down(self, low: Self::Vector, high: Self::Vector) -> Self::Vector;
    /// The last lane of `low`, and then all of `high` but the last.
    fn shift_up(self, low: Self::Vector, high: Self::Vector) -> Self::Vector;
}

/// Further operations on lanes as words, and on lanes as the bits of `f64`s. Each operation on floats rounds once, to
/// the nearest.
pub(crate) trait Lanes: Words {
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn shift_right(self, a: Self::Vector, bits: u32) -> Self::Vector;
    fn shift_left(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// The top bit of lane i, as bit i.
    fn sign_bits(self, a: Self::Vector) -> u64;
    /// The products of the low halves, as `u32`s.
    fn mul_unsigned(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The products of the low halves, as `i32`s.
    fn mul_signed(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a + b` where `a` is negative as an `i64`, and else `a`.
    fn add_if_negative(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn float_add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn float_sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn float_mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn float_div(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Rounds to the nearest integer, and a tie to the even one.
    fn float_round(self, a: Self::Vector) -> Self::Vector;
    /// All ones where `a` is not ±0, and else zero.
    fn float_is_nonzero(self, a: Self::Vector) -> Self::Vector;
    /// `a·b + c`.
    fn float_mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// `a·b − c`.
    fn float_mul_sub(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;

    /// The first `count` words over and over, for a power of two from 2 up to `WIDTH`.
    fn repeat(self, words: &[u64], count: usize) -> Self::Vector;
    /// The sequence a₀, b₀, a₁, b₁, …, in two vectors.
    fn interleave(self, a: Self::Vector, b: Self::Vector) -> (Self::Vector, Self::Vector);
    /// Undoes `interleave`.
    fn deinterleave(self, a: Self::Vector, b: Self::Vector) -> (Self::Vector, Self::Vector);
}

/// Products of digits of about 52 bits.
pub(crate) trait Digits: Words {
    const BITS: u32;
    /// The constants that each `mul_add` adds to its two sums besides the product, and that the caller must subtract.
    /// They arise where the bits of a float are added as a word, exponent included.
    const BIAS: [u64; 2];

    /// Converts digits to the form that `mul_add` takes.
    fn factor(self, digits: Self::Vector) -> Self::Vector;

    /// Splits a·b as low + 2^`BITS`·high and adds each to its sum. The low part may be negative.
    fn mul_add(self, sums: [Self::Vector; 2], a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    /// The low and the high part of a·b + c·d, with `sum` added to the low one. Each part includes its bias only once.
    #[inline(always)]
    fn mul_add_pair(self, sum: Self::Vector, [a, b, c, d]: [Self::Vector; 4]) -> [Self::Vector; 2] {
        let sums = [self.sub(sum, self.splat(Self::BIAS[0])), self.splat(Self::BIAS[1].wrapping_neg())];
        self.mul_add(self.mul_add(sums, a, b), c, d)
    }
}

/// Adding this rounds to a multiple of 2⁵¹, and leaves that multiple in the mantissa.
const HIGH_SHIFT: f64 = (1u128 << 103) as f64;
/// Adding this leaves an integer within ±2⁵¹ in the mantissa.
const LOW_SHIFT: f64 = (3u64 << 51) as f64;

/// Two fused multiplications give both halves of a product exactly (Emmart, Zheng and Weems).
///
/// Digits have 51 bits and not 52, so that the sum of the two shifts is an `f64` too.
impl<L: Lanes> Digits for L {
    const BITS: u32 = 51;
    const BIAS: [u64; 2] = [LOW_SHIFT.to_bits(), HIGH_SHIFT.to_bits()];

    #[inline(always)]
    fn factor(self, digits: L::Vector) -> L::Vector {
        let shift = self.splat(LOW_SHIFT.to_bits());
        self.float_sub(self.add(digits, shift), shift)
    }

    #[inline(always)]
    fn mul_add(self, [lows, highs]: [L::Vector; 2], a: L::Vector, b: L::Vector) -> [L::Vector; 2] {
        let high = self.float_mul_add(a, b, self.splat(HIGH_SHIFT.to_bits()));
        let low = self.float_mul_add(a, b, self.float_sub(self.splat((HIGH_SHIFT + LOW_SHIFT).to_bits()), high));
        [self.add(lows, low), self.add(highs, high)]
    }

    /// Each product is below 2¹⁰² and leaves a low part within ±2⁵⁰, so two of them fit under one pair of shifts.
    #[inline(always)]
    fn mul_add_pair(self, sum: L::Vector, [a, b, c, d]: [L::Vector; 4]) -> [L::Vector; 2] {
        let first = self.float_mul_add(a, b, self.splat(HIGH_SHIFT.to_bits()));
        let high = self.float_mul_add(c, d, first);
        let first_low = self.float_mul_add(a, b, self.float_sub(self.splat((HIGH_SHIFT + LOW_SHIFT).to_bits()), first));
        let second_low = self.float_mul_add(c, d, self.float_sub(first, high));
        [self.add(sum, self.float_add(first_low, second_low)), high]
    }
}

/// Carry-less products of words.
pub(crate) trait Carryless: Words {
    /// Returns the products of the even lanes of `a`, and those of the odd lanes, with the word that `b` has in every
    /// lane. Each product fills two lanes.
    fn mul(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
}

/// Defines a type whose values prove that some instructions are present, or the methods of a trait by one expression
/// each.
#[allow(unused_macros)]
macro_rules! instructions {
    (proof $Proof:ident: $features:literal) => {
        #[derive(Clone, Copy)]
        pub(super) struct $Proof(());

        impl $Proof {
            /// # Safety
            #[doc = concat!("The processor must have ", $features, ".")]
            pub(super) unsafe fn detected() -> Self {
                Self(())
            }

            #[target_feature(enable = $features)]
            fn call<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
        }
    };
    // These products are in assembly because, given the intrinsics and a factor that is constant in a loop, the
    // compiler picks a far slower product of whole lanes.
    (assembly $Vector:ty, $register:ident, $features:literal: $($name:ident = $instruction:literal),*) => {$(
        #[inline]
        #[target_feature(enable = $features)]
        fn $name(a: $Vector, b: $Vector) -> $Vector {
            let product;
            // SAFETY: the instruction is among the features, and touches only these registers.
            unsafe {
                core::arch::asm!(
                    concat!($instruction, " {}, {}, {}"),
                    lateout($register) product, in($register) a, in($register) b,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            product
        }
    )*};
    (memory $Vector:ty) => {
        type Vector = $Vector;

        const WIDTH: usize = size_of::<$Vector>() / size_of::<u64>();

        instructions! {
            fn enter<R>(work: impl FnOnce() -> R) -> R = Self::call(work);
            fn load(words: &[u64]) -> $Vector = words[..Self::WIDTH].as_ptr().cast::<$Vector>().read_unaligned();
            fn store(words: &mut [u64], vector: $Vector) -> () =
                words[..Self::WIDTH].as_mut_ptr().cast::<$Vector>().write_unaligned(vector);
        }
    };
    ($(fn $name:ident $(<$R:ident>)? ($($argument:ident: $Argument:ty),*) -> $Output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name $(<$R>)? (self, $($argument: $Argument),*) -> $Output {
            // SAFETY: `self` proves the instructions, and each pointer is to a slice whose length was checked.
            unsafe { $body }
        }
    )*};
}

#[allow(unused_imports)]
pub(super) use instructions;
