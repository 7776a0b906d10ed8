//! The 21 norm-Euclidean quadratic rings, and the residue symbols.

use std::collections::HashSet;

use euclidean_domain::*;
use fastrand::Rng;

use crate::domain::properties::{check_gcd, check_samples};
use crate::plain::smallest_s;
use crate::support::{grid, parse, square};

fn random<const D: i32>(rng: &mut Rng, bits: u32) -> QuadraticInteger<D> {
    QuadraticInteger::new(rng.i128(-1 << bits..1 << bits), rng.i128(-1 << bits..1 << bits))
}

/// Whether x > 0, from its trace and its norm.
fn is_positive<const D: i32>(x: &QuadraticInteger<D>) -> bool {
    if x.signed_norm().is_positive() { (x + x.conj()).a.is_positive() } else { x.b.is_positive() }
}

fn check_division<const D: i32>() {
    let number = |a: i32, b: i32| QuadraticInteger::<D>::new(a, b);
    for modulus in [number(2, 0), number(-7, 0), number(3, 2), number(1, -1)] {
        let side = i32::try_from(modulus.norm()).unwrap().min(14);
        let mut classes = HashSet::new();
        for value in (0..side * side).map(|at| number(at / side, at % side)) {
            let (quotient, remainder) = value.div_rem(&modulus);
            assert!(
                quotient * &modulus + &remainder == value && remainder.norm() < modulus.norm(),
                "{value} by {modulus}"
            );
            assert_eq!((&value + &modulus * number(-5, 3)) % &modulus, remainder);
            let mut others = (0..9).map(|at| &remainder + &modulus * number(at / 3 - 1, at % 3 - 1));
            assert!(D > 0 || others.all(|other| other.norm() >= remainder.norm()));
            classes.insert(remainder);
        }
        assert!(modulus.norm() > 14 && !modulus.b.is_zero() || modulus.norm() == classes.len());
    }
}

fn check_ring<const D: i32>() {
    check_division::<D>();
    let (mut rng, theta) = (Rng::with_seed(D as u64), QuadraticInteger::<D>::new(0, 1));
    let mut samples = vec![0.into(), 1.into(), theta.clone(), 6.into(), random(&mut rng, 3), random(&mut rng, 40)];
    check_samples(&samples, smallest_s);
    samples.extend(QuadraticInteger::fundamental_unit().map(|unit| unit.pow(9) * random(&mut rng, 2)));
    for (bits, common) in [(2, 0), (3, 2), (4, 1), (5, 30), (90, 0), (60, 60)] {
        let [a, b, c] = [bits, bits, common].map(|bits| random::<D>(&mut rng, bits));
        samples.push(a.clone());
        check_gcd(&a, &a.conj(), smallest_s);
        let (a, b) = (a * &c, b * &c);
        check_gcd(&a, &b, smallest_s);
        let lattice = Matrix::from_rows([&a * &theta, &b * &theta, a.clone(), b.clone()].map(|x| [x.a, x.b])).unwrap();
        let form = lattice.hermite_form().unwrap();
        assert_eq!(gcd(&a, &b).norm(), &form[(0, 0)] * &form[(1, 1)]);
    }
    for x in samples.iter().filter(|x| !x.is_zero()) {
        assert_eq!(parse::<QuadraticInteger<D>>(&x.to_string()), *x);
        if let Some(unit) = QuadraticInteger::<D>::fundamental_unit() {
            let (y, squared) = (x.canonical(), |x: &QuadraticInteger<D>| x * x);
            assert!(is_positive(&y) && !is_positive(&(squared(&y.conj()) - squared(&y))));
            assert!(
                is_positive(&(unit.pow(4) * squared(&y.conj()) - squared(&y)))
                    && is_positive(&(&unit - 1))
                    && unit.is_unit()
            );
            assert_eq!([(x * unit.pow(21)).canonical(), (-x * unit.conj().pow(6)).canonical()], [y.clone(), y]);
        }
    }
    for x in [QuadraticInteger::<D>::from(2 * 3 * 5 * 7 * 11 * 13 * 17 * D), random(&mut rng, 20) * 4 + 2] {
        let Factorization { unit, factors } = x.factor().unwrap();
        assert!(unit.is_unit() && factors.iter().all(|(prime, _)| prime.is_prime() && *prime == prime.canonical()));
        assert_eq!(
            factors.iter().map(|(prime, exponent)| prime.pow(*exponent)).product::<QuadraticInteger<D>>() * unit,
            x
        );
    }
}

macro_rules! rings {
    ($($name:ident: $($d:literal)*;)*) => {$(
        #[test]
        fn $name() {
            $(check_ring::<$d>();)*
        }
    )*};
}

rings! {
    imaginary_rings: -11 -7 -3 -2 -1;
    rings_of_a_square_root: 2 3 6 7 11 19;
    rings_with_halves: 5 13 17 21 29 33 37 41 57 73;
}

#[test]
fn far_quotients_and_huge_units() {
    for (numerator, denominator) in [(13, 37), (7030, 20011), (20, 57)] {
        let divisor = QuadraticInteger::<19>::from(denominator);
        assert!((QuadraticInteger::new(0, numerator) % &divisor).norm() < divisor.norm());
    }
    let x = QuadraticInteger::<2>::fundamental_unit().unwrap().pow(100_000) * 3;
    assert_eq!([x.canonical(), x.conj().canonical(), gcd(&x, &6.into())], [3, 3, 3].map(QuadraticInteger::from));
}

#[test]
fn matrices_residues_and_logarithms() {
    crate::constructions::matrix::check_domain(3, |rng| random::<7>(rng, 2));
    assert_eq!(crt::<QuadraticInteger<-2>>([]), Ok(Congruence { residue: 0.into(), modulus: 1.into() }));
    let (base, modulus) = (QuadraticInteger::<7>::new(2, 1), QuadraticInteger::from(5 * 5 * 29));
    let power = mod_pow(&base, 1234, &modulus).unwrap();
    assert_eq!(power, base.pow(1234) % &modulus);
    assert_eq!(Modulus::new(modulus.clone()).unwrap().residue(base.clone()).pow(1234).unwrap().value(), power);
    let exponent = discrete_log(&base, &power, &modulus).unwrap();
    assert!(exponent <= 1234 && mod_pow(&base, exponent, &modulus) == Ok(power));
}

#[test]
fn two_rings_are_those_of_gaussian_and_eisenstein() {
    for (a, b) in square(&grid(2, |a, b| Eisenstein::new(Integer::from(a), b.into()))) {
        let [x, y] = [a.clone(), b.clone()].map(QuadraticInteger::from);
        assert_eq!([Eisenstein::from(&x * &y), gcd(&x, &y).into()], [&a * &b, gcd(&a, &b)]);
    }
    assert_eq!(Gaussian::from(QuadraticInteger::from(Gaussian::new(1, -2)).canonical()).to_string(), "2+i");
}

#[test]
fn text() {
    assert_eq!(
        ["1 + 2*sqrt(7)", "(2√7+1)", "(2+4√(7))/2"].map(parse::<QuadraticInteger<7>>),
        [(); 3].map(|()| QuadraticInteger::new(1, 2))
    );
    assert_eq!(
        [(0, 1), (1, -2), (-2, 3)].map(|(a, b)| QuadraticInteger::<-7>::new(a, b).to_string()),
        ["(1+√-7)/2", "-√-7", "(-1+3√-7)/2"]
    );
    for (text, at) in
        [("1+√50", 3), ("√7", 1), ("(2+√5)/2", 6), ("(1+√5)/3", 7), ("1+√5/2", 0), ("sqrt(5", 6), ("√5√5", 2), ("i", 0)]
    {
        assert!(
            matches!(text.parse::<QuadraticInteger<5>>(), Err(Error::Parse { position, .. }) if position == at),
            "{text}"
        );
    }
    let fraction = Fraction::new(QuadraticInteger::<-7>::new(0, 1), 3.into()).unwrap();
    assert_eq!(parse::<Fraction<QuadraticInteger<-7>>>(&fraction.to_string()), fraction);
}

/// The product of Euler's criterion over the primes of the modulus, as a remainder by each.
fn check_symbol<T: Factorize<Norm = Integer> + std::fmt::Debug>(
    values: &[T],
    order: u8,
    symbol: fn(&T, &T) -> Result<T, Error>,
) {
    for modulus in values {
        if gcd(&modulus.norm(), &order.into()) != 1 {
            assert!(symbol(&T::one(), modulus).is_err());
            continue;
        }
        let primes = modulus.factor().unwrap().factors;
        for a in values.iter().step_by(5) {
            let of_prime = |prime: &T| {
                let found = symbol(a, prime).unwrap();
                assert_eq!(
                    mod_pow(a, (prime.norm() - 1) / order, prime),
                    Ok(found.div_rem(prime).1),
                    "{a:?}, {prime:?}"
                );
                found
            };
            let each = primes.iter().flat_map(|(prime, exponent)| vec![of_prime(prime); *exponent as usize]);
            assert_eq!(symbol(a, modulus), Ok(each.fold(T::one(), T::mul)));
        }
    }
}

#[test]
fn residue_symbols_meet_eulers_criterion() {
    check_symbol(
        &[grid(5, Gaussian::new), vec![Gaussian::new(1_000_003, 77_778)]].concat(),
        4,
        Gaussian::quartic_symbol,
    );
    check_symbol(
        &[grid(5, Eisenstein::new), vec![Eisenstein::new(1_000_003, 77_778)]].concat(),
        3,
        Eisenstein::cubic_symbol,
    );
}
