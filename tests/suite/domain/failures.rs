//! What a caught panic leaves behind, and answers near the limits of a type.

use std::fmt::Debug;

use euclidean_domain::*;

use crate::support::{field, panic_message, parse, square};

fn assert_kept<T: Clone + PartialEq + Debug>(value: T, assign: impl FnOnce(&mut T)) {
    let mut target = value.clone();
    panic_message(|| assign(&mut target));
    assert_eq!(target, value);
}

#[test]
fn an_assignment_that_panics_keeps_its_target() {
    for value in [Integer::from(-7), Integer::from(3).pow(500)] {
        assert_kept(value.clone(), |x| *x /= 0);
        assert_kept(value.clone(), |x| *x %= &Integer::ZERO);
        assert_kept(value.clone(), |x| *x <<= u64::MAX);
        assert_kept(value, |x| *x >>= -1);
    }
    assert_kept(Gaussian::new(i8::MAX, 1), |x| *x += Gaussian::new(1, 1));
    assert_kept(Eisenstein::new(3, 1), |x| *x /= Eisenstein::zero());
    assert_kept(parse::<QuadraticInteger<2>>("1+√2"), |x| *x %= QuadraticInteger::zero());
    assert_kept(parse::<Fraction>("1/2"), |x| *x /= 0);
    assert_kept(parse::<Polynomial<Fraction>>("x + 1"), |x| *x %= Polynomial::zero());
    assert_kept(field(5).parse("x + 1").unwrap(), |x| *x /= FpPolynomial::zero());
    assert_kept(field(5).parse("x + 1").unwrap(), |x| *x *= field(7).parse("x").unwrap());
    let residue = |modulus: i64| Modulus::new(modulus).unwrap().residue(3);
    assert_kept(residue(6), |x| *x /= residue(6));
    assert_kept(residue(6), |x| *x += residue(8));
}

#[test]
fn fractions_of_bare_constants_add_and_then_meet_a_field() {
    type Function = Fraction<Polynomial<Residue<i64>>>;
    let shifted = |constant: i64| Polynomial::<Residue<i64>>::x() + (Residue::zero() + constant);
    let pole = |constant: i64| Function::from(shifted(constant)).inverse().unwrap();
    let sum: Function = [0, 2, 5].map(pole).into_iter().sum();
    for prime in [2, 3, 5, 7] {
        let zero = Function::from(Polynomial::from(Modulus::new(prime).unwrap().residue(0)));
        let expected = [0, 2, 5].into_iter().fold(zero.clone(), |sum, constant| sum + pole(constant));
        assert_eq!((&sum + &zero).into_parts(), expected.into_parts(), "modulo {prime}");
    }
    let bare = |value: i64| Residue::<i64>::zero() + value;
    assert_eq!(Fraction::new(bare(2), bare(-1)), Ok(Fraction::from(bare(-2))));
}

/// Modulo the corner `MIN + MIN·i`, one remainder does not fit.
#[test]
fn residues_near_the_limits_act_as_those_without_limits() {
    let edges = [i8::MIN, i8::MIN + 1, -1, 0, 1, 64, i8::MAX];
    for (a, b) in square(&edges).filter(|&pair| pair != (0, 0)) {
        let narrow = Modulus::new(Gaussian::new(a, b)).unwrap();
        let wide = Modulus::new(Gaussian::<i64>::new(a.into(), b.into())).unwrap();
        for (x, y) in square(&edges) {
            let (r, s) = (narrow.residue(Gaussian::new(x, y)), wide.residue(Gaussian::new(x.into(), y.into())));
            assert_eq!((r.to_string(), r.is_unit()), (s.to_string(), s.is_unit()));
            assert_eq!(r.pow(-3).map(|power| power.to_string()), s.pow(-3).map(|power| power.to_string()));
            assert!(r.inverse().map_or(true, |inverse| (inverse * &r).is_one()));
        }
    }
    let corner = Modulus::new(Gaussian::new(i64::MIN, i64::MIN)).unwrap();
    let far = corner.residue(Gaussian::new(i64::MIN, 0));
    assert_eq!((far.to_string(), far.inverse()), ("9223372036854775808i".into(), Err(Error::NotInvertible)));
    let unit = far + 1;
    assert!((&unit / &unit).is_one());
}

#[test]
fn a_power_may_fit_although_a_lower_one_does_not() {
    let base = Gaussian::<i8>::new(-1, 1);
    assert_eq!(Fraction::from(base).pow(15), Fraction::from(Gaussian::new(i8::MIN, i8::MIN)));
}
