//! `Integer` and `Fraction` in the places of num-bigint's and num-rational's types.

use euclidean_domain::bounds::{HasRoots, IntegerOperand, Primitive, ValueOrRef};
use euclidean_domain::{Error, Fraction, Integer, Matrix, Modulus, One, Polynomial, Zero, mod_sqrt};
use num_traits::{Num, Signed};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::{field, for_all, integer, panic_message, parse, polynomial, square};

fn distance_to_a_multiple<N: Num + Signed + Clone + PartialOrd>(value: N, step: N) -> N {
    let rest = (value % step.clone()).abs();
    let other = step - rest.clone();
    if other < rest { other } else { rest }
}

#[test]
fn a_generic_function_runs_on_both_types() {
    assert_eq!(distance_to_a_multiple(Integer::from(-17), Integer::from(5)), 2);
    assert_eq!(distance_to_a_multiple::<Fraction>(parse("-7/4"), parse("2/3")), parse("1/4"));
    assert_eq!(distance_to_a_multiple::<Fraction<i8>>(parse("-7/4"), parse("2/3")), parse("1/4"));
}

#[test]
#[allow(clippy::op_ref)]
fn scalars_mix() {
    let (x, f) = (Polynomial::<Fraction>::x(), field(7).parse("x").unwrap());
    let (n, q, m): (Integer, Fraction, Matrix<Fraction>) = (6.into(), parse("3/4"), parse("[[1/4, 2]]"));
    assert_eq!([(&x * &x + 1).derivative(), 2 * &x, (1 - &x) / 2u8], ["2x", "2x", "1/2 - x/2"].map(parse));
    assert_eq!([(&f + 1).pow(1), 8 * &f - u128::MAX], ["x + 1", "x - 3"].map(|text| field(7).parse(text).unwrap()));
    assert_eq!([&n * &q, &q + &n, n.clone() % q.clone(), &q % &2u8], ["9/2", "27/4", "0", "3/4"].map(parse));
    assert_eq!([&m * 2, m.clone() * 2u64], [parse("[[1/2, 4]]"), parse("[[1/2, 4]]")]);
    assert_eq!([(&n + &1).abs(), &7u8 * &n, &n << &1usize, [1i64, 2].iter().sum()], [7, 42, 12, 3]);
    let modulo_five = Polynomial::new([0, 1].map(|c| Modulus::new(5).unwrap().residue(c)));
    assert_eq!((modulo_five * 7 + 5).to_string(), "2x");
    assert_eq!(Polynomial::<Fraction<i8>>::x() + -128, parse("x - 128"));
}

/// Each of these lines leaves a type to the compiler.
#[test]
#[allow(clippy::op_ref)]
fn the_right_side_is_still_inferred() {
    let (mut n, mut q) = (Integer::from(7), Fraction::new(1i64, 2).unwrap());
    n += &1.into();
    q *= &"4/3".parse().unwrap();
    assert_eq!([&n % &3.into(), n.clone() - &One::one(), (n - 9).abs()], [2, 7, 1]);
    assert_eq!((&q + &Zero::zero() + 1).into_parts(), (5, 3));
    assert!(q < 1.into() && q != Zero::zero());
    assert_eq!(num_traits::Pow::pow(Integer::from(2), 10), 1024);
    #[cfg(not(feature = "any-exponent"))]
    assert_eq!(num_traits::Pow::pow(Integer::from(2), 10u8.into()), 1024);
}

/// A program may have given the numbers operands of its own, or bounds that name references.
#[test]
fn operators_of_other_crates_still_fit() {
    struct Dozen;
    impl std::ops::BitXor<&Dozen> for Integer {
        type Output = Self;

        fn bitxor(self, _: &Dozen) -> Self {
            self ^ 12
        }
    }
    fn square<N>(value: &N) -> N
    where
        for<'a> &'a N: std::ops::Mul<&'a N, Output = N>,
    {
        value * value
    }
    let mut n = Integer::ONE;
    n ^= &Dozen;
    assert_eq!((square::<Integer>(&n), square::<Fraction>(&parse("2/3"))), (169.into(), parse("4/9")));
}

#[test]
fn the_bounds_can_be_named() {
    fn is_root<K: HasRoots>(f: &Polynomial<K>, point: impl ValueOrRef<K>) -> bool {
        f.roots().unwrap().contains(&point.into_value())
    }
    fn shifted_root<P: Primitive>(shift: P, modulus: impl IntegerOperand<u8>) -> Fraction {
        Fraction::from(Integer::from(mod_sqrt(2, modulus).unwrap()) + shift) / shift
    }
    assert!(is_root(&parse("2x - 1"), Fraction::ratio(1, 2).unwrap()));
    assert_eq!(shifted_root(2i128, 7u8), parse("5/2"));
}

#[test]
fn logarithms_lie_between_two_powers() {
    for_all(300, (integer(90), 0..40u32, -1..=1i8), |(base, exponent, nudge)| {
        let value = base.abs().pow(exponent) + nudge;
        for base in [base, 2.into(), 10.into()] {
            let found = value.checked_ilog(&base).map(|log| log as u32);
            assert_eq!(found.is_some(), value > 0 && base > 1);
            assert!(found.is_none_or(|log| base.pow(log) <= value && value < base.pow(log + 1)));
        }
        assert_eq!([value.checked_ilog2(), value.checked_ilog10()], [2, 10].map(|base| value.checked_ilog(base)));
    });
    assert!(panic_message(|| Integer::ZERO.ilog10()).contains("positive"));
}

#[test]
fn decimals_are_read_exactly() {
    let same = [("-2.375", "-19/8"), (".5", "1/2"), ("4.", "4"), ("1e-3", "1/1000"), ("2.5E+4", "25000")];
    let more = [("(−1_0.2_5)", "-41/4"), ("1.5/0.25", "6"), ("0x1e5", "485"), ("1e2/3", "100/3"), ("-0.0", "0")];
    for (decimal, fraction) in same.into_iter().chain(more) {
        assert_eq!(parse::<Fraction>(decimal).to_string(), fraction);
    }
    let refused = [("1.2.3", 3), (".", 1), ("1.e", 3), ("1e999999999999", 2), ("0e-1000001", 3), ("1. 5", 3)];
    for (text, at) in refused.into_iter().chain([("1._5", 2), ("1e3.5", 3), ("1.5 + 2", 4), ("0x1.8", 1)]) {
        assert!(matches!(text.parse::<Fraction>(), Err(Error::Parse { position, .. }) if position == at), "{text}");
    }
    assert_eq!(["0.001", "1.25000"].map(str::parse::<Fraction<i8>>), [Err(Error::Overflow), Fraction::new(5, 4)]);
    assert!(matches!("1.0/0.0".parse::<Fraction>(), Err(Error::InvalidArgument(_))));
    assert_eq!(parse::<Matrix<Fraction>>("[0.5 -1e-1; 2. 3]"), parse("[[1/2, -1/10], [2, 3]]"));
    let polynomials = [("0.5x^2 - 1e-2*x + 2.5e+1", "x^2/2 - x/100 + 25"), ("x/0.5", "2x"), ("1e2", "100")];
    for (text, exact) in polynomials.into_iter().chain([("2e-3", "2x - 3"), ("0.5e + 1", "x/2 + 1")]) {
        assert_eq!(parse::<Polynomial<Fraction>>(text), parse(exact));
    }
}

#[test]
fn decimals_are_written_as_the_formatter_writes_exact_floats() {
    for_all(500, (-5000..5000, 0..8u32, 0..7u32), |(numerator, twos, places)| {
        let expected = format!("{:.*}", places as usize, f64::from(numerator) / f64::from(1 << twos));
        let unsigned_zero = expected.strip_prefix('-').filter(|rest| rest.parse() == Ok(0.0));
        assert_eq!(Fraction::new(numerator, 1 << twos).unwrap().to_decimal(places), unsigned_zero.unwrap_or(&expected));
    });
    for_all(100, (integer(200), 0..70u32), |(digits, places)| {
        let decimal = Fraction::ratio(digits, Integer::from(10).pow(places)).unwrap();
        assert_eq!(parse::<Fraction>(&decimal.to_decimal(places)), decimal);
    });
}

#[test]
fn a_composition_has_the_values_of_both_in_turn() {
    let rational = || vec(-9..9i64, 0..7).prop_map(|coefficients| Polynomial::from_integers(coefficients) / 3);
    for_all(60, (rational(), rational(), integer(80)), |(f, g, point)| {
        let point = Fraction::from(point);
        assert_eq!(f.compose(&g).evaluate(&point), f.evaluate(g.evaluate(&point)));
        assert_eq!((&f * &g).leading_coefficient(), f.leading_coefficient() * g.leading_coefficient());
    });
    let prime = (1 << 61) - 1;
    for_all(60, (polynomial(prime, 20), polynomial(prime, 6), any::<u64>()), |(f, g, point)| {
        assert_eq!(f.compose(&g).evaluate(point), f.evaluate(g.evaluate(point)));
        assert_eq!(f.leading_coefficient(), f.coefficients().pop().unwrap_or(0));
    });
    let narrow = parse::<Polynomial<Fraction<i8>>>;
    assert_eq!(narrow("x^2 - 100x").compose(&narrow("x + 100")), narrow("x^2 + 100x"));
}

#[test]
fn checked_operators_fail_only_if_the_answer_does_not_fit() {
    use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedNeg, CheckedRem, CheckedSub};

    let parts = [i8::MIN, -127, -6, 0, 1, 64, 126, i8::MAX];
    let values: Vec<Fraction<i8>> = square(&parts).filter_map(|(n, d)| Fraction::new(n, d).ok()).collect();
    let wide = |x: &Fraction<i8>| Fraction::new(i64::from(*x.numerator()), i64::from(*x.denominator())).unwrap();
    for (x, y) in square(&values) {
        let (a, b) = (wide(&x), wide(&y));
        let divided = [(!b.is_zero()).then(|| a / b), (!b.is_zero()).then(|| a - b * (a / b).trunc())];
        let expected = [Some(a + b), Some(a - b), Some(a * b), divided[0], divided[1], Some(-a)];
        let found = [x.checked_add(&y), x.checked_sub(&y), x.checked_mul(&y), x.checked_div(&y), x.checked_rem(&y)];
        let fitting = expected.map(|result| result?.to_string().parse().ok());
        assert!(found.into_iter().chain([x.checked_neg()]).eq(fitting), "{x}, {y}");
        assert_eq!([x.round(), x.trunc()].map(i64::from), [a.round(), a.trunc()]);
    }
}

#[cfg(feature = "num-bigint-04")]
mod against_num {
    use num_bigint_04::BigInt;
    use num_rational::Ratio;
    use num_traits::{FromPrimitive, Inv, ToPrimitive};

    use super::*;

    fn fraction() -> impl Strategy<Value = Fraction> {
        let denominator = prop_oneof![integer(150), (1..3).prop_map(Integer::from)];
        (integer(150), denominator).prop_filter_map("a zero denominator", |(n, d)| Fraction::new(n, d).ok())
    }

    fn theirs(value: &Fraction) -> Ratio<BigInt> {
        parse(&value.to_string())
    }

    #[test]
    fn bits_and_limbs() {
        for_all(500, (integer(300), 0..400u64, any::<bool>()), |(mut ours, index, value)| {
            let mut theirs = BigInt::from(&ours);
            ours.set_bit(index, value);
            theirs.set_bit(index, value);
            assert_eq!(BigInt::from(&ours), theirs);
            assert_eq!(
                (ours.to_limbs(), ours.count_ones() as u64),
                (theirs.to_u64_digits().1, theirs.magnitude().count_ones())
            );
        });
    }

    #[test]
    fn fractions() {
        for_all(300, (fraction(), fraction(), 2..=36u32), |(x, y, radix)| {
            let (a, b) = (theirs(&x), theirs(&y));
            let ours =
                [x.trunc().into(), x.round().into(), x.to_integer().into(), x.fract(), x.signum(), x.abs_sub(&y)];
            let expected = [a.trunc(), a.round(), a.to_integer().into(), a.fract(), a.signum(), a.abs_sub(&b)];
            assert_eq!(ours.each_ref().map(theirs), expected);
            assert_eq!(
                [x.is_integer(), x.is_positive(), x.is_negative()],
                [a.is_integer(), a.is_positive(), a.is_negative()]
            );
            assert_eq!((x.to_i64(), x.to_u128(), ToPrimitive::to_f64(&x)), (a.to_i64(), a.to_u128(), a.to_f64()));
            if !y.is_zero() {
                assert_eq!([theirs(&(&x % &y)), theirs(&(&y).inv())], [&a % &b, b.inv()]);
            }
            let text = format!("{}/{}", a.numer().to_str_radix(radix), a.denom().to_str_radix(radix));
            assert_eq!(Fraction::from_str_radix(&text, radix), Ok(x));
        });
        for_all(300, any::<f64>(), |float| {
            assert_eq!(Fraction::from_f64(float).as_ref().map(theirs), Ratio::from_f64(float));
            assert_eq!(Fraction::<Integer>::from_f64(float).and_then(|x| x.to_f32()), Some(float as f32));
        });
        assert_eq!([Fraction::<i8>::from_u64(128), Fraction::from_i64(-128)], [None, Some(i8::MIN.into())]);
        // Its nearest `f64` lies half way between two `f32`s.
        assert_eq!(
            Fraction::from_integer((1u64 << 60) + (1 << 36) + 1).to_f32(),
            Some(((1u64 << 60) + (1 << 37)) as f32)
        );
    }

    #[cfg(feature = "any-exponent")]
    #[test]
    fn powers() {
        use num_traits::Pow;

        for_all(100, (fraction(), -9..9i64), |(x, exponent)| {
            let (n, natural) = (x.numerator(), exponent.unsigned_abs());
            let expected = Integer::from(Pow::pow(BigInt::from(n), natural));
            let found =
                [Pow::pow(n, natural), Pow::pow(n, &(natural as u8)), Pow::pow(n.clone(), &Integer::from(natural))];
            assert!(found.iter().all(|power| *power == expected));
            assert!(x.is_zero() || theirs(&Pow::pow(&x, exponent)) == Pow::pow(theirs(&x), exponent));
        });
        assert_eq!(Pow::pow(Integer::from(-1), u128::MAX), -1);
        assert_eq!(Pow::pow(Fraction::new(-1i8, 2).unwrap(), -7), i8::MIN.into());
        assert!(panic_message(|| Pow::pow(Integer::from(2), u64::MAX)).contains("2^34"));
        assert!(panic_message(|| Pow::pow(Fraction::from(3i64), i32::MAX)).contains("overflow"));
    }
}
