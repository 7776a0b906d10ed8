//! What is particular to `Residue`. Its arithmetic in each domain is in `domain::properties`.

use euclidean_domain::*;

use crate::support::{field, panic_message, square};

#[test]
fn every_modulus_of_i8() {
    for (m, a) in square(&Vec::from_iter(i8::MIN..=i8::MAX)).filter(|&(m, _)| m != 0) {
        let (modulus, b) = (Modulus::new(m).unwrap(), a.wrapping_mul(77));
        let (x, y, reduce) = (modulus.residue(a), modulus.residue(b), |value: i32| value.rem_euclid(m.into()) as i8);
        let (a, b) = (i32::from(a), i32::from(b));
        assert_eq!([&x + &y, &x - &y, &x * &y].map(|residue| residue.value()), [a + b, a - b, a * b].map(reduce));
    }
    assert_eq!(Modulus::new(0).err(), Some(Error::ZeroModulus));
}

fn check_field<T: EuclideanDomain + std::fmt::Debug>(prime: T, values: impl IntoIterator<Item = T>) {
    let modulus = Modulus::new(prime).unwrap();
    let samples = values.into_iter().map(|value| modulus.residue(value)).chain([Residue::zero(), -Residue::one()]);
    assert_eq!(laws::check(&samples.collect::<Vec<Residue<T>>>()), Ok(()));
}

#[test]
fn residues_modulo_a_prime_obey_the_laws() {
    check_field(2, 0..2);
    check_field(-7, 0..7);
    check_field(i128::MAX, [3, -5, i128::MIN]);
    check_field((Integer::ONE << 521) - 1, [1, 200, 600].map(|bits| Integer::from(3).pow(bits)));
    check_field(Gaussian::new(3i8, 0), crate::support::grid(1, |x, y| Gaussian::new(x as i8, y as i8)));
    check_field(Eisenstein::new(3, 1), (0..7).map(Eisenstein::from));
    check_field(field(2).parse("x^3 + x + 1").unwrap(), crate::support::all_polynomials(2, 3));
}

#[test]
fn constants_take_the_modulus_they_meet() {
    let (three, x) = (Residue::one() + Residue::one() + Residue::one(), Modulus::new(26i8).unwrap().residue(9));
    assert_eq!((three.modulus(), three.to_string(), (&three * &x).modulus()), (None, "3".into(), Some(26)));
    assert!(three.pow(28).unwrap() == three.clone() + &x - &x && &x / &three == three);
    assert!(matches!(three.inverse(), Err(Error::InvalidArgument(_))) && three.pow(u64::MAX).is_err());
    assert_eq!(x.pow(0).unwrap().modulus(), Some(26));
    assert_eq!(extended_gcd(&Residue::zero(), &x).s.modulus(), Some(26));
}

#[test]
fn a_primitive_is_that_multiple_of_one() {
    for modulus in [Integer::from(101), 100.into(), (Integer::ONE << 255) - 19] {
        let mut x = Modulus::new(modulus.clone()).unwrap().residue(7.into());
        assert_eq!(
            ((&x * &x - 60) * u64::MAX + -3i8).value(),
            (Integer::from(u64::MAX) * -11 - 3).rem_euclid(&modulus)
        );
        x *= 6;
        x -= 9;
        assert_eq!((x / 3).value(), 11);
    }
    let x = Modulus::new(field(2).parse("x^2 + x + 1").unwrap()).unwrap().residue(field(2).parse("x").unwrap());
    assert!((&x * 2).is_zero() && &x * &x == x + 1);
}

#[test]
fn mixing_moduli_and_dividing_by_a_non_unit_say_so() {
    let residue = |value: i64, modulus: i64| Modulus::new(modulus).unwrap().residue(value);
    for (m, n) in [(15, 77), (15, 78), (16, 78)] {
        let message = panic_message(|| residue(1, m) + residue(1, n));
        assert!(message.contains(&m.to_string()) && message.contains(&n.to_string()), "{message}");
        assert!(residue(1, m) != residue(1, n) && residue(1, m) == residue(1, -m));
    }
    let [a, b] = [7, 11].map(|prime| Polynomial::new(vec![residue(1, prime); 30]));
    assert!(panic_message(|| &a * &b).contains("cannot mix"));
    assert!(panic_message(|| residue(1, 15) / residue(6, 15)).contains("composite"));
    assert_eq!(panic_message(|| residue(1, 15) / residue(15, 15)), "division by zero");
}

#[test]
fn points_at_the_limit_of_double_words_modulo_small_ones() {
    let limits = [i128::MAX, i128::MIN, i128::MAX / 4, i128::MIN / 8];
    for ((x, y), (a, b)) in square(&limits).flat_map(|value| [(1, 1), (3, -2), (1i64 << 59, 7)].map(|m| (value, m))) {
        let (value, modulus) = (Eisenstein::new(Integer::from(x), y.into()), Eisenstein::new(a.into(), b.into()));
        let expected = &value % &modulus;
        assert_eq!(Modulus::<Eisenstein>::new(modulus).unwrap().residue(value).value(), expected);
    }
}

#[test]
fn residues_cross_threads() {
    let x = Modulus::new(field(7).parse("x^2 + 1").unwrap()).unwrap().residue(field(7).parse("x").unwrap());
    let square = std::thread::scope(|scope| scope.spawn(|| &x * &x).join().unwrap());
    assert_eq!(format!("{square:?}"), "6 over F_7 mod x^2 + 1 over F_7");
}
