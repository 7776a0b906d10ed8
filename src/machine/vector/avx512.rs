//! Eight lanes with AVX-512.

use core::arch::x86_64::*;

use super::avx2::TO_NEAREST;
use super::lanes::instructions;
use super::{Carryless, Digits, Lanes, Words};

type V = __m512i;

instructions!(proof Avx512: "avx512f,avx512dq,bmi1,bmi2");
instructions!(proof Ifma: "avx512f,avx512dq,avx512ifma,bmi1,bmi2");
instructions!(proof Vpclmul: "avx512f,vpclmulqdq");

macro_rules! words {
    ($($Proof:ident),*) => {$(
        impl Words for $Proof {
            instructions!(memory V);
            instructions! {
                fn splat(word: u64) -> V = _mm512_set1_epi64(word as i64);
                fn first(vector: V) -> u64 = _mm_cvtsi128_si64(_mm512_castsi512_si128(vector)) as u64;
                fn add(a: V, b: V) -> V = _mm512_add_epi64(a, b);
                fn sub(a: V, b: V) -> V = _mm512_sub_epi64(a, b);
                fn xor(a: V, b: V) -> V = _mm512_xor_si512(a, b);
                fn shift_down(low: V, high: V) -> V = _mm512_alignr_epi64::<1>(high, low);
                fn shift_up(low: V, high: V) -> V = _mm512_alignr_epi64::<7>(high, low);
            }
        }
    )*};
}

words!(Avx512, Ifma, Vpclmul);

macro_rules! on_floats {
    ($operation:ident($($argument:expr),*)) => {
        _mm512_castpd_si512($operation($(_mm512_castsi512_pd($argument)),*))
    };
}

impl Lanes for Avx512 {
    instructions! {
        fn and(a: V, b: V) -> V = _mm512_and_si512(a, b);
        fn or(a: V, b: V) -> V = _mm512_or_si512(a, b);
        fn shift_right(a: V, bits: u32) -> V = _mm512_srl_epi64(a, _mm_cvtsi32_si128(bits as i32));
        fn shift_left(a: V, bits: u32) -> V = _mm512_sll_epi64(a, _mm_cvtsi32_si128(bits as i32));
        fn sign_bits(a: V) -> u64 = _mm512_movepi64_mask(a).into();
        fn mul_unsigned(a: V, b: V) -> V = unsigned_products(a, b);
        fn mul_signed(a: V, b: V) -> V = signed_products(a, b);
        fn add_if_negative(a: V, b: V) -> V = _mm512_mask_add_epi64(a, _mm512_movepi64_mask(a), a, b);
        fn float_add(a: V, b: V) -> V = on_floats!(_mm512_add_pd(a, b));
        fn float_sub(a: V, b: V) -> V = on_floats!(_mm512_sub_pd(a, b));
        fn float_mul(a: V, b: V) -> V = on_floats!(_mm512_mul_pd(a, b));
        fn float_div(a: V, b: V) -> V = on_floats!(_mm512_div_pd(a, b));
        fn float_round(a: V) -> V = _mm512_castpd_si512(_mm512_roundscale_pd::<TO_NEAREST>(_mm512_castsi512_pd(a)));
        fn float_is_nonzero(a: V) -> V =
            _mm512_movm_epi64(_mm512_cmp_pd_mask::<_CMP_NEQ_UQ>(_mm512_castsi512_pd(a), _mm512_setzero_pd()));
        fn float_mul_add(a: V, b: V, c: V) -> V = on_floats!(_mm512_fmadd_pd(a, b, c));
        fn float_mul_sub(a: V, b: V, c: V) -> V = on_floats!(_mm512_fmsub_pd(a, b, c));
        fn repeat(words: &[u64], count: usize) -> V = match count {
            2 => _mm512_broadcast_i64x2(_mm_loadu_si128(words[..2].as_ptr().cast())),
            4 => _mm512_broadcast_i64x4(_mm256_loadu_si256(words[..4].as_ptr().cast())),
            _ => _mm512_loadu_si512(words[..8].as_ptr().cast()),
        };
        fn interleave(a: V, b: V) -> (V, V) = (
            _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), b),
            _mm512_permutex2var_epi64(a, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), b),
        );
        fn deinterleave(a: V, b: V) -> (V, V) = (
            _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14), b),
            _mm512_permutex2var_epi64(a, _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15), b),
        );
    }
}

impl Digits for Ifma {
    const BITS: u32 = 52;
    const BIAS: [u64; 2] = [0; 2];

    #[inline(always)]
    fn factor(self, digits: V) -> V {
        digits
    }

    instructions! {
        fn mul_add(sums: [V; 2], a: V, b: V) -> [V; 2] =
            [_mm512_madd52lo_epu64(sums[0], a, b), _mm512_madd52hi_epu64(sums[1], a, b)];
    }
}

impl Carryless for Vpclmul {
    instructions! {
        fn mul(a: V, b: V) -> [V; 2] = [_mm512_clmulepi64_epi128::<0>(a, b), _mm512_clmulepi64_epi128::<1>(a, b)];
    }
}

instructions!(assembly __m512i, zmm_reg, "avx512f": unsigned_products = "vpmuludq", signed_products = "vpmuldq");
