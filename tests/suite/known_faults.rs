//! One test for each kind of fault that gcd libraries are known to have had.

use euclidean_domain::*;

use crate::support::{field, parse};

#[test]
fn width_unsigned_operands_have_signed_coefficients() {
    assert_eq!(unsigned::extended_gcd(14u8, 6), Bezout { gcd: 2, s: 1, t: -2 });
}

#[test]
fn width_an_inverse_whose_products_exceed_the_type() {
    assert_eq!(mod_inverse(&65537i32, &2_000_000_010), Ok(1_159_192_523));
    assert_eq!(unsigned::mod_inverse(3u8, 251), Ok(84));
}

#[test]
fn width_the_minimum_with_itself_and_with_minus_one() {
    assert_eq!(checked_extended_gcd(&i16::MIN, &i16::MIN), None);
    assert_eq!(extended_gcd(&-32768i32, &-32768), Bezout { gcd: 32768, s: 0, t: -1 });
    assert_eq!(extended_gcd(&i16::MIN, &-1), Bezout { gcd: 1, s: 0, t: -1 });
}

#[test]
fn width_crt_across_word_borders() {
    let (m, n) = (Integer::ONE << 128, (Integer::ONE << 64) - 1);
    let expected = Congruence { residue: m.clone(), modulus: &m * &n };
    assert_eq!(crt([(Integer::ZERO, m), (Integer::ONE, n)]), Ok(expected));
}

#[test]
fn width_irreducibility_when_the_field_size_exceeds_a_word() {
    assert!(field(2).parse("x^163 + x^7 + x^6 + x^3 + 1").unwrap().is_irreducible());
}

#[test]
fn width_primality_when_squares_exceed_the_type() {
    assert!(32749i16.is_prime() && !(181i16 * 179).is_prime());
}

#[test]
fn width_gaussian_norms_that_exceed_the_coordinates() {
    let (a, b) = (Gaussian::new(i32::MAX, i32::MAX), Gaussian::new(i32::MAX, 1 - i32::MAX));
    assert_eq!(extended_gcd(&a, &b), Bezout { gcd: 1.into(), s: 1.into(), t: -Gaussian::i() });
}

#[test]
fn sign_a_negative_operand_or_exponent() {
    assert_eq!([mod_inverse(&-2, &9), mod_inverse(&2, &-9), mod_pow(&3, -2, &7)], [Ok(4), Ok(5), Ok(4)]);
}

#[test]
fn zero_the_zeroth_power_modulo_a_unit() {
    assert_eq!((mod_pow(&5, 0, &-1), unsigned::mod_pow(5u64, 0, 1)), (Ok(0), Ok(0)));
}

#[test]
fn zero_one_large_operand_divides_the_other() {
    let (a, b) = (Integer::ONE << 448, Integer::ONE << 192);
    assert_eq!(extended_gcd(&a, &b), Bezout { gcd: b, s: 0.into(), t: 1.into() });
}

#[test]
fn zero_constants_are_not_irreducible() {
    assert!((0..3).all(|constant| !field(3).polynomial([constant]).is_prime()));
}

#[test]
fn zero_logarithms_of_non_units_and_modulo_a_unit() {
    assert_eq!([discrete_log(&2, &8, &12), discrete_log(&7, &0, &-1)], [Ok(3.into()), Ok(0.into())]);
}

#[test]
fn early_returns_are_canonical() {
    let f = field(7).parse("3x^2 + 1").unwrap();
    assert_eq!(gcd(&f, &FpPolynomial::zero()).to_string(), "x^2 + 5");
    assert_eq!(gcd(&Gaussian::from(13), &Gaussian::new(-2, 3)), Gaussian::new(3, 2));
}

#[test]
fn unchecked_crt_with_shared_factors() {
    assert_eq!(crt([(5, 12), (11, 18)]), Ok(Congruence { residue: 29, modulus: 36 }));
    assert_eq!(crt([(5, 12), (10, 18)]), Err(Error::NoSolution));
}

#[test]
fn unchecked_a_target_outside_the_subgroup() {
    assert_eq!(discrete_log(&16, &2, &13), Err(Error::NoSolution));
}

#[test]
fn unchecked_a_prime_power_is_no_prime_field() {
    assert_eq!(PrimeField::new(25), Err(Error::NotPrime(25)));
}

#[test]
fn endless_operands_of_equal_norm() {
    assert!(gcd(&Gaussian::new(2, 3), &Gaussian::new(3, 2)).is_one());
    assert!(gcd(&Eisenstein::new(3, 1), &Eisenstein::new(3, 2)).is_one());
}

#[test]
fn endless_rho_on_close_primes() {
    let primes: Vec<i64> = (1024..1400).chain(10_000_000..10_000_400).filter(Factorize::is_prime).collect();
    for pair in primes.windows(2) {
        assert_eq!((pair[0] * pair[1]).factor().unwrap().factors, [(pair[0], 1), (pair[1], 1)]);
    }
}

#[test]
fn endless_equal_degrees_in_characteristic_two() {
    let factors = ["x^4 + x + 1", "x^4 + x^3 + 1"].map(|text| (field(2).parse(text).unwrap(), 1));
    assert_eq!((&factors[0].0 * &factors[1].0).factor().unwrap().factors, factors);
}

#[test]
fn unsplit_factors_of_different_degrees() {
    let factors = ["x + 2", "x^2 + 2", "x^5 + 4x + 1"].map(|text| (field(5).parse(text).unwrap(), 1));
    assert_eq!(factors.iter().map(|(prime, _)| prime).product::<FpPolynomial>().factor().unwrap().factors, factors);
    assert_eq!(parse::<Gaussian<i64>>("65").factor().unwrap().factors.len(), 4);
}

#[test]
fn powers_just_beyond_the_guard_are_refused_at_once() {
    use crate::support::panic_message;

    assert!(panic_message(|| Integer::from(17).pow(u32::MAX)).contains("2^34"));
    assert!(panic_message(|| Integer::from(31).pow(3_500_000_000)).contains("2^34"));
    assert!(panic_message(|| Gaussian::from(Integer::from(17)).pow(u32::MAX)).contains("2^34"));
}

#[test]
fn a_quotient_that_extended_precision_left_unrounded() {
    assert_eq!(gcd(&Gaussian::new(11, 3), &Gaussian::new(1, 8)), Gaussian::new(2, 1));
}
