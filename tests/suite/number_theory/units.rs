//! Divisors, Euler's and Möbius's functions, orders and generators, against counting.

use euclidean_domain::*;

use crate::support::{field, panic_message, parse};

fn order_by_counting(a: i32, m: i32) -> Option<i32> {
    let powers = std::iter::successors(Some(a.rem_euclid(m)), |power| Some((power * a).rem_euclid(m)));
    (1..=m).zip(powers).find(|&(_, power)| power == 1 % m).map(|(exponent, _)| exponent)
}

#[test]
fn every_small_integer() {
    for m in 1..=130 {
        let (factors, orders) = ((-m).factor().unwrap(), Vec::from_iter((0..m).map(|a| order_by_counting(a, m))));
        let (mut divisors, units) = (Vec::from_iter(factors.divisors()), orders.iter().flatten().count() as i32);
        divisors.sort();
        assert_eq!(divisors, Vec::from_iter((1..=m).filter(|d| m % d == 0)));
        assert!(factors.totient() == units && unsigned::factor(m as u8).unwrap().totient() == units);
        assert_eq!(divisors.iter().map(|d| d.factor().unwrap().moebius()).sum::<i8>(), i8::from(m == 1));
        for a in (0..m).step_by(1 + m as usize / 10) {
            let expected = orders[a as usize].map(Integer::from).ok_or(Error::NotInvertible);
            assert_eq!(multiplicative_order(&(a - m), &-m), expected);
        }
        let least = orders.iter().position(|&order| order == Some(units));
        assert_eq!(primitive_root(&-m), least.map(|root| root as i32).ok_or(Error::NoSolution), "{m}");
    }
    assert!(primitive_root(&0) == Err(Error::ZeroModulus) && multiplicative_order(&1, &0) == Err(Error::ZeroModulus));
    assert!(panic_message(|| i8::MIN.factor().unwrap().divisors().count()).contains("overflow"));
}

#[test]
fn a_generator_modulo_a_prime_need_not_be_one_modulo_its_square() {
    assert_eq!([40_487, 40_487 * 40_487].map(|m: i64| primitive_root(&m)), [Ok(5), Ok(10)]);
    let unfactored = ((Integer::ONE << 521) - 1) * ((Integer::ONE << 607) - 1);
    assert_eq!(primitive_root(&unfactored), Err(Error::NoSolution));
}

#[test]
fn in_other_domains() {
    fn check<T: Factorize + std::fmt::Debug>(m: T, classes: impl Iterator<Item = T>) {
        let (factors, modulus) = (m.factor().unwrap(), Modulus::new(m.clone()).unwrap());
        let (mut units, mut divisors) = (0, Vec::new());
        for a in classes {
            let a_to_the = |exponent: u32| modulus.residue(a.clone()).pow(exponent).unwrap();
            let order = gcd(&a, &m).is_unit().then(|| (1..).find(|&exponent| a_to_the(exponent).is_one()).unwrap());
            assert_eq!(multiplicative_order(&a, &m).ok(), order.map(Integer::from));
            units += u32::from(order.is_some());
            divisors.extend(Some(gcd(&a, &m)).filter(|divisor| !divisors.contains(divisor)));
        }
        assert_eq!((factors.totient(), factors.divisors().count()), (units.into(), divisors.len()));
        assert!(factors.divisors().all(|divisor| divisors.contains(&divisor)));
    }
    check(Gaussian::new(0, -10), (0..100).map(|at| Gaussian::new(at / 10, at % 10)));
    check(Eisenstein::new(6, 0), (0..36).map(|at| Eisenstein::new(at / 6, at % 6)));
    let classes = (0..81).map(|at| field(3).polynomial([at, at / 3, at / 9, at / 27]));
    check(field(3).parse("2x^4 + 2x^2").unwrap(), classes);
}

#[test]
fn results_are_written_as_in_a_book() {
    let of_integers = [-40, 40, 1, -1].map(|n| n.factor().unwrap().to_string());
    assert_eq!(of_integers, ["-1 * 2^3 * 5", "2^3 * 5", "1", "-1"]);
    assert_eq!(field(5).parse("2x^3 + 4x^2 + 2x").unwrap().factor().unwrap().to_string(), "2 * x * (x + 1)^2");
    assert_eq!(parse::<Eisenstein>("2+2w").factor().unwrap().to_string(), "(1+w) * 2");
    assert_eq!(extended_gcd(&231, &130).to_string(), "gcd = 1, s = -9, t = 16");
    assert_eq!(format!("{:>12}", crt([(2, 3), (3, 5)]).unwrap()), "  8 (mod 15)");
    assert_eq!(solve_diophantine(&6, &10, &4).unwrap().to_string(), "(4, -2) + k * (5, -3)");
}
