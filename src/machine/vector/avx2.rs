//! Four lanes with AVX2 and FMA, and two for carry-less products.

use core::arch::x86_64::*;

use super::lanes::instructions;
use super::{Carryless, Lanes, Words};

type V = __m256i;

pub(super) const TO_NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;

instructions!(proof Avx2: "avx2,fma,bmi1,bmi2");
instructions!(proof Pclmul: "pclmulqdq");

macro_rules! on_floats {
    ($operation:ident($($argument:expr),*)) => {
        _mm256_castpd_si256($operation($(_mm256_castsi256_pd($argument)),*))
    };
}

impl Words for Avx2 {
    instructions!(memory V);
    instructions! {
        fn splat(word: u64) -> V = _mm256_set1_epi64x(word as i64);
        fn first(vector: V) -> u64 = _mm_cvtsi128_si64(_mm256_castsi256_si128(vector)) as u64;
        fn add(a: V, b: V) -> V = _mm256_add_epi64(a, b);
        fn sub(a: V, b: V) -> V = _mm256_sub_epi64(a, b);
        fn xor(a: V, b: V) -> V = _mm256_xor_si256(a, b);
        fn shift_down(low: V, high: V) -> V = _mm256_alignr_epi8::<8>(_mm256_permute2x128_si256::<0x21>(low, high), low);
        fn shift_up(low: V, high: V) -> V = _mm256_alignr_epi8::<8>(high, _mm256_permute2x128_si256::<0x21>(low, high));
    }
}

impl Lanes for Avx2 {
    instructions! {
        fn and(a: V, b: V) -> V = _mm256_and_si256(a, b);
        fn or(a: V, b: V) -> V = _mm256_or_si256(a, b);
        fn shift_right(a: V, bits: u32) -> V = _mm256_srl_epi64(a, _mm_cvtsi32_si128(bits as i32));
        fn shift_left(a: V, bits: u32) -> V = _mm256_sll_epi64(a, _mm_cvtsi32_si128(bits as i32));
        fn sign_bits(a: V) -> u64 = _mm256_movemask_pd(_mm256_castsi256_pd(a)) as u64;
        fn mul_unsigned(a: V, b: V) -> V = unsigned_products(a, b);
        fn mul_signed(a: V, b: V) -> V = signed_products(a, b);
        fn add_if_negative(a: V, b: V) -> V = on_floats!(_mm256_blendv_pd(a, _mm256_add_epi64(a, b), a));
        fn float_add(a: V, b: V) -> V = on_floats!(_mm256_add_pd(a, b));
        fn float_sub(a: V, b: V) -> V = on_floats!(_mm256_sub_pd(a, b));
        fn float_mul(a: V, b: V) -> V = on_floats!(_mm256_mul_pd(a, b));
        fn float_div(a: V, b: V) -> V = on_floats!(_mm256_div_pd(a, b));
        fn float_round(a: V) -> V = _mm256_castpd_si256(_mm256_round_pd::<TO_NEAREST>(_mm256_castsi256_pd(a)));
        fn float_is_nonzero(a: V) -> V =
            _mm256_castpd_si256(_mm256_cmp_pd::<_CMP_NEQ_UQ>(_mm256_castsi256_pd(a), _mm256_setzero_pd()));
        fn float_mul_add(a: V, b: V, c: V) -> V = on_floats!(_mm256_fmadd_pd(a, b, c));
        fn float_mul_sub(a: V, b: V, c: V) -> V = on_floats!(_mm256_fmsub_pd(a, b, c));
        fn repeat(words: &[u64], count: usize) -> V = match count {
            2 => _mm256_broadcastsi128_si256(_mm_loadu_si128(words[..2].as_ptr().cast())),
            _ => _mm256_loadu_si256(words[..4].as_ptr().cast()),
        };
        fn interleave(a: V, b: V) -> (V, V) = {
            let (even, odd) = (_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b));
            (_mm256_permute2x128_si256::<0x20>(even, odd), _mm256_permute2x128_si256::<0x31>(even, odd))
        };
        fn deinterleave(a: V, b: V) -> (V, V) = {
            let (even, odd) = (_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b));
            (_mm256_unpacklo_epi64(even, odd), _mm256_unpackhi_epi64(even, odd))
        };
    }
}

impl Words for Pclmul {
    instructions!(memory __m128i);
    instructions! {
        fn splat(word: u64) -> __m128i = _mm_set1_epi64x(word as i64);
        fn first(vector: __m128i) -> u64 = _mm_cvtsi128_si64(vector) as u64;
        fn add(a: __m128i, b: __m128i) -> __m128i = _mm_add_epi64(a, b);
        fn sub(a: __m128i, b: __m128i) -> __m128i = _mm_sub_epi64(a, b);
        fn xor(a: __m128i, b: __m128i) -> __m128i = _mm_xor_si128(a, b);
        fn shift_down(low: __m128i, high: __m128i) -> __m128i = _mm_unpacklo_epi64(_mm_srli_si128::<8>(low), high);
        fn shift_up(low: __m128i, high: __m128i) -> __m128i = _mm_unpacklo_epi64(_mm_srli_si128::<8>(low), high);
    }
}

impl Carryless for Pclmul {
    instructions! {
        fn mul(a: __m128i, b: __m128i) -> [__m128i; 2] = [_mm_clmulepi64_si128::<0>(a, b), _mm_clmulepi64_si128::<1>(a, b)];
    }
}

instructions!(assembly __m256i, ymm_reg, "avx2": unsigned_products = "vpmuludq", signed_products = "vpmuldq");
