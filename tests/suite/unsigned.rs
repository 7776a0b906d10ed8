//! The unsigned functions against the same ones on `Integer`, and lists of values.

use euclidean_domain::*;
use proptest::prelude::*;

use crate::support::{for_all, square};

fn check<U: unsigned::Unsigned + Into<Integer> + TryFrom<Integer, Error = Error> + std::fmt::Debug + PartialEq>(
    [m, n]: [U; 2],
) {
    let wide = [m, n].map(Into::<Integer>::into);
    assert_eq!(unsigned::checked_lcm(m, n), U::try_from(lcm(&wide[0], &wide[1])).ok());
    assert_eq!(unsigned::is_prime(m), wide[0].is_prime());
}

#[test]
fn the_whole_range_of_u8() {
    for (m, n) in square(&Vec::from_iter(0..=u8::MAX)) {
        check([m, n]);
        let (a, b) = (m.wrapping_mul(37), n.wrapping_mul(m));
        let expected = crt([(a, m), (b, n)].map(|(x, m)| (i32::from(x), i32::from(m)))).and_then(|all| {
            Ok(Congruence { residue: all.residue as u8, modulus: all.modulus.try_into().map_err(|_| Error::Overflow)? })
        });
        assert_eq!(unsigned::crt([(a, m), (b, n)]), expected);
    }
    for n in 1..=u8::MAX {
        let factors = unsigned::factor(n).unwrap().factors;
        assert!(factors.iter().all(|&(prime, _)| prime > 1 && (2..prime).all(|divisor| prime % divisor != 0)));
        assert_eq!(factors.iter().map(|&(prime, exponent)| prime.pow(exponent)).product::<u8>(), n);
        let least = (0..n).find(|&x| unsigned::mod_pow(7, x, n) == Ok(200 % n));
        assert_eq!(unsigned::discrete_log(7, 200, n), least.ok_or(Error::NoSolution));
    }
}

#[test]
fn the_top_of_the_wide_types() {
    for_all(300, any::<[u64; 2]>(), check);
    for_all(300, any::<[u128; 2]>(), |values| check(values.map(|value| value >> (value % 128))));
    assert_eq!(unsigned::factor(u128::MAX).unwrap().factors.last(), Some(&(67_280_421_310_721, 1)));
    let class = unsigned::crt([(u64::MAX - 1, u32::MAX.into()), (u64::MAX - 1, (1 << 32) + 1)]);
    assert_eq!(class, Ok(Congruence { residue: u64::MAX - 1, modulus: u64::MAX }));
    assert!(unsigned::is_prime(u128::MAX - 158) && unsigned::factor(0u64).is_err());
}

#[test]
fn only_the_gcd_or_lcm_of_a_whole_list_must_fit() {
    assert_eq!([gcd_many([i8::MIN, 0, 96]), gcd_many([i8::MIN, 0])], [Ok(32), Err(Error::Overflow)]);
    assert_eq!(
        [lcm_many([100i8, 3, 5, 0]), lcm_many([i8::MIN]), lcm_many([-7i8])],
        [Ok(0), Err(Error::Overflow), Ok(7)]
    );
    assert_eq!([unsigned::lcm_many([100u8, 3, 0]), unsigned::lcm_many([100u8, 3, 1])], [Ok(0), Err(Error::Overflow)]);
    let none: [i32; 0] = [];
    assert_eq!([gcd_many(none), lcm_many(none)], [Ok(0), Ok(1)]);
    for count in 1..40 {
        let values: Vec<Gaussian> = (0..count).map(|k| Gaussian::new(Integer::from(6 * k), 6.into())).collect();
        assert_eq!(lcm_many(&values), Ok(values.iter().fold(Gaussian::one(), |so_far, z| lcm(&so_far, z))));
        assert_eq!(gcd_many(values.iter()), Ok(Gaussian::from(Integer::from(6))));
    }
}
