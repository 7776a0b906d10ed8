//! `batch_gcd`, `remainders`, `Product` and `Sum` against single calls and folds from the left.

use std::fmt::Debug;
use std::iter::{Product, Sum};

use euclidean_domain::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::plain::Plain;
use crate::support::{field, for_all, integer, parse, point, polynomial, square};

fn left_product<T: EuclideanDomain>(factors: &[T]) -> T {
    factors.iter().cloned().fold(T::one(), T::mul)
}

fn single_gcds<T: EuclideanDomain>(values: &[T]) -> Vec<T> {
    let others = |index: usize| left_product(&values[..index]) * left_product(&values[index + 1..]);
    values.iter().enumerate().map(|(index, value)| gcd(value, &others(index))).collect()
}

fn check_remainders<T: EuclideanDomain + Debug>(value: &T, mut moduli: Vec<T>) {
    moduli.retain(|modulus| !modulus.is_zero());
    assert_eq!(remainders(value, &moduli), Ok(moduli.iter().map(|modulus| value.div_rem(modulus).1).collect()));
}

/// Lists whose values share factors, and a long value that is near a multiple of some of them.
fn check_domain<T: EuclideanDomain + Debug>(cases: u32, short: BoxedStrategy<T>, long: BoxedStrategy<T>) {
    for_all(cases, (vec(short.clone(), 0..9), short, long), |(mut values, shared, long)| {
        values.iter_mut().step_by(3).for_each(|value| *value = value.clone() * shared.clone());
        assert_eq!(batch_gcd(&values), Ok(single_gcds(&values)));
        check_remainders(&(long.clone() * left_product(&values[..values.len() / 2]) - T::one()), values.clone());
        check_remainders(&long, values.iter().cycle().take(5 * values.len()).cloned().collect());
    });
}

#[test]
fn every_domain_agrees_with_single_calls() {
    check_domain(40, integer(3), integer(50_000));
    check_domain(20, integer(3000), integer(60_000));
    check_domain(20, point(300, Gaussian::new), point(6000, Gaussian::new));
    check_domain(20, point(300, Eisenstein::new), point(6000, Eisenstein::new));
    check_domain(10, point(200, QuadraticInteger::<-7>::new), point(6000, QuadraticInteger::new));
    check_domain(10, point(100, QuadraticInteger::<19>::new), point(6000, QuadraticInteger::new));
    for prime in [2, 998_244_353] {
        check_domain(20, polynomial(prime, 20), polynomial(prime, 300));
    }
    let own = |bits| integer(bits).prop_map(Plain::<Integer>).boxed();
    check_domain(20, own(100), own(30_000));
    let fraction = || (integer(40), 1..99i32).prop_map(|(a, b)| Fraction::new(a, b.into()).unwrap());
    check_domain(20, fraction().boxed(), fraction().boxed());
    let over_q = |len| vec(fraction(), 0..len).prop_map(Polynomial::new).boxed();
    check_domain(5, over_q(4), over_q(30));
}

/// Halves are ties of the nearest quotient, which a reduction in stages must settle as one division does.
#[test]
fn ties_are_settled_alike() {
    let moduli = Vec::from_iter((1..300).map(|k| Gaussian::<Integer>::new((2 * k).into(), (2 * (k % 5)).into())));
    let half = |modulus: &Gaussian| Gaussian::new(&modulus.re / 2, &modulus.im / 2);
    check_remainders(&(left_product(&moduli).pow(2) + half(&moduli[77])), moduli);
}

#[test]
fn long_lists_of_integers() {
    for_all(1, vec(integer(9000), 100), |mut values| {
        values.retain(|value| !value.is_zero());
        values[50] = &values[3] * &values[70];
        let all = left_product(&values);
        assert_eq!(batch_gcd(&values), Ok(values.iter().map(|value| gcd(value, &(&all / value))).collect()));
        check_remainders(&-(&all * &all + 12345), values[..3].to_vec());
        check_remainders(&(1 - all), values);
    });
}

#[test]
fn on_fixed_widths_only_the_answers_have_to_fit() {
    let edges = [i8::MIN, -127, -2, -1, 0, 1, 6, 64, 127];
    for (a, b) in square(&edges) {
        for list in edges.iter().map(|&c| vec![a, b, c]).chain([vec![a, b], vec![a], vec![]]) {
            let wide = single_gcds(&Vec::from_iter(list.iter().map(|&value| i32::from(value))));
            let fitting = wide.into_iter().map(|gcd| i8::try_from(gcd).or(Err(Error::Overflow)));
            assert_eq!(batch_gcd(&list), fitting.collect());
            let single = |&modulus: &i8| i32::from(a).checked_rem_euclid(modulus.into()).map(|rest| rest as i8);
            assert_eq!(remainders(&a, &list), list.iter().map(|m| single(m).ok_or(Error::ZeroModulus)).collect());
        }
    }
    assert_eq!(batch_gcd(&[i128::MAX; 50]), Ok(vec![i128::MAX; 50]));
    let cancelling = [i64::MAX, i64::MAX, -i64::MAX].map(Fraction::from);
    assert_eq!(cancelling.iter().sum::<Fraction<i64>>(), cancelling[0]);
}

#[test]
fn bare_constants_take_the_field_of_the_others() {
    let bare = |value: usize| std::iter::repeat_n(FpPolynomial::one(), value).sum::<FpPolynomial>();
    let over = |prime, text| field(prime).parse(text).unwrap();
    assert_eq!(batch_gcd(&[bare(3), over(3, "2*x"), bare(2)]), Ok(["x", "x", "1"].map(|text| over(3, text)).into()));
    assert_eq!(batch_gcd(&[bare(6), bare(10), bare(7)]), Ok(single_gcds(&[bare(6), bare(10), bare(7)])));
    assert_eq!(remainders(&over(3, "x"), &[bare(3)]), Err(Error::ZeroModulus));
    assert_eq!(remainders(&bare(5), &[over(3, "x")]).unwrap()[0].field(), Some(field(3)));
    assert_eq!(remainders(&bare(5).pow(3000), &[bare(1), -bare(1)]), Ok(vec![bare(0); 2]));

    let (two, composite) = (Residue::<i64>::one() + Residue::one(), Modulus::new(6).unwrap());
    let refusals = [
        remainders(&bare(5), &[bare(2)]).err(),
        remainders(&over(3, "x"), &[over(5, "x")]).err(),
        batch_gcd(&[over(3, "x"), bare(1), over(5, "x")]).err(),
        batch_gcd(&[two.clone(), two.clone()]).err(),
        batch_gcd(&[composite.residue(2), two]).err(),
        remainders(&composite.residue(5), &[composite.residue(2)]).err(),
    ];
    assert!(refusals.iter().all(|error| matches!(error, Some(Error::InvalidArgument(_)))), "{refusals:?}");
}

fn check_folds<T: EuclideanDomain + Debug + Sum + Product>(items: Vec<T>) {
    assert_eq!(items.iter().cloned().sum::<T>(), items.iter().cloned().fold(T::zero(), T::add));
    assert_eq!(items.iter().cloned().product::<T>(), left_product(&items));
}

#[test]
fn balanced_folds_agree_with_those_from_the_left() {
    let nonzero = |bits| integer(bits).prop_map(|value| value | 1);
    for_all(30, vec(integer(3000), 0..12), check_folds);
    for_all(10, vec(nonzero(64), 0..600), check_folds);
    for_all(10, vec(point(200, Gaussian::new), 0..20), check_folds);
    for_all(20, vec(prop_oneof![polynomial(7, 30), Just(-FpPolynomial::one())], 0..20), check_folds);
    let fraction = (nonzero(2000), nonzero(2000)).prop_map(|(a, b)| Fraction::new(a, b).unwrap());
    for_all(5, vec(fraction.clone(), 0..40), check_folds);
    for_all(3, vec(vec(fraction, 0..3).prop_map(Polynomial::new), 0..9), check_folds);
    let factorial: Integer = (1..=25).product();
    assert_eq!(factorial, parse::<Integer>("15511210043330985984000000"));
}

/// Without their field, 1/x and 1/(x + 2) cannot be added to each other.
#[test]
fn bare_fractions_are_added_in_the_field_of_a_long_sum() {
    let (zero, one, modulus) = (Residue::<i64>::zero(), Residue::<i64>::one(), Modulus::new(7).unwrap());
    let inverse = |constant| Fraction::from(Polynomial::new([constant, one.clone()])).inverse().unwrap();
    let long = Fraction::from(Polynomial::new(vec![modulus.residue(3); 200]));
    let terms = [long, inverse(zero), inverse(&one + &one)];
    assert_eq!(terms.iter().sum::<Fraction<_>>(), &terms[0] + &terms[1] + &terms[2]);
}
