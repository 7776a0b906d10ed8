//! If the answer fits the type it is returned, and otherwise the overflow is reported.

use std::fmt::Debug;

use euclidean_domain::*;
use num_traits::Bounded;
use proptest::prelude::*;

use crate::plain::{plain_loop, smallest_s};
use crate::support::{for_all, integer, pair, panic_message, square};

fn fit<T, W>(Bezout { gcd, s, t }: Bezout<W>, narrow: impl Fn(W) -> Option<T>) -> Option<Bezout<T>> {
    Some(Bezout { gcd: narrow(gcd)?, s: narrow(s)?, t: narrow(t)? })
}

/// The pair as GMP's manual defines it.
fn assert_gmp_pair(a: i32, b: i32, Bezout { gcd, s, t }: Bezout<i32>) {
    let largest_divisor = (1..=a.abs().max(b.abs())).rev().find(|d| a % d == 0 && b % d == 0);
    assert_eq!((gcd, s * a + t * b), (largest_divisor.unwrap_or(0), gcd));
    if a.abs() == b.abs() {
        return assert_eq!((s, t), (0, b.signum()));
    }
    for (coefficient, own, other) in [(s, a, b), (t, b, a)] {
        let is_exception = other == 0 || other.abs() == 2 * gcd;
        assert!(
            if is_exception { coefficient == own.signum() } else { 2 * gcd * coefficient.abs() < other.abs() },
            "{a}, {b}"
        );
    }
}

#[test]
fn every_pair_of_i8() {
    for (a, b) in square(&Vec::from_iter(i8::MIN..=i8::MAX)) {
        let wide = plain_loop(&i32::from(a), &i32::from(b));
        assert_gmp_pair(a.into(), b.into(), wide);
        assert_eq!(checked_extended_gcd(&a, &b), fit(wide, |x| x.try_into().ok()));
        assert_eq!(checked_gcd(&a, &b), wide.gcd.try_into().ok());
        assert_eq!(checked_lcm(&a, &b), ((i32::from(a) * i32::from(b)).abs() / wide.gcd.max(1)).try_into().ok());
    }
}

#[test]
fn every_pair_of_u8() {
    for (a, b) in square(&Vec::from_iter(0..=u8::MAX)) {
        let Bezout { gcd, s, t } = unsigned::extended_gcd(a, b);
        assert_gmp_pair(a.into(), b.into(), Bezout { gcd: gcd.into(), s: s.into(), t: t.into() });
        assert_eq!(unsigned::gcd(a, b), gcd);
    }
}

/// Collins: the coefficients alternate in sign and only grow, up to b/g and a/g.
#[test]
fn collins_bounds() {
    for (a, b) in square(&Vec::from_iter(1..=i8::MAX)).filter(|(a, b)| a > b) {
        let mut previous = Step { quotient: 0, remainder: b, s: 0i8, t: 1i8 };
        for row in steps(&a, &b) {
            assert!(row.t.signum() == -previous.t.signum() && row.s.signum() == -row.t.signum());
            assert!(row.s.abs() >= previous.s.abs() && row.t.abs() >= previous.t.abs());
            previous = row;
        }
        assert_eq!((previous.s.abs(), previous.t.abs()), (b / gcd(&a, &b), a / gcd(&a, &b)));
    }
}

fn ends<T: Bounded + Into<Integer> + TryFrom<Integer>>() -> Vec<T> {
    let (min, max): (Integer, Integer) = (T::min_value().into(), T::max_value().into());
    let centres = [&min / 2, min, Integer::ZERO, &max / 3, &max / 2, max];
    centres
        .iter()
        .flat_map(|centre| [-1, 0, 1].map(|step| centre + step))
        .filter_map(|value| value.try_into().ok())
        .collect()
}

fn check_signed<T: Coordinate + EuclideanDomain + Copy>(a: T, b: T) {
    let (x, y): (Integer, Integer) = (a.into(), b.into());
    let narrow = |value: Integer| T::try_from(value).ok();
    let expected = plain_loop(&x, &y);
    assert_eq!(checked_gcd(&a, &b), narrow(expected.gcd.clone()));
    assert_eq!(checked_extended_gcd(&a, &b), fit(expected, narrow), "{a}, {b}");
    assert_eq!(checked_lcm(&a, &b), narrow(lcm(&x, &y)));
    assert_eq!(mod_inverse(&a, &b).map(T::into), mod_inverse(&x, &y));
    assert_eq!(mod_pow(&a, 3, &b).ok().map(T::into), (y != 0).then(|| x.pow(3).div_rem(&y).1));
}

fn check_unsigned<U: unsigned::Unsigned<Signed: Into<Integer>> + Into<Integer> + Debug>(a: U, b: U) {
    let (x, y): (Integer, Integer) = (a.into(), b.into());
    let Bezout { gcd, s, t } = unsigned::extended_gcd(a, b);
    assert_eq!(Bezout { gcd: gcd.into(), s: s.into(), t: t.into() }, plain_loop(&x, &y), "{a:?}, {b:?}");
    assert_eq!(unsigned::gcd(a, b).into(), gcd.into());
    assert_eq!(unsigned::mod_inverse(a, b).map(U::into), mod_inverse(&x, &y));
    let by_definition = mod_pow(&crate::plain::Plain::<_>(x.clone()), &x, &crate::plain::Plain(y));
    assert_eq!(unsigned::mod_pow(a, a, b).map(U::into), by_definition.map(|power| power.0));
}

#[test]
fn the_ends_of_every_width() {
    macro_rules! widths {
        ($($signed:ty, $unsigned:ty;)*) => {$(
            square(&ends::<$signed>()).for_each(|(a, b)| check_signed(a, b));
            square(&ends::<$unsigned>()).for_each(|(a, b)| check_unsigned(a, b));
        )*};
    }
    widths!(i8, u8; i16, u16; i32, u32; i64, u64; i128, u128; isize, usize;);
}

#[test]
fn random_words_and_double_words() {
    for bits in [32, 64, 128] {
        for_all(1500, pair(integer(bits), integer(3)), |(a, b)| {
            let [a, b] = [a, b].map(|value| u128::try_from(value & u128::MAX).unwrap());
            check_unsigned(a, b);
            check_unsigned(a as u64, b as u64);
            check_signed(a as i128, b as i128);
            check_signed(a as i64, b as i64);
        });
    }
}

macro_rules! check_points {
    ($Ring:ident, $T:ty, $a:expr, $b:expr) => {{
        let (a, b) = ($Ring::<$T>::new($a.0, $a.1), $Ring::<$T>::new($b.0, $b.1));
        let (x, y) = (a.try_cast::<Integer>().unwrap(), b.try_cast::<Integer>().unwrap());
        let narrow = |value: $Ring| value.try_cast::<$T>();
        let expected = smallest_s(&x, &y);
        assert_eq!(checked_gcd(&a, &b), narrow(expected.gcd.clone()).ok());
        assert_eq!(checked_extended_gcd(&a, &b), fit(expected, |value| narrow(value).ok()), "{a}, {b}");
        assert_eq!(mod_inverse(&a, &b), mod_inverse(&x, &y).and_then(narrow));
        assert_eq!(a.norm(), x.norm());
    }};
}

#[test]
fn points_up_to_the_limits_of_their_coordinates() {
    macro_rules! widths {
        ($($T:ty)*) => {$(
            let corners: Vec<($T, $T)> = square(&[<$T>::MIN, <$T>::MIN + 1, -1, 0, 2, <$T>::MAX]).collect();
            for (a, b) in square(&corners) {
                check_points!(Gaussian, $T, a, b);
                check_points!(Eisenstein, $T, a, b);
            }
            let coordinate = || (any::<$T>(), 0..2 * <$T>::BITS).prop_map(|(value, by)| value >> by.saturating_sub(<$T>::BITS));
            for_all(600, [(coordinate(), coordinate()), (coordinate(), coordinate())], |[a, b]| {
                check_points!(Gaussian, $T, a, b);
                check_points!(Eisenstein, $T, a, b);
            });
        )*};
    }
    widths!(i8 i64 i128);
}

#[test]
fn only_the_result_has_to_fit() {
    assert_eq!(Eisenstein::new(120i8, 100) * Eisenstein::new(1, 1), Eisenstein::new(20, 120));
    assert_eq!(Eisenstein::new(i64::MAX, i64::MAX).pow(1) % Eisenstein::omega(), Eisenstein::from(0));
    assert_eq!([100i8, 100, -100].map(Gaussian::from).into_iter().sum::<Gaussian<i8>>(), Gaussian::from(100));
    assert_eq!(Gaussian::new(1i128, 1).pow(252), Gaussian::from(-(1 << 126)));
    assert_eq!(steps(&Gaussian::new(127i8, 0), &Gaussian::new(65, 0)).next().unwrap().remainder, Gaussian::from(-3));
}

#[test]
fn overflow_panics_name_the_cause_and_the_way_out() {
    let (min, max) = (Gaussian::new(0, i64::MIN), Gaussian::new(i64::MAX, 0));
    for message in [
        panic_message(|| extended_gcd(&i64::MIN, &0)),
        panic_message(|| gcd(&min, &min)),
        panic_message(|| lcm(&100i8, &3)),
        panic_message(|| i32::MIN.div_rem(&-1)),
        panic_message(|| i8::MIN.canonical()),
        panic_message(|| max + 1),
        panic_message(|| max * max),
        panic_message(|| -min),
        panic_message(|| min.conj()),
        panic_message(|| min / -1),
        panic_message(|| Eisenstein::new(2i8, 0).pow(u32::MAX)),
        panic_message(|| steps(&1, &i8::MIN).count()),
    ] {
        assert!(message.starts_with("overflow: ") && message.contains("`Integer`"), "{message}");
    }
}

/// Formulas run in twice the width. In a debug build, one that needed more would panic here.
#[test]
fn formulas_stay_within_twice_the_width() {
    let edges = [i8::MIN, i8::MIN + 1, -65, -2, -1, 0, 1, 2, 3, 64, 126, i8::MAX];
    let class = |found: Result<Congruence<i32>, Error>| {
        let Congruence { residue, modulus } = found?;
        Ok(Congruence { residue: residue as i8, modulus: modulus.try_into().map_err(|_| Error::Overflow)? })
    };
    for ((a, m), (b, n)) in square(&square(&edges).collect::<Vec<(i8, i8)>>()) {
        let [w, x, y, z] = [a, m, b, n].map(i32::from);
        assert_eq!(crt([(a, m), (b, n)]), class(crt([(w, x), (y, z), (0, 1)])));
        assert_eq!(solve_congruence(&a, &b, &m), class(solve_congruence(&w, &y, &x)));
        let all = solve_diophantine(&w, &x, &y).ok().map(|all| [all.x, all.y, all.x_step, all.y_step]);
        let found = solve_diophantine(&a, &m, &b).ok().map(|all| [all.x, all.y, all.x_step, all.y_step].map(i32::from));
        assert_eq!(found, all.filter(|all| all.iter().all(|&value| i8::try_from(value).is_ok())));
    }
    // On both sides of the longest coordinates that are widened to double words.
    let coordinates = [58, 59, 60].into_iter().flat_map(|bits| [(1i64 << bits) - 1, 2 - (1 << bits)]).chain([0]);
    let points: Vec<Eisenstein<i64>> =
        square(&coordinates.collect::<Vec<i64>>()).map(|(a, b)| Eisenstein::new(a, b)).collect();
    for (a, m) in square(&points).filter(|(_, m)| !m.is_zero()) {
        let [x, y] = [a, m].map(|point| point.try_cast::<Integer>().unwrap());
        let Ok(Congruence { residue, modulus }) = crt([(x.clone(), y.clone()), (x.clone(), y.conj())]) else {
            panic!()
        };
        assert!(modulus.divides(&(residue - &x)) && modulus == lcm(&y, &y.conj()));
        assert_eq!(mod_pow(&a, 3, &m).unwrap().try_cast(), Ok(x.pow(3) % &y));
    }
}
