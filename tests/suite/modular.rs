//! The modular functions against brute force.

use euclidean_domain::*;
use proptest::collection::vec;

use crate::support::{for_all, integer, square};

fn all_i8() -> Vec<i8> {
    (i8::MIN..=i8::MAX).collect()
}

/// The least x ≥ 0 with a·x ≡ b.
fn search(a: i32, b: i32, modulus: i32) -> Option<i32> {
    (0..modulus.abs()).find(|x| (a * x - b) % modulus == 0)
}

fn inverse_by_brute_force(a: i32, modulus: i32) -> Result<i32, Error> {
    search(a, 1, modulus).ok_or(if modulus == 0 { Error::ZeroModulus } else { Error::NotInvertible })
}

fn power_by_brute_force(a: i32, exponent: i32, modulus: i32) -> Result<i32, Error> {
    let base = if exponent < 0 || modulus == 0 { inverse_by_brute_force(a, modulus)? } else { a };
    Ok((0..exponent.abs()).fold(1, |power, _| power * base % modulus).rem_euclid(modulus))
}

#[test]
fn inverses_and_powers_at_8_bits() {
    for (a, m) in square(&all_i8()) {
        assert_eq!(mod_inverse(&a, &m).map(i32::from), inverse_by_brute_force(a.into(), m.into()));
        let (b, n) = (a as u8, m as u8);
        assert_eq!(unsigned::mod_inverse(b, n).map(i32::from), inverse_by_brute_force(b.into(), n.into()));
        for exponent in [-3, 0, 1, 2, 6, 7, 67] {
            assert_eq!(mod_pow(&a, exponent, &m).map(i32::from), power_by_brute_force(a.into(), exponent, m.into()));
            assert_eq!(
                unsigned::mod_pow(b, exponent, n).map(i32::from),
                power_by_brute_force(b.into(), exponent, n.into())
            );
        }
    }
}

fn congruence(residue: Option<i32>, modulus: Option<i32>) -> Result<Congruence<i8>, Error> {
    let residue = residue.ok_or(Error::NoSolution)?;
    let modulus = i8::try_from(modulus.unwrap()).map_err(|_| Error::Overflow)?;
    Ok(Congruence { residue: residue as i8, modulus })
}

#[test]
fn linear_equations_at_8_bits() {
    for (a, m) in square(&all_i8()).filter(|&(_, m)| m != 0) {
        let (wide_a, wide_m) = (i32::from(a), i32::from(m));
        let period = (1..).find(|x| wide_a * x % wide_m == 0);
        for c in [i8::MIN, 0, a.wrapping_mul(37).wrapping_add(m), i8::MAX] {
            let x = search(wide_a, c.into(), wide_m);
            assert_eq!(solve_congruence(&a, &c, &m), congruence(x, period));
            let expected = x.zip(period).ok_or(Error::NoSolution).and_then(|(x, step)| {
                let fit = |value: i32| i8::try_from(value).map_err(|_| Error::Overflow);
                let (y, y_step) = ((i32::from(c) - wide_a * x) / wide_m, -wide_a * step / wide_m);
                Ok(DiophantineSolutions { x: fit(x)?, y: fit(y)?, x_step: fit(step)?, y_step: fit(y_step)? })
            });
            assert_eq!(solve_diophantine(&a, &m, &c), expected);
            assert_eq!(is_congruent(&a, &c, &m), Ok((wide_a - i32::from(c)) % wide_m == 0));
        }
    }
}

#[test]
fn two_congruences_at_8_bits() {
    for (m, n) in square(&all_i8()).filter(|&(m, n)| m != 0 && n != 0) {
        let (wide_m, wide_n) = (i32::from(m).abs(), i32::from(n));
        let multiple = (1..).map(|k| k * wide_m).find(|x| x % wide_n == 0);
        for (r, s) in [(i8::MIN, i8::MAX), (m.wrapping_mul(5), 12), (n, m)] {
            let mut candidates = (0..wide_n.abs()).map(|k| i32::from(r).rem_euclid(wide_m) + k * wide_m);
            let x = candidates.find(|x| (x - i32::from(s)) % wide_n == 0);
            assert_eq!(crt([(r, m), (s, n)]), congruence(x, multiple));
        }
    }
}

#[test]
fn lists_at_8_bits() {
    for (a, b) in square(&all_i8()) {
        let two = extended_gcd_many(&[a, b]).ok().map(|list| (list.gcd, list.coefficients));
        assert_eq!(two, checked_extended_gcd(&a, &b).map(|bezout| (bezout.gcd, vec![bezout.s, bezout.t])));
        let values = [a, b, 105, -128];
        let list = extended_gcd_many(&values).unwrap();
        assert_eq!(values.iter().zip(list.coefficients).map(|(&x, c)| i32::from(x) * i32::from(c)).sum::<i32>(), 1);
    }
    for m in all_i8().into_iter().filter(|&m| m != 0) {
        let (units, inverses): (Vec<i8>, Vec<i8>) =
            all_i8().into_iter().filter_map(|a| Some((a, search(a.into(), 1, m.into())? as i8))).unzip();
        assert_eq!(mod_inverse_many(&units, &m), Ok(inverses));
    }
}

#[test]
fn list_coefficients_stay_small() {
    // Each value lacks another prime, so every one of them is needed.
    let primes: Vec<i32> = (2..200).filter(Factorize::is_prime).collect();
    let product: Integer = primes.iter().copied().product();
    let hard: Vec<Integer> = primes.iter().map(|&prime| &product / prime).collect();
    let check = |values: Vec<Integer>| {
        let largest = values.iter().map(Integer::abs).max();
        assert!(extended_gcd_many(&values).unwrap().coefficients.iter().map(Integer::abs).max() <= largest);
    };
    check(hard);
    for_all(300, vec(integer(100), 0..30), check);
}

#[test]
fn known_values() {
    assert_eq!(mod_inverse(&58498, &333337), Ok(104660));
    let units: Vec<i32> = (0..60).filter(|a| mod_inverse(a, &60).is_ok()).collect();
    assert!(units.len() == 16 && units.contains(&1) && units.contains(&49) && !units.contains(&6));
    assert_eq!(mod_inverse(&2, &i64::MAX), Ok(1 << 62));
    assert_eq!(crt::<i64>([]), Ok(Congruence { residue: 0, modulus: 1 }));
    assert_eq!(solve_diophantine(&3, &0, &-6), Ok(DiophantineSolutions { x: -2, y: 0, x_step: 0, y_step: 1 }));
}

#[test]
fn errors_are_told_apart() {
    assert_eq!(crt([(0, 2), (1, 2), (0, 0)]), Err(Error::ZeroModulus));
    assert_eq!(crt([(0i8, 100), (0, 99), (1, 2)]), Err(Error::NoSolution));
    assert_eq!(crt([(0i8, 100), (0, 99)]), Err(Error::Overflow));
    assert_eq!(is_congruent(&1, &1, &0), Err(Error::ZeroModulus));
    assert_eq!(solve_congruence(&1, &1, &0), Err(Error::ZeroModulus));
    assert_eq!(mod_inverse_many(&[], &0), Err(Error::ZeroModulus));
    assert_eq!(solve_diophantine(&0, &0, &1), Err(Error::NoSolution));
    assert!(matches!(solve_diophantine(&0, &0, &0), Err(Error::InvalidArgument(_))));
}

#[test]
fn an_inverse_whose_products_exceed_the_type() {
    assert_eq!(mod_inverse(&65537i32, &2_000_000_010), Ok(1_159_192_523));
    assert_eq!(unsigned::mod_inverse(3u8, 251), Ok(84));
}

#[test]
fn crt_across_word_borders() {
    let (m, n) = (Integer::ONE << 128, (Integer::ONE << 64) - 1);
    let expected = Congruence { residue: m.clone(), modulus: &m * &n };
    assert_eq!(crt([(Integer::ZERO, m), (Integer::ONE, n)]), Ok(expected));
}

#[test]
fn a_negative_operand_or_exponent() {
    assert_eq!([mod_inverse(&-2, &9), mod_inverse(&2, &-9), mod_pow(&3, -2, &7)], [Ok(4), Ok(5), Ok(4)]);
}

#[test]
fn the_zeroth_power_modulo_a_unit() {
    assert_eq!((mod_pow(&5, 0, &-1), unsigned::mod_pow(5u64, 0, 1)), (Ok(0), Ok(0)));
}

#[test]
fn crt_with_shared_factors() {
    assert_eq!(crt([(5, 12), (11, 18)]), Ok(Congruence { residue: 29, modulus: 36 }));
    assert_eq!(crt([(5, 12), (10, 18)]), Err(Error::NoSolution));
}
