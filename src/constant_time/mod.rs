//! An inverse and a gcd of secrets, by Bernstein and Yang's division steps. Numbers are limbs, as in [`limbs`](crate::limbs).
//!
//! Both operands are secret, and may be anything. The instructions that run and the addresses that they touch depend on
//! N alone. So there is no `Result`, no panic and no allocation.
//!
//! ```
//! use euclidean_domain::constant_time;
//!
//! let prime = [u64::MAX - 18, u64::MAX, u64::MAX, u64::MAX >> 1]; // 2²⁵⁵ − 19
//! let inverse = constant_time::mod_inverse(&[9, 0, 0, 0], &prime);
//! assert_eq!(constant_time::mod_inverse(&inverse, &prime), [9, 0, 0, 0]);
//! ```
//!
//! # What is promised
//!
//! - **Checked:** on x86-64 Linux, valgrind's memcheck finds no branch and no address that depends on an operand. That
//!   is tested on each change, for `opt-level` 3 and `s`, with and without overflow checks and LTO. The assembly for
//!   aarch64 at `opt-level` 3 was read once, from Rust 1.96. Other targets, builds and compilers get the same source
//!   and no such check.
//! - Masks are hidden from the optimiser by empty assembly on x86, ARM, RISC-V, LoongArch64 and s390x. Elsewhere, as in
//!   WebAssembly, they pass [`black_box`](core::hint::black_box), which guarantees nothing.
//! - The processor must multiply in a fixed time. Some small ones, such as the Cortex-M3, do not. Power and
//!   electromagnetic leaks are not addressed.
//! - The stack is not wiped: copies of the operands stay there.
//! - Nobody has audited this code.
//! - **The rest of this crate is not constant-time**, and that includes all conversions to and from `Integer`.

// All arithmetic on secrets is written as wrapping, even where it cannot wrap, since an overflow check is a branch.

mod digits;
mod mask;
mod naturals;
mod steps;

use digits::{Digits, advance, advance_modulo};
use mask::Mask;
use naturals::{exact_quotient, is_nonzero, is_one, remove_common_twos, restore_twos};
use steps::{Delta, Transition};

use crate::machine::word::wrapping_inverse;

/// The x below `modulus` with a·x ≡ 1, or zero if there is none. Modulo 1 and modulo 0 it is zero too.
///
/// The modulus may be even, and `a` may be above it. It takes O(N²) word operations, and about 200·N bytes of stack.
///
/// ```
/// use euclidean_domain::constant_time::mod_inverse;
///
/// assert_eq!(mod_inverse(&[17], &[3120]), [2753]);
/// assert_eq!(mod_inverse(&[15], &[3120]), [0]);
/// ```
#[doc(alias = "safegcd")]
pub fn mod_inverse<const N: usize>(a: &[u64; N], modulus: &[u64; N]) -> [u64; N] {
    if N == 0 {
        return [0; N];
    }
    // The steps need an odd modulus. If it is even and `a` is odd, the two change roles.
    let is_even = Mask::if_odd(modulus[0]).not();
    let (odd, other) = (is_even.choose(a, modulus), is_even.choose(modulus, a));
    let (inverse, are_coprime) = inverse_modulo_odd(&other, &odd, is_even);
    // After that change, inverse·modulus ≡ −1 modulo a. So a divides inverse·modulus + 1, and the quotient is x.
    let x = is_even.choose(&exact_quotient(&inverse, modulus, a), &inverse);
    let exists = are_coprime.and(Mask::if_odd(odd[0])).and(is_nonzero(modulus));
    exists.choose(&x, &[0; N])
}

/// The greatest common divisor; that of two zeros is zero.
///
/// It takes O(N²) word operations, and about 160·N bytes of stack.
///
/// ```
/// assert_eq!(euclidean_domain::constant_time::gcd(&[0, 12], &[0, 18]), [0, 6]);
/// ```
pub fn gcd<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    if N == 0 {
        return [0; N];
    }
    let (mut a, mut b) = (*a, *b);
    let twos = remove_common_twos(&mut a, &mut b);
    // One of them is now odd, unless both are zero.
    let a_is_odd = Mask::if_odd(a[0]);
    let (odd, other) = (a_is_odd.choose(&a, &b), a_is_odd.choose(&b, &a));
    let mut gcd = signed_gcd(&odd, &other, |_| ());
    gcd.negate_if(gcd.is_negative());
    restore_twos(gcd.to_limbs(), twos)
}

/// ±gcd(`odd`, `other`), for N ≥ 1. Each round is shown to `follow`. Two zeros give zero, since every step is linear.
///
/// For any other even `odd` the result means nothing, and the same instructions run.
#[inline(always)]
fn signed_gcd<const N: usize>(odd: &[u64; N], other: &[u64; N], mut follow: impl FnMut(&Transition)) -> Digits<N> {
    let (mut delta, mut f_and_g) = (Delta::ONE_HALF, [Digits::from_limbs(odd), Digits::from_limbs(other)]);
    for _ in 0..const { steps::rounds(64 * N as u64) } {
        let transition = steps::round(&mut delta, f_and_g[0].low_digit(), f_and_g[1].low_digit());
        advance(&mut f_and_g, &transition);
        follow(&transition);
    }
    f_and_g[0]
}

/// The y below `odd` with y·`value` ≡ 1, or ≡ −1 if `negated`; and whether they are coprime, without which y means nothing.
///
/// `value` may be anything. If `odd` is even, neither result means anything.
fn inverse_modulo_odd<const N: usize>(value: &[u64; N], odd: &[u64; N], negated: Mask) -> ([u64; N], Mask) {
    let (modulus, low_inverse) = (Digits::from_limbs(odd), wrapping_inverse(odd[0]) as i64);
    // Throughout, f ≡ factors[0]·value and g ≡ factors[1]·value. Modulo 1 the second starts as 0, to be below the modulus.
    let mut factors = [Digits::ZERO, Digits::one_if(is_one(odd).not())];
    let mut f = signed_gcd(odd, value, |transition| advance_modulo(&mut factors, transition, &modulus, low_inverse));
    let (mut inverse, f_is_negative) = (factors[0], f.is_negative());
    f.negate_if(f_is_negative);
    // The factor starts above −2·odd. The first addition brings it within ±odd, and the second makes it natural.
    inverse.add_if_negative(&modulus);
    inverse.negate_if(f_is_negative.xor(negated));
    inverse.add_if_negative(&modulus);
    (inverse.to_limbs(), is_one(&f.to_limbs()))
}
