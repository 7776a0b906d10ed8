//! The crate's only `unsafe`: a call into code that needs an instruction which was detected at run time.
#![allow(unsafe_code)]

/// Adds the carry-less product of two strings of limbs to a third.
pub(crate) type CarrylessKernel = fn(&mut [u64], &[u64], &[u64]);

/// The schoolbook product with the processor's carry-less multiplication, if it has one.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) fn carryless_kernel() -> Option<CarrylessKernel> {
    use core::arch::x86_64::{
        _mm_clmulepi64_si128, _mm_cvtsi64_si128, _mm_cvtsi128_si64, _mm_setzero_si128, _mm_srli_si128, _mm_xor_si128,
    };

    #[target_feature(enable = "pclmulqdq")]
    fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
        let mut column = _mm_setzero_si128();
        for (index, limb) in sum[..a.len() + b.len()].iter_mut().enumerate() {
            for (&x, &y) in crate::word::column_terms(a, b, index) {
                let product = _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(x as i64), _mm_cvtsi64_si128(y as i64));
                column = _mm_xor_si128(column, product);
            }
            *limb ^= _mm_cvtsi128_si64(column) as u64;
            column = _mm_srli_si128::<8>(column);
        }
    }

    cpufeatures::new!(pclmulqdq, "pclmulqdq");
    // SAFETY: `add_product` requires only the instruction, and is handed out only if it was detected.
    pclmulqdq::get().then_some(|sum, a, b| unsafe { add_product(sum, a, b) })
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(crate) fn carryless_kernel() -> Option<CarrylessKernel> {
    None
}
