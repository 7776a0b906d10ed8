//! Shows that no branch and no address of `constant_time` depends on an operand. Run it through `../check`.
//!
//! Memcheck follows every bit that is derived from undefined memory, and reports a branch or an address that depends on
//! one. So the operands are marked as undefined, and any report is a leak. `limbs` runs as a control, and must be reported.

use std::hint::black_box;

use crabgrind::memcheck::{MemState, mark_mem};
use crabgrind::{RunMode, count_errors, run_mode};
use euclidean_domain::{constant_time, limbs};

type Function<const N: usize> = fn(&[u64; N], &[u64; N]) -> [u64; N];

fn mark<const N: usize>(limbs: &mut [u64; N], state: MemState) {
    // The status differs between versions of valgrind. The control shows that the marks hold.
    let _ = mark_mem(limbs.as_mut_ptr().cast(), size_of_val(limbs), state);
}

/// The answer, and how often memcheck complained while both operands were secret.
fn on_secrets<const N: usize>(function: Function<N>, mut a: [u64; N], mut b: [u64; N]) -> ([u64; N], usize) {
    let before = count_errors();
    mark(&mut a, MemState::Undefined);
    mark(&mut b, MemState::Undefined);
    let mut answer = function(black_box(&a), black_box(&b));
    mark(&mut answer, MemState::Defined);
    (answer, count_errors() - before)
}

fn operands<const N: usize>() -> [[u64; N]; 6] {
    let mixed = |seed: u64| std::array::from_fn(|index| (seed + 2 * index as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let only = |place: usize, limb: u64| std::array::from_fn(|index| if index == place { limb } else { 0 });
    [[0; N], only(0, 1), only(N - 1, 1 << 63), mixed(7), mixed(10), [u64::MAX; N]]
}

fn inverse_in_variable_time<const N: usize>(a: &[u64; N], modulus: &[u64; N]) -> [u64; N] {
    limbs::mod_inverse(a, modulus).unwrap_or([0; N])
}

fn check<const N: usize>() {
    for a in operands::<N>() {
        for b in operands::<N>() {
            let inverse = inverse_in_variable_time(&a, &b);
            assert_eq!(on_secrets(constant_time::mod_inverse, a, b), (inverse, 0), "mod_inverse of {a:?}, {b:?}");
            assert_eq!(on_secrets(constant_time::gcd, a, b), (limbs::gcd(&a, &b), 0), "gcd of {a:?}, {b:?}");
        }
    }
}

fn main() {
    assert!(run_mode() != RunMode::Native, "this must run under valgrind");
    for check in [check::<1>, check::<2>, check::<3>, check::<4>, check::<6>, check::<9>, check::<16>, check::<48>] {
        check();
    }
    let [.., odd, _, all_ones] = operands::<4>();
    let (_, reports) = on_secrets(inverse_in_variable_time, odd, all_ones);
    assert!(reports > 0, "the control was not reported, so this check cannot see a leak");
    println!("no leak; the control was reported {reports} times");
}
