//! Fields, and the polynomials over each of them.

use std::fmt::Debug;

use euclidean_domain::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::domain::properties::{Tested, check_gcd, check_samples};
use crate::plain::{Plain, plain_loop, smallest_s};
use crate::support::{all_polynomials, field, for_all, integer, parse};

type Rational = Polynomial<Fraction>;

impl<K: Field> Field for Plain<K> {}

/// The determinant of Sylvester's matrix, by expansion.
fn sylvester<K: Field>(a: &[K], b: &[K]) -> K {
    fn expand<K: Field>(rows: &[Vec<K>], columns: &[usize]) -> K {
        let Some((row, below)) = rows.split_first() else { return K::one() };
        let minor = |at: usize| expand(below, &[&columns[..at], &columns[at + 1..]].concat());
        let terms = (0..columns.len()).filter(|&at| !row[columns[at]].is_zero());
        terms.fold(
            K::zero(),
            |sum, at| if at % 2 == 0 { K::add } else { K::sub }(sum, row[columns[at]].clone() * minor(at)),
        )
    }
    let size = a.len() + b.len() - 2;
    let shifted = |f: &[K], by: usize| {
        (0..size)
            .map(|at| (f.len() - 1 + by).checked_sub(at).and_then(|at| f.get(at)).cloned().unwrap_or_else(K::zero))
            .collect()
    };
    let rows: Vec<Vec<K>> =
        (0..b.len() - 1).map(|by| shifted(a, by)).chain((0..a.len() - 1).map(|by| shifted(b, by))).collect();
    expand(&rows, &Vec::from_iter(0..size))
}

/// `values` are distinct, and the first is zero.
fn check_field<K: Field + Tested>(values: [K; 5]) {
    check_samples(&values[..4], plain_loop);
    let shapes: [&[usize]; 5] = [&[0], &[2], &[3, 1], &[4, 0, 2], &[1, 4, 3, 2]];
    let polynomials = shapes.map(|indices| Polynomial::new(indices.iter().map(|&index| values[index].clone())));
    check_samples(&polynomials, smallest_s);
    for (a, b) in crate::support::square(&polynomials[1..]) {
        assert_eq!((&a * &b).evaluate(&values[3]), a.evaluate(&values[3]) * b.evaluate(&values[3]));
        assert_eq!((&a * &b).derivative(), a.derivative() * &b + &a * b.derivative());
        assert_eq!(a.resultant(&b), sylvester(a.coefficients(), b.coefficients()));
    }
    let pairs = || values.iter().map(|point| (point.clone(), polynomials[4].evaluate(point)));
    assert_eq!(Polynomial::interpolate(pairs()).as_ref(), Ok(&polynomials[4]));
    let (points, values): (Vec<_>, Vec<_>) = pairs().unzip();
    assert_eq!(Polynomial::interpolate(points.iter().zip(&values)).as_ref(), Ok(&polynomials[4]));
    assert!(Polynomial::interpolate(pairs().chain(pairs().take(1))).unwrap_err().to_string().contains("repeated"));
}

fn residues<T: EuclideanDomain + Debug>(modulus: T, values: [T; 5]) -> [Residue<T>; 5] {
    let modulus = Modulus::new(modulus).unwrap();
    values.map(|value| modulus.residue(value))
}

fn secp256k1() -> Integer {
    (Integer::ONE << 256) - (Integer::ONE << 32) - 977
}

#[test]
fn the_rational_numbers_and_a_users_field() {
    let values = ["0", "1", "-3/4", "5", "7/2"].map(parse::<Fraction>);
    check_field(values.clone().map(Plain::<_>));
    check_field(values);
}

#[test]
fn gaussian_fractions() {
    check_field(["0", "1", "(1+i)/2", "-3i", "2/(2+i)"].map(parse::<Fraction<Gaussian>>));
}

#[test]
fn rational_functions() {
    let pairs = [["0", "1"], ["1", "1"], ["x", "2x + 1"], ["3", "x^2"], ["x^2 + 1", "1"]];
    let values =
        pairs.map(|pair| pair.map(|text| field(7).parse(text).unwrap())).map(|[a, b]| Fraction::new(a, b).unwrap());
    check_samples(&values, plain_loop);
    assert_eq!(values.each_ref().map(Fraction::to_string), ["0", "1", "4x/(x + 4)", "3/x^2", "x^2 + 1"]);
    let one = Fraction::<FpPolynomial>::one();
    assert_eq!(&one / (&one + &one), Fraction::from(field(7).polynomial([4])));
}

#[test]
fn prime_fields_and_bytes() {
    check_field(residues(secp256k1(), [0, 1, -2, 5, 9].map(|value| Integer::from(value).pow(151))));
    let bytes = ["0", "1", "x^7 + x", "x + 1", "x^5"].map(|text| field(2).parse(text).unwrap());
    let bytes = residues(field(2).parse("x^8 + x^4 + x^3 + x + 1").unwrap(), bytes);
    assert_eq!(Polynomial::new(bytes[1..].to_vec()).to_string(), "x^5*y^3 + (x + 1)*y^2 + (x^7 + x)*y + 1");
    check_field(bytes);
}

#[test]
fn the_field_of_a_cube_root() {
    let values = residues(parse::<Rational>("x^3 - 2"), ["0", "1", "x", "x^2/2 - 1", "x + 1"].map(parse));
    assert_eq!(values[4].inverse().unwrap().to_string(), "1/3*x^2 - 1/3*x + 1/3");
    check_samples(&values, plain_loop);
}

fn without_kernels<K: Field>(f: &Polynomial<K>) -> Polynomial<Plain<K>> {
    Polynomial::new(f.coefficients().iter().cloned().map(Plain))
}

fn check_kernels<K: Field + Tested>(a: &Polynomial<K>, b: &Polynomial<K>) {
    let (x, y, Bezout { gcd: g, s, t }) = (without_kernels(a), without_kernels(b), extended_gcd(a, b));
    assert_eq!(
        extended_gcd(&x, &y),
        Bezout { gcd: without_kernels(&g), s: without_kernels(&s), t: without_kernels(&t) }
    );
    assert_eq!((gcd(a, b), without_kernels(&(a * b)), Plain(a.resultant(b))), (g, &x * &y, x.resultant(&y)));
}

#[test]
fn the_kernels_over_q_match_the_plain_loop() {
    let fraction = (integer(70), integer(4)).prop_map(|(a, b)| Fraction::new(a, b | 1).unwrap());
    let rational = |len: usize| vec(fraction.clone(), 0..len).prop_map(Polynomial::new);
    for_all(60, (rational(6), rational(6), rational(4)), |(a, b, common)| {
        check_kernels(&a, &b);
        check_kernels(&(a * &common), &(b * common));
    });
    // Modulo the first prime, the second or both, these lose a degree or gain a common factor.
    let [first, second] = [57, 87].map(|gap| Fraction::from((Integer::ONE << 62) - gap));
    let [x, common] = ["x", "x^2 - 3/2"].map(parse::<Rational>);
    for unlucky in [&first * &second, first, second] {
        for a in [&x + &unlucky, &x * &unlucky + Fraction::one()] {
            check_gcd(&a, &x, smallest_s);
            check_gcd(&(&a * &common), &(&x * &common), smallest_s);
            check_gcd(&(&a * &common), &(a * &x), smallest_s);
        }
    }
    // The coefficients are short, and yet the resultant is the first prime.
    check_gcd(&parse::<Rational>("x^2 - 57"), &parse("x - 2147483648"), smallest_s);
}

/// With numerators of up to `words` words, and denominators up to `most`.
fn random_rational(rng: &mut fastrand::Rng, len: usize, words: usize, most: u64) -> Rational {
    Polynomial::new((0..len).map(|_| {
        let limbs: Vec<u64> = (0..words).map(|_| rng.u64(..)).collect();
        Fraction::new((Integer::from_limbs(&limbs) + 1) * rng.i8(-3..4), rng.u64(1..=most).into()).unwrap()
    }))
}

#[test]
fn arithmetic_over_q_matches_that_of_single_fractions() {
    let rng = &mut fastrand::Rng::with_seed(2);
    let check = |a: &Rational, b: &Rational, point: Fraction| {
        let (x, y, (quotient, remainder)) = (without_kernels(a), without_kernels(b), a.div_rem(b));
        assert_eq!((without_kernels(&quotient), without_kernels(&remainder)), x.div_rem(&y));
        assert_eq!(without_kernels(&(a * b)), &x * y);
        assert_eq!(Plain(a.evaluate(&point)), x.evaluate(Plain(point)));
    };
    for (words, most) in [(0, 1), (0, 12), (1, 1), (2, 1000), (0, u64::MAX)] {
        for (a_len, b_len) in [(3, 2), (7, 1), (8, 2), (6, 4), (9, 8), (14, 6), (20, 3)] {
            let [a, b] = [a_len, b_len - 1].map(|len| random_rational(rng, len, words, most));
            let point = Fraction::new(rng.i8(..).into(), rng.u64(1..=most.max(6)).into()).unwrap();
            let b = b + Rational::x().pow(b_len as u32 - 1) * parse::<Fraction>(["1", "-1", "-12/5"][a_len % 3]);
            check(&a, &b, point.clone());
            check(&(a * &b), &b, point);
        }
    }
    // Long enough for a packed division, which succeeds, fails late, or finds a quotient that outgrows its slots.
    let [a, b] = [45, 45].map(|len| random_rational(rng, len, 0, 1) + Rational::x().pow(45));
    check(&(&a * &b), &b, parse("-5/6"));
    check(&(&a * &b + parse::<Rational>("x^2 - x")), &b, parse("7"));
    let [rising, falling] = ["x + 1", "x - 1"].map(|text| parse::<Rational>(text).pow(40));
    assert_eq!((&rising * &falling).div_rem(&falling), (rising, Rational::zero()));
    // One coefficient stands out.
    check(&(a + parse::<Fraction>("2/3").pow(5000)), &parse("2x^3 + x^2 - x/3 + 1"), parse("1/2"));
}

#[test]
fn long_coefficients_over_q_match_the_plain_loop() {
    let rng = &mut fastrand::Rng::with_seed(3);
    for (lens, words) in [([2, 2, 2], 40), ([4, 3, 2], 5), ([5, 2, 3], 5), ([9, 3, 1], 1), ([3, 3, 1], 20)] {
        let [a, b, common] = lens.map(|len| random_rational(rng, len, words, 3));
        check_kernels(&(&a * &common), &(&b * &common));
        check_kernels(&b, &a);
    }
    // The degrees of the remainders drop by more than one.
    let long = Fraction::from(Integer::from(3).pow(200));
    let [a, b] = ["x^7 + 2x^4 + x", "3x^6 + x^3 - 5"].map(parse::<Rational>);
    check_kernels(&(&a + &long), &(&b * &long + Fraction::one()));
    check_kernels(&b, &(a + long));
}

#[test]
fn short_inverses_over_q_do_not_wait_for_the_bound() {
    for (a, modulus) in [("x + 1", "x^5000 + 2"), ("x^2 + x + 1", "x^3001 + 2"), ("x^600 + x^300 + 1", "x^900 + 1")] {
        let [a, modulus] = [a, modulus].map(parse::<Rational>);
        let inverse = mod_inverse(&a, &modulus).unwrap();
        assert!((inverse * a % modulus).is_one());
    }
    // Consecutive continuants have the resultant ±1, far below its bound.
    let (mut a, mut b) = (Rational::one(), Rational::zero());
    for step in 0..30 {
        (a, b) = (&a * (Rational::x() + Fraction::from_integer(step)) + b, a);
    }
    let Bezout { gcd, s, t } = extended_gcd(&a, &b);
    assert!(gcd.is_one() && s.degree() < b.degree() && (s * a + t * b).is_one());
}

#[test]
fn the_gcd_over_a_number_field_matches_the_plain_loop() {
    let rng = &mut fastrand::Rng::with_seed(4);
    for (modulus, words, shared) in [("x^3 - 2", 0, 0), ("x^3 - 2", 0, 2), ("3x^2 + x/2 + 1", 1, 1)] {
        let field = Modulus::new(parse::<Rational>(modulus)).unwrap();
        let x = Polynomial::x() * field.residue(Rational::one());
        let mut random = |degree: u32, words| {
            x.pow(degree) + Polynomial::new((0..degree).map(|_| field.residue(random_rational(rng, 3, words, 3))))
        };
        let (a, common) = (random(3, 0), random(shared, words));
        // Modulo the first prime, or the second, the last two have too much in common.
        let [first, second] = [57, 87].map(|gap| Rational::from(Fraction::from((Integer::ONE << 62) - gap)));
        let near = |prime| (&x + field.residue(prime)) * (x.pow(3) + field.residue(Rational::x()));
        for b in [random(4, 0), near(first), near(second)] {
            let (a, b) = (&a * &x * &common, b * &common * field.residue(parse("x/2 + 3")));
            assert_eq!(without_kernels(&gcd(&a, &b)), gcd(&without_kernels(&a), &without_kernels(&b)));
        }
    }
    // Modulo the first prime the common factor is a constant.
    let field = Modulus::new(parse::<Rational>("x^2 + 1")).unwrap();
    let [one, i, prime] = ["1", "x", "4611686018427387847"].map(|text| field.residue(parse(text)));
    let (power, common) = (Polynomial::x().pow(4) * &one, Polynomial::new([one, prime]));
    assert_eq!(gcd(&((&power + i) * &common), &(power * &common)), common.canonical());
}

#[test]
fn the_kernels_of_finite_fields_match_the_plain_loop() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (prime, len) in [(998_244_353.into(), 11), (((1u64 << 61) - 1).into(), 20), (secp256k1(), 25)] {
        let modulus = Modulus::new(prime).unwrap();
        let [a, b, common] = [len, len + 1, 2]
            .map(|len| Polynomial::new((0..len).map(|_| modulus.residue(Integer::from(rng.u64(..)).pow(5)))));
        check_kernels(&a, &b);
        check_kernels(&(a * &common), &(b * common));
    }
    // Long enough for half-gcd and for Newton's division.
    let modulus = Modulus::new(Integer::from(i128::MAX)).unwrap();
    let [a, b, common] =
        [402, 230, 3].map(|len| Polynomial::new((0..len).map(|_| modulus.residue(rng.u128(..).into()))));
    let (a, b) = (a * &common, b * &common);
    let Bezout { gcd, s, t } = extended_gcd(&a, &b);
    assert!(gcd == common.canonical() && &s * &a + t * &b == gcd && (s * gcd).degree() < b.degree());
    assert_eq!((&a * &b + &common).div_rem(&b), (a, common));
}

#[test]
fn word_primes_agree_with_their_own_type() {
    for prime in [2, 5] {
        for (a, b) in crate::support::square(&all_polynomials(prime, 3)).step_by(if prime == 2 { 1 } else { 97 }) {
            let (f, [x, y]) = (&a * &a * &b, [&a, &b].map(Polynomial::from));
            assert_eq!(x.resultant(&y).value(), a.resultant(&b));
            if let Ok(Factorization { factors, .. }) = Polynomial::from(&f).factor() {
                let converted = factors.into_iter().map(|(prime, exponent)| (prime.try_into().unwrap(), exponent));
                assert_eq!(converted.collect::<Vec<(FpPolynomial, u32)>>(), f.factor().unwrap().factors);
                assert_eq!(f.roots(), Ok((0..prime).filter(|&point| f.evaluate(point) == 0).collect()));
                assert!(
                    f.degree() >= Some(prime as usize)
                        || field(prime).interpolate((0..prime).map(|at| (at, f.evaluate(at)))) == Ok(f)
                );
            } else {
                assert!(f.is_zero() && f.roots().is_err());
            }
        }
    }
}

fn check_factors<T: Factorize + Debug>(values: [Residue<T>; 5], exponent: u32) {
    let linear = |index: usize| Polynomial::x() - values[index].clone();
    let mut candidates =
        (0..125).map(|code| Polynomial::new([code % 5, code / 5 % 5, code / 25, 1].map(|index| values[index].clone())));
    let cubic = candidates.find(|f| f.roots().unwrap().is_empty()).unwrap();
    let f = linear(2).pow(exponent) * linear(3) * linear(0) * cubic.pow(2) * values[4].clone();
    let Factorization { unit, factors } = f.factor().unwrap();
    assert!(
        cubic.is_irreducible() && unit == values[4].clone().into() && factors.len() == 4 && factors[3] == (cubic, 2)
    );
    assert!([(linear(2), exponent), (linear(3), 1), (linear(0), 1)].iter().all(|factor| factors.contains(factor)));
    let roots = f.roots().unwrap();
    assert!(roots.len() == 3 && [0, 2, 3].iter().all(|&index| roots.contains(&values[index])));
}

#[test]
fn factoring_over_large_primes_and_extension_fields() {
    check_factors(residues(Integer::from(i128::MAX), [0, 1, -2, 5, 9].map(Integer::from)), 3);
    check_factors(residues(Gaussian::new(3, 0), ["0", "1", "i", "1+i", "-i"].map(parse)), 6);
    let bytes = ["0", "1", "x^7 + x", "x + 1", "x^5"].map(|text| field(2).parse(text).unwrap());
    check_factors(residues(field(2).parse("x^8 + x^4 + x^3 + x + 1").unwrap(), bytes), 4);
    let [x, modulus] = ["x", "x^5 + 2x + 1"].map(|text| Polynomial::from(field(3).parse(text).unwrap()));
    assert_eq!(discrete_log(&x, &mod_pow(&x, 200, &modulus).unwrap(), &modulus), Ok(200.into()));
}

#[test]
fn a_composite_modulus_is_named() {
    let [zero, one, three, five, _] = residues(15, [0, 1, 3, 5, 7]);
    let f = Polynomial::new([five, zero.clone(), one.clone()]);
    for error in [f.roots().err(), f.factor().err(), Polynomial::interpolate([(zero, one.clone()), (three, one)]).err()]
    {
        assert!(error.unwrap().to_string().contains("composite"));
    }
    let g = Polynomial::new([1, 3].map(|value| f.coefficient(2) * Modulus::new(15).unwrap().residue(value)));
    let (pair, system) = ([f.clone(), g.clone()], [(f.clone(), f.clone()), (g.clone(), g.clone())]);
    let errors =
        [mod_inverse(&g, &f).err(), crt(system).err(), gcd_many(&pair).err(), solve_diophantine(&f, &g, &f).err()];
    assert!(errors.iter().all(|error| error.unwrap().to_string().contains("composite")));
    assert!(Fraction::new(f.clone(), g).unwrap_err().to_string().contains("composite"));
    assert_eq!((f.is_prime(), FpPolynomial::try_from(&f)), (false, Err(Error::NotPrime(15))));
    assert_eq!((&f - &f).coefficient(0).modulus(), Some(15));
}

#[test]
fn on_a_fixed_width_only_the_answer_must_fit() {
    let [a, b] = ["100x + 100", "x - 1"].map(parse::<Polynomial<Fraction<i8>>>);
    assert_eq!((&a * &b).to_string(), "100x^2 - 100");
    assert_eq!(
        parse::<Polynomial<Fraction<i8>>>("100x^2 - 128x - 100").evaluate(Fraction::from(2)),
        Fraction::from(44)
    );
    assert_eq!((gcd(&a, &b), checked_extended_gcd(&a, &b)), (Polynomial::one(), None));
    assert_eq!(mod_inverse(&a, &b), Err(Error::Overflow));
}

/// The literals here are the stored format: they must keep parsing.
#[test]
fn text() {
    for text in ["1/2*x^2 - 3x + 5/7", "-x^3 + x - 1", "-1/2*x", "0", "-5"] {
        assert_eq!(parse::<Rational>(text).to_string(), text);
    }
    assert_eq!(parse::<Fraction<Gaussian>>("(1+i)/2").to_string(), "i/(1+i)");
    for text in ["(1+i)/3*x^2 - i*x + (2-i)", "(-1-i)*x - 3i/2"] {
        assert_eq!(parse::<Polynomial<Fraction<Gaussian>>>(text).to_string(), text);
    }
    for text in ["(x + 1)/(x^2 - 1/2)", "1/x", "1/2*x + 1", "(1/2)/x^2"] {
        assert_eq!(parse::<Fraction<Rational>>(text).to_string(), text);
    }
    assert_eq!(["T**2/2 + -3 t", "(1/2 x² − x − 2x + 0x^9)"].map(parse::<Rational>), ["1/2*x^2 - 3x"; 2].map(parse));
    for (text, at) in [
        ("", 0),
        ("x + y", 4),
        ("1/x", 2),
        ("x^-1", 2),
        ("x x", 2),
        ("0.5.x", 3),
        ("x +", 3),
        ("1-2-3", 1),
        ("x^99999999", 2),
    ] {
        assert!(matches!(text.parse::<Rational>(), Err(Error::Parse { position, .. }) if position == at), "{text}");
    }
    for_all(3000, r"[-+*/^() 0-2xi]{0,8}", |text| {
        if let Ok(f) = Polynomial::<Fraction<Gaussian>>::parse_with_max_degree(&text, 30) {
            assert_eq!(parse::<Polynomial<Fraction<Gaussian>>>(&f.to_string()), f);
        }
    });
}
