//! A barrier that hides the value of a word from the optimiser.
//!
//! A compiler that sees that a mask is zero or all ones may replace the arithmetic on it by a branch. It cannot see
//! through assembly, even if that is empty.

/// `word` itself, of which the optimiser then knows nothing.
#[inline(always)]
pub(crate) fn opaque(word: u64) -> u64 {
    if usize::BITS >= u64::BITS {
        return opaque_register(word as usize) as u64;
    }
    let [low, high] = [word as u32, (word >> 32) as u32].map(|half| opaque_register(half as usize) as u64);
    high << 32 | low
}

#[allow(asm_sub_register, unreachable_code, unused_mut)]
#[inline(always)]
fn opaque_register(mut value: usize) -> usize {
    #[cfg(all(
        not(miri),
        any(
            target_arch = "x86",
            target_arch = "x86_64",
            target_arch = "arm",
            target_arch = "aarch64",
            target_arch = "riscv32",
            target_arch = "riscv64",
            target_arch = "loongarch64",
            target_arch = "s390x",
        )
    ))]
    {
        // SAFETY: the assembly is only a comment.
        unsafe { core::arch::asm!("/* {} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags)) };
        return value;
    }
    // Other targets have no stable assembly. This is the best that `core` offers, and it promises nothing.
    core::hint::black_box(value)
}
