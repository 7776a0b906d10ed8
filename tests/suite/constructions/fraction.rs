//! Rational numbers against plain arithmetic and against searches.

use euclidean_domain::*;
use proptest::prelude::*;

use crate::plain::Plain;
use crate::support::{for_all, panic_message, parse, square};

fn fraction(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Fraction {
    Fraction::new(numerator.into(), denominator.into()).unwrap()
}

#[test]
fn on_i8_only_the_result_must_fit() {
    let parts = [i8::MIN, -127, -6, -1, 0, 1, 4, 126, 127];
    let fit = |x: Fraction| x.to_string().parse::<Fraction<i8>>();
    let values: Vec<Fraction<i8>> = square(&parts).filter_map(|(a, b)| Fraction::new(a, b).ok()).collect();
    for (x, y) in square(&values) {
        let [a, b, c, d] =
            [x.numerator(), x.denominator(), y.numerator(), y.denominator()].map(|&part| i32::from(part));
        assert_eq!(x.cmp(&y), (a * d).cmp(&(c * b)));
        assert!(fit(fraction(a * d + c * b, b * d)).ok().is_none_or(|sum| sum == x + y));
        assert!(fit(fraction(a * d - c * b, b * d)).ok().is_none_or(|difference| difference == x - y));
        assert!(fit(fraction(a * c, b * d)).ok().is_none_or(|product| product == x * y));
        assert!(c == 0 || fit(fraction(a * d, b * c)).ok().is_none_or(|quotient| quotient == x / y));
    }
    assert_eq!([Fraction::new(i8::MIN, -1), Fraction::new(i8::MIN, -2)], [Err(Error::Overflow), Ok(64.into())]);
    assert!(panic_message(|| Fraction::from(100i8) + 100).contains("overflow"));
    assert_eq!(Fraction::new(-2i8, 1).unwrap().pow(7), Fraction::from(i8::MIN));
    assert!(Fraction::new(1, 0).unwrap_err().to_string().contains("denominator is zero"));
}

/// Parts at the borders of words, and neighbours that agree in any number of leading bits.
#[test]
fn the_order_is_that_of_the_cross_products() {
    let mut parts = vec![Integer::ONE, Integer::from(3).pow(50), Integer::from(7).pow(170), Integer::from(5).pow(300)];
    parts.extend([63, 64, 128, 512].into_iter().flat_map(|bits| [-1, 0, 1].map(|near| (Integer::ONE << bits) + near)));
    for a in &parts {
        for b in &parts {
            let mut others = vec![fraction(a, b), fraction(0, 1), fraction(b, a), fraction(a + 2, b)];
            for shift in [1, 2, 58, 60, 61, 62, 63, 64, 65, 200] {
                others.extend([-1, 1].map(|near| fraction((a << shift) + a * near, b << shift)));
                others.push(fraction(a + (a >> shift), b + 1));
            }
            for (x, y) in others.into_iter().map(|y| (fraction(a, b), y)) {
                for (x, y) in [(-&x, -&y), (-&x, y.clone()), (x, y)] {
                    let expected = (x.numerator() * y.denominator()).cmp(&(y.numerator() * x.denominator()));
                    assert_eq!([x.cmp(&y), y.cmp(&x).reverse()], [expected; 2], "{x} {y}");
                }
            }
        }
    }
}

#[test]
fn long_neighbours_are_ordered() {
    // On both sides of the length from which only the first columns of the products are tried.
    for exponent in [5100, 5300] {
        let (a, b) = (Integer::from(3).pow(exponent), Integer::from(3).pow(exponent) + 2);
        let x = fraction(&a, &b);
        assert!(
            [fraction(&a + 2, &b + 2), fraction(&a, &b - 1), fraction(&b, &a >> 9)].iter().all(|y| x < *y && -y < -&x)
        );
    }
}

/// Common factors of one, of a word and of more, between parts of any lengths.
#[test]
fn the_operators_agree_with_cancelling_at_the_end() {
    let (word, odd) = (Integer::from(u64::MAX), Integer::from(7).pow(170));
    let parts = [1.into(), 12.into(), &word - 1, &word + 1, &word * &word, &odd * &word, odd * 6, word];
    let mut values = vec![fraction(0, 1)];
    for (index, a) in parts.iter().enumerate() {
        values.extend(
            parts.iter().skip(index % 2).step_by(2).map(|b| fraction(if index % 3 == 0 { -a } else { a.clone() }, b)),
        );
    }
    values.extend([fraction(u128::MAX, u128::MAX - 1), fraction(u128::MAX - 2, u128::MAX - 3)]);
    let huge = fraction(Integer::from(3).pow(42_000), 14);
    for x in values.iter().chain([&huge]) {
        for y in values.iter().step_by(if *x == huge { 8 } else { 1 }) {
            let [a, b, c, d] = [x.numerator(), x.denominator(), y.numerator(), y.denominator()];
            assert_eq!([x + y, x - y], [fraction(a * d + c * b, b * d), fraction(a * d - c * b, b * d)]);
            assert_eq!(x * y, fraction(a * c, b * d));
            assert!(c.is_zero() || x / y == fraction(a * d, b * c));
        }
    }
}

#[test]
fn rounding_and_inverses_agree_with_floats_on_all_of_i8() {
    for (numerator, denominator) in square(&Vec::from_iter(i8::MIN..=i8::MAX)) {
        let Ok(x) = Fraction::new(numerator, denominator) else { continue };
        let value = f64::from(numerator) / f64::from(denominator);
        assert_eq!([x.floor(), x.ceil()].map(f64::from), [value.floor(), value.ceil()]);
        assert!(*x.numerator() == i8::MIN || x.abs().to_f64() == value.abs());
        let inverse = Fraction::new(denominator, numerator);
        assert_eq!(x.inverse(), if numerator == 0 { Err(Error::NotInvertible) } else { inverse });
    }
}

#[test]
fn primitives_mix_with_fractions_over_integer() {
    let mut x = Fraction::from_integer(u128::MAX) / u128::MAX / -6;
    assert_eq!([&x + 1, &x - 2u8, &x * 4i64], [fraction(5, 6), fraction(-13, 6), fraction(-2, 3)]);
    x *= 3;
    assert_eq!(format!("{x:?}"), "Fraction(-1, 2)");
    assert_eq!(&Polynomial::x() * &x - &x, parse("1/2 - x/2"));
}

#[test]
fn without_canonical_associates_equal_fractions_are_equal() {
    let new = |a: i32, b: i32| Fraction::new(Plain::<_, false>(a), Plain(b)).unwrap();
    assert!(new(1, -2) == new(-3, 6) && new(1, 2) != new(1, -2) && new(4, -2).denominator().is_one());
}

/// The literals here are the stored format: they must keep parsing.
#[test]
fn text() {
    assert_eq!(["-3/4", " (6) / -8 ", "(−3/4)"].map(parse::<Fraction<i8>>), [Fraction::new(-3, 4).unwrap(); 3]);
    for text in ["(1+2i)/3", "-i", "i/(2+i)", "3-i"] {
        assert_eq!(parse::<Fraction<Gaussian>>(text).to_string(), text);
    }
    for (text, at) in [("1/", 2), ("/2", 0), ("1/2/3", 3), ("1+i/2", 0), ("1/2+i", 2), ("0.5", 1), ("−1/(2", 5)] {
        assert!(
            matches!(text.parse::<Fraction<Gaussian>>(), Err(Error::Parse { position, .. }) if position == at),
            "{text}"
        );
    }
}

#[test]
fn continued_fractions_and_best_approximations() {
    for (numerator, denominator) in (-30..30).flat_map(|a| (1..20).map(move |b| (a, b))) {
        let x = Fraction::new(numerator, denominator).unwrap();
        let quotients: Vec<i32> = x.continued_fraction().collect();
        assert!(quotients[1..].iter().all(|&q| q > 0) && (quotients.len() == 1 || quotients.last() > Some(&1)));
        for (len, convergent) in (1..).zip(x.convergents()) {
            let folded = quotients[..len]
                .iter()
                .rev()
                .map(|&q| Fraction::from(q))
                .reduce(|tail, q| q + Fraction::<i32>::one() / tail);
            assert_eq!(Some(convergent), folded);
        }
        assert_eq!(x.convergents().last(), Some(x));
        for most in [1, 2, 3, 7] {
            let near = (1..=most)
                .flat_map(|d| [0, 1].map(|up| Fraction::new((numerator * d).div_euclid(denominator) + up, d).unwrap()));
            assert_eq!(
                x.limit_denominator(&most).ok(),
                near.min_by_key(|&y| ((x - y).max(y - x), *y.denominator(), y))
            );
        }
    }
}

#[test]
fn reconstruction_finds_what_a_search_finds() {
    for (residue, modulus) in (1..80i32).flat_map(|m| (0..m).map(move |r| (r, m))) {
        let most = ((modulus - 1) / 2).isqrt();
        let mut pairs = (1..=most).flat_map(|d| (-most..=most).map(move |n| (n, d)));
        let found = pairs.find(|&(n, d)| gcd(&d, &modulus) == 1 && (n - residue * d) % modulus == 0);
        let expected = found.map(|(n, d)| fraction(n, d)).ok_or(Error::NoSolution);
        assert_eq!(reconstruct_fraction(&(residue - modulus).into(), &(-modulus).into()), expected);
    }
    let (x, modulus) = (fraction(-Integer::from(3).pow(9000), Integer::from(5).pow(6000)), Integer::ONE << 29_000);
    assert_eq!(
        reconstruct_fraction(&(mod_inverse(x.denominator(), &modulus).unwrap() * x.numerator()), &modulus),
        Ok(x)
    );
    let [one, ten] = [1, 10].map(Integer::from);
    assert!(matches!(reconstruct_fraction_within(&one, &ten, &5.into(), &one), Err(Error::InvalidArgument(_))));
}

#[test]
fn floats_go_in_exactly_and_come_out_rounded() {
    let edges = [0.0, 5e-324, f64::MIN_POSITIVE, 1.0 - f64::EPSILON / 2.0, 1.0, f64::MAX.next_down()].map(f64::to_bits);
    for_all(300, prop_oneof![0..f64::MAX.to_bits(), proptest::sample::select(edges.to_vec())], |bits| {
        let [low, high] = [bits, bits + 1].map(|bits| Fraction::<Integer>::try_from(f64::from_bits(bits)).unwrap());
        let (middle, nudge) = ((&low + &high) * fraction(1, 2), (&high - &low) * fraction(1, 1001));
        let found = [low, high, &middle - &nudge, &middle + &nudge, middle].map(|x| x.to_f64().to_bits());
        assert_eq!(found, [bits, bits + 1, bits, bits + 1, bits + bits % 2]);
    });
    let beyond = (Integer::ONE << 1024) - (Integer::ONE << 970);
    assert_eq!([fraction(&beyond - 1, 1), fraction(beyond, -1)].map(|x| x.to_f64()), [f64::MAX, f64::NEG_INFINITY]);
    assert!(Fraction::<Integer>::try_from(f64::NAN).is_err());
}
