//! What allocates. A binary of its own, because the counter replaces the global allocator.

use allocation_counter::measure;
use euclidean_domain::{Eisenstein, EuclideanDomain, Gaussian, Integer, PrimeField, extended_gcd, gcd, limbs};
use fastrand::Rng;

/// The most allocations of a gcd and an extended gcd, over random pairs.
fn most_allocations<T: EuclideanDomain>(pairs: usize, make: impl Fn(&mut Rng) -> T) -> u64 {
    let mut rng = Rng::with_seed(1);
    let count = |_| {
        let (a, b) = (make(&mut rng), make(&mut rng));
        measure(|| drop((gcd(&a, &b), extended_gcd(&a, &b)))).count_total
    };
    (0..pairs).map(count).max().unwrap()
}

#[test]
fn words_do_not_allocate() {
    assert_eq!(most_allocations(1000, |rng| rng.i64(..)), 0);
    assert_eq!(most_allocations(1000, |rng| rng.i128(..)), 0);
    for shift in [1, 33, 61] {
        assert_eq!(most_allocations(1000, |rng| Gaussian::new(rng.i64(..) >> shift, rng.i64(..) >> shift)), 0);
        assert_eq!(most_allocations(1000, |rng| Eisenstein::new(rng.i64(..) >> shift, rng.i64(..) >> shift)), 0);
    }
}

#[test]
fn limbs_do_not_allocate_whatever_their_quotients() {
    fn check<const N: usize>(rng: &mut Rng) {
        // Quotients just too long for the leading words take the most steps.
        for quotient_bits in [1, 8, 28, 29, 30, 31, 32, 33, 63, 64, 65, 130] {
            let (mut a, mut b) = (Integer::ONE, Integer::ZERO);
            while a.bits() + quotient_bits < 64 * N {
                let long = (Integer::ONE << (quotient_bits - 1)) + rng.u8(..2);
                (a, b) = (if rng.u8(..4) == 0 { Integer::ONE } else { long } * &a + b, a);
            }
            let [a, b]: [[u64; N]; 2] = [a, b].map(|value| value.to_limb_array().unwrap());
            let counted = measure(|| assert!(limbs::gcd(&a, &b)[0] == 1 && limbs::mod_inverse(&b, &a).is_ok()));
            assert_eq!(counted.count_total, 0);
        }
    }
    let rng = &mut Rng::with_seed(1);
    for check in [check::<1>, check::<3>, check::<4>, check::<48>, check::<128>] {
        check(rng);
    }
}

#[test]
fn big_operands_do_not_allocate_at_each_step() {
    for bytes in [32, 2048] {
        let big = |rng: &mut Rng| Integer::from_le_bytes(&(0..bytes).map(|_| rng.u8(..)).collect::<Vec<u8>>());
        assert!(most_allocations(8, big) <= 8);
        assert!(most_allocations(8, |rng| Gaussian::new(big(rng), big(rng))) <= 150);
    }
}

#[test]
fn an_absurd_degree_is_refused_without_allocating_for_it() {
    let field = PrimeField::new(7).unwrap();
    assert!(measure(|| assert!(field.parse("x^16000000 + x^99999999999").is_err())).bytes_total < 1000);
}

#[test]
fn memory_follows_the_value() {
    let [binary, ternary] = [2, 3].map(|prime| PrimeField::new(prime).unwrap());
    for text in ["0x^16777216", "x^16777216 + x + 2x^16777216"] {
        assert!(measure(|| assert!(ternary.parse(text).unwrap().degree() < Some(2))).bytes_total < 1000);
    }
    assert!(measure(|| assert!(binary.parse("x^16777216").is_ok())).bytes_total < (1 << 21) + 1000);
    let (huge, mut kept) = (ternary.parse("x^100000 + 1").unwrap(), Vec::with_capacity(2));
    assert!(measure(|| kept.extend([&huge - &huge, &huge % ternary.polynomial([1, 1])])).bytes_current < 1000);
}
