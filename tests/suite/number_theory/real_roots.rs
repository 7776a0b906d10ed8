//! Real roots, against Sturm's chain and against changes of sign.

use std::ops::Bound::{Excluded, Included};

use euclidean_domain::{Effort, Error, Fraction, Integer, One, Polynomial, Zero, gcd};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::{for_all, parse};

type Rational = Polynomial<Fraction>;

/// The number of distinct roots above `low` and up to `high`, by Sturm's theorem.
fn sturm_count(f: &Rational) -> impl Fn(&Fraction, &Fraction) -> usize {
    let square_free = f / gcd(f, &f.derivative());
    let mut chain = vec![square_free.clone(), square_free.derivative()];
    while let [.., a, b] = &chain[..]
        && !b.is_zero()
    {
        chain.push(-(a % b));
    }
    let changes = move |point: &Fraction| {
        let values: Vec<Fraction> = chain.iter().map(|g| g.evaluate(point)).filter(|value| !value.is_zero()).collect();
        values.windows(2).filter(|pair| &pair[0] * &pair[1] < Fraction::zero()).count()
    };
    move |low, high| changes(low) - changes(high)
}

/// Each listed decimal stands for as many roots as round to it, and there are no others.
fn check(f: &Rational, places: u32) {
    let (roots, count) = (f.real_roots(places).unwrap(), sturm_count(f));
    let (far, scale) = (Fraction::from(Integer::ONE << 200), Integer::from(10).pow(places));
    assert_eq!([roots.len(), f.count_real_roots(..).unwrap()], [count(&-&far, &far); 2], "{f}");
    assert!(roots.is_sorted());
    for alike in roots.chunk_by(PartialEq::eq) {
        let (digits, half) = (&alike[0] * &scale, Fraction::ratio(1, &scale * 2).unwrap());
        let (low, high) = (&alike[0] - &half, &alike[0] + &half);
        let [at_low, at_high] = [&low, &high].map(|end| usize::from(f.evaluate(end).is_zero()));
        let (closed, open) = (count(&low, &high) + at_low, count(&low, &high) - at_high);
        assert!(digits.is_integer());
        assert_eq!(alike.len(), if digits.floor().is_even() { closed } else { open }, "{f}");
        assert_eq!(f.count_real_roots(low.clone()..=high.clone()), Ok(closed));
        assert_eq!(f.count_real_roots((Excluded(low), Excluded(high))), Ok(open));
    }
}

#[test]
fn products_with_repeated_rational_and_close_roots_match_sturm() {
    let factor = prop_oneof![
        vec(-9..=9i64, 1..5),
        (-41..41i64, prop_oneof![Just(2), Just(20), Just(3)]).prop_map(|(p, q)| vec![p, q]),
        (-3..40i64, 1..5i64).prop_map(|(square, scale)| vec![-square, 0, scale]),
        (1..4i64).prop_map(|gap| vec![1_000_000_000_000 - gap, -4_000_000_000_000, 4_000_000_000_000]),
    ];
    for_all(120, (vec((factor, 1..3u32), 1..4), 0..4u32, any::<bool>()), |(factors, places, is_even)| {
        let f: Rational =
            factors.into_iter().map(|(factor, power)| Rational::from_integers(factor).pow(power)).product();
        if !f.is_zero() {
            check(&if is_even { f.compose(&parse("x^2")) } else { f }, places.pow(3));
        }
    });
}

#[test]
fn the_hard_families_match_sturm() {
    let x = Rational::x();
    let wilkinson: Rational = (1..=12).map(|root| &x - root).product();
    let chebyshev =
        (1..13).fold([Rational::one(), x.clone()], |[earlier, last], _| [last.clone(), 2 * &x * last - earlier]);
    let mignotte = |degree| x.pow(degree) - (1000 * &x - 1).pow(2) * 2;
    let extreme =
        ["1e-50*x^3 - x + 1e-50", "x^2 - 2e-60", "x^4 - 2e50*x^2 + 1", "400x^2 - 9", "400x^2 - 1", "7"].map(parse);
    for f in [&wilkinson + parse::<Fraction>("1e-9"), wilkinson, mignotte(15), mignotte(16)]
        .into_iter()
        .chain(chebyshev)
        .chain(extreme)
    {
        [1, 40].into_iter().for_each(|places| check(&f, places));
    }
}

#[test]
fn a_long_root_has_the_digits_of_the_integer_root() {
    let root = &parse::<Rational>("x^3 - 2").real_roots(3000).unwrap()[0];
    let scale = Integer::from(10).pow(3000);
    assert_eq!(root * &scale, Fraction::from(((scale.pow(3) * 16u8).cbrt() + 1) / 2));
}

#[test]
fn what_cannot_be_done_is_refused() {
    let (f, one) = (parse::<Rational>("x^3 - 4x + 1"), Fraction::one());
    assert!(matches!(Rational::zero().real_roots(1), Err(Error::InvalidArgument(_))));
    assert_eq!(f.real_roots(u32::MAX), Err(Error::GaveUp));
    assert_eq!(f.real_roots_with(10_000, Effort::with_limit(1_000_000)), Err(Error::GaveUp));
    assert_eq!(f.count_real_roots((Included(&one), Included(&-&one))), Ok(0));
}
