//! Towers of constructions: text comes back equal, no `Result` panics, and fixed widths agree with `Integer`.
//!
//! Each tower costs a copy of the generic code, so there are few, and each has many moduli and values.

use std::fmt::{Debug, Display};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::str::FromStr;

use euclidean_domain::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{field, for_all, panic_message, parse};

type Call<'a> = (&'static str, &'a dyn Fn() -> Result<String, Error>);
type Answers = Vec<(&'static str, Result<String, Error>)>;

fn text<T: Display>(values: &[T]) -> String {
    values.iter().map(|value| format!("{value}; ")).collect()
}

/// What the functions that return `Result` make of four values.
fn answers<T: EuclideanDomain + Display + Debug>(values: &[T]) -> Answers {
    let [a, b, c, d] = values else { unreachable!() };
    let matrix = Matrix::from_rows([[a.clone(), b.clone()], [c.clone(), d.clone()]]).unwrap();
    let class = |class: Congruence<T>| text(&[class.residue, class.modulus]);
    let inverses = |values: &[T], moduli: &[T]| {
        let inverses = mod_inverse_each(values, moduli)?.into_iter();
        Ok(text(&Vec::from_iter(inverses.map(|inverse| inverse.map_or("none".into(), |x| x.to_string())))))
    };
    let calls: [Call<'_>; 23] = [
        ("gcd_each", &|| Ok(text(&gcd_each(&values[..2], &values[2..])?))),
        ("lcm_each", &|| Ok(text(&lcm_each(&values[..2], &values[2..])?))),
        ("extended_gcd_each", &|| Ok(text(&extended_gcd_each(&values[..2], &values[2..])?))),
        ("mod_inverse_each", &|| inverses(&values[..2], &values[2..])),
        ("mod_inverse_each with one modulus", &|| inverses(values, &values[3..])),
        ("mod_inverse", &|| Ok(mod_inverse(a, b)?.to_string())),
        ("mod_inverse_many", &|| Ok(text(&mod_inverse_many(&values[..2], c)?))),
        ("mod_pow", &|| Ok(mod_pow(a, 5, b)?.to_string())),
        ("negative mod_pow", &|| Ok(mod_pow(a, -2, b)?.to_string())),
        ("is_congruent", &|| Ok(is_congruent(a, b, c)?.to_string())),
        ("solve_congruence", &|| solve_congruence(a, b, c).map(class)),
        ("solve_diophantine", &|| solve_diophantine(a, b, c).map(|all| text(&[all.x, all.y, all.x_step, all.y_step]))),
        ("crt", &|| crt([(a.clone(), b.clone()), (c.clone(), d.clone())]).map(class)),
        ("gcd_many", &|| Ok(gcd_many::<T>(values)?.to_string())),
        ("lcm_many", &|| Ok(lcm_many::<T>(&values[..2])?.to_string())),
        ("extended_gcd_many", &|| Ok(text(&extended_gcd_many(&values[..3])?.coefficients))),
        ("Fraction::new", &|| Ok(text(&<[T; 2]>::from(Fraction::new(a.clone(), b.clone())?.into_parts())))),
        ("determinant", &|| Ok(matrix.determinant()?.to_string())),
        ("rank", &|| Ok(matrix.rank()?.to_string())),
        ("inverse", &|| Ok(matrix.inverse()?.to_string())),
        ("hermite_form", &|| Ok(matrix.hermite_form()?.to_string())),
        ("invariant_factors", &|| Ok(text(&matrix.invariant_factors()?))),
        ("solve", &|| Ok(text(&matrix.solve(&values[1..3])?.solution))),
    ];
    let answer = |(name, call): Call<'_>| {
        (name, catch_unwind(AssertUnwindSafe(call)).unwrap_or_else(|_| panic!("{name} panics")))
    };
    calls.map(answer).into()
}

fn assert_agree(narrow: Answers, wide: Answers) {
    for ((name, narrow), (_, wide)) in narrow.into_iter().zip(wide) {
        assert!(narrow == wide || (wide.is_ok() && narrow == Err(Error::Overflow)), "{name}: {narrow:?}, {wide:?}");
    }
}

fn assert_stored<T: FromStr<Err: Debug> + Display + PartialEq + Debug + Stored>(value: &T) {
    assert_eq!(&parse::<T>(&value.to_string()), value);
    #[cfg(feature = "serde")]
    assert_eq!(&serde_json::from_str::<T>(&serde_json::to_string(value).unwrap()).unwrap(), value);
}

#[cfg(feature = "serde")]
trait Stored: serde::Serialize + serde::de::DeserializeOwned {}
#[cfg(feature = "serde")]
impl<T: serde::Serialize + serde::de::DeserializeOwned> Stored for T {}
#[cfg(not(feature = "serde"))]
trait Stored {}
#[cfg(not(feature = "serde"))]
impl<T> Stored for T {}

/// Four lists of up to three lists of up to two numbers.
fn digits(number: impl Strategy<Value = i64>) -> impl Strategy<Value = Vec<Vec<Vec<i64>>>> {
    vec(vec(vec(number, 0..3), 0..4), 4)
}

fn near_the_limit() -> impl Strategy<Value = i64> {
    prop_oneof![4 => -2..3i64, 1 => 3_999_999_998..4_000_000_002i64]
}

fn over_q<T: EuclideanDomain + From<i64>>(coefficients: &[i64]) -> Polynomial<Fraction<T>> {
    Polynomial::new(coefficients.iter().map(|&value| T::from(value).into()))
}

fn polynomials<K: Field>(digits: &[Vec<Vec<i64>>], coefficient: impl Fn(&[i64]) -> K) -> Vec<Polynomial<K>> {
    digits.iter().map(|value| Polynomial::new(value.iter().map(|part| coefficient(part)))).collect()
}

#[test]
fn polynomials_and_their_fractions_modulo_any_integer() {
    // The last passes Fermat's test to every base that is coprime to it.
    let moduli = [1, 2, 6, 7, 9, i128::MAX, 6_000_307 * 12_000_613 * 18_000_919].map(Integer::from);
    for_all(300, (select(moduli.to_vec()), digits(-3..4i64), 0..32u32), |(modulus, digits, bare)| {
        let (modulus, scale) = (Modulus::new(modulus).unwrap(), if bare % 3 == 0 { 6_000_307 } else { 1 });
        let mut values = polynomials(&digits, |part| modulus.residue((part.iter().sum::<i64>() * scale).into()));
        let constants = polynomials(&digits, |part| Residue::zero() + part.iter().sum::<i64>());
        (0..4).filter(|at| bare.min(15) >> at & 1 == 1 && bare < 20).for_each(|at| values[at] = constants[at].clone());
        answers(&values);
        answers(&values.into_iter().map(Fraction::from).collect::<Vec<_>>());
    });
}

#[test]
fn polynomials_modulo_a_polynomial() {
    let moduli = ["1", "x^2 + 1", "x^2 + 2", "x^2", "x^3 + 2x + 1"].map(|text| field(3).parse(text).unwrap());
    for_all(60, (select(moduli.to_vec()), digits(0..3i64)), |(modulus, digits)| {
        let ring = Modulus::new(modulus.clone()).unwrap();
        let values = polynomials(&digits, |part| ring.residue(field(3).polynomial(part.to_vec())));
        let (_, gcd) = answers(&values).into_iter().find(|(name, _)| *name == "gcd_many").unwrap();
        let has_modulus = values.iter().any(|value| value.coefficient(0).modulus().is_some());
        assert_eq!(gcd.is_ok(), modulus.is_prime() || !has_modulus);
    });
}

#[test]
fn a_number_field_on_fixed_widths() {
    fn values<T: EuclideanDomain + From<i64> + Debug>(
        digits: &[Vec<Vec<i64>>],
    ) -> Vec<Residue<Polynomial<Fraction<T>>>> {
        let field = Modulus::new(over_q::<T>(&[-2, 0, 1])).unwrap();
        digits.iter().map(|value| field.residue(over_q(value.first().map_or(&[], |part| part)))).collect()
    }
    for_all(60, digits(near_the_limit()), |digits| {
        assert_agree(answers(&values::<i64>(&digits)), answers(&values::<Integer>(&digits)));
    });
    let [a, b, c] = values::<i64>(&[0, -1, 1].map(|step| vec![vec![4_000_000_000 + step]])).try_into().unwrap();
    let matrix = Matrix::from_rows([[a.clone(), b.clone()], [c.clone(), a.clone()]]).unwrap();
    assert_eq!((matrix.determinant(), matrix.rank()), (Ok(Residue::one()), Ok(2)));
    let line = Polynomial::interpolate([(&a, &a), (&b, &b), (&c, &c)]).unwrap();
    assert_eq!(line, Polynomial::x());
}

#[test]
fn polynomials_over_rational_functions() {
    type Tower<T> = Polynomial<Fraction<Polynomial<Fraction<T>>>>;
    fn values<T: EuclideanDomain + From<i64>>(digits: &[Vec<Vec<i64>>]) -> Vec<Tower<T>> {
        polynomials(digits, |part| Fraction::new(over_q(part), over_q(&[part.len() as i64, 1])).unwrap())
    }
    for_all(12, digits(near_the_limit()), |digits| {
        let (narrow, wide) = (values::<i64>(&digits), values::<Integer>(&digits));
        narrow.iter().for_each(assert_stored);
        assert_stored(&Matrix::from_rows([wide.clone()]).unwrap());
        assert_agree(answers(&narrow), answers(&wide));
    });
}

#[test]
fn a_composite_modulus_of_any_ring_is_refused() {
    fn inverts<T: EuclideanDomain + Debug>(modulus: T) -> bool {
        let one = Polynomial::from(Modulus::new(modulus).unwrap().residue(T::one()));
        mod_inverse(&one, &(Polynomial::x() + &one)).is_ok()
    }
    assert_eq!([2, 3, 5].map(|n| inverts(Gaussian::new(n, 0i64))), [false, true, false]);
    let seven = Modulus::new(Integer::from(7)).unwrap();
    let quadratic = |constant: i32| Polynomial::new([constant, 0, 1].map(|value| seven.residue(value.into())));
    assert_eq!([1, 3].map(|constant| inverts(quadratic(constant))), [true, false]);
    assert_eq!([1, 4].map(|constant| inverts(over_q::<i64>(&[constant, 0, 0, 0, 1]))), [true, false]);
}

#[test]
fn a_coefficient_of_another_modulus_is_noticed() {
    let [ours, theirs] = [1u32, 3].map(|step| Modulus::new((Integer::ONE << 100) + step).unwrap());
    let long = |last: &Modulus<Integer>| Polynomial::new((0..40).map(|at| [&ours, last][at / 39].residue(1.into())));
    assert!(panic_message(|| long(&theirs) * long(&ours)).contains("cannot mix"));
    assert!(matches!(is_congruent(&long(&theirs), &long(&ours), &long(&ours)), Err(Error::InvalidArgument(_))));
}

#[test]
fn powers_that_would_outgrow_the_memory_are_refused_and_small_ones_are_not() {
    let (q, huge) = (over_q::<Integer>, 10u64.pow(18));
    assert_eq!(mod_pow(&q(&[1, 1]), huge, &q(&[-2, 0, 1])), Err(Error::OutOfMemory));
    assert_eq!(Modulus::new(q(&[-2, 0, 1])).unwrap().residue(q(&[1, 1])).pow(-1i64 << 40), Err(Error::OutOfMemory));
    assert_eq!(mod_pow(&q(&[0, 1]), huge, &q(&[1; 11])), Ok(q(&[0, 1])));
    assert_eq!(mod_pow(&q(&[1, 1]), huge, &q(&[0, 0, 1])), Ok(q(&[1, huge as i64])));
    let series = mod_pow(&q(&[1, 1]), huge, &q(&[0, 1]).pow(40)).unwrap();
    assert_eq!(series.coefficient(39), (0..39u64).map(|k| Fraction::from_integer(huge - k) / (k + 1)).product());
    let function = Fraction::new(q(&[0, 1]), q(&[1, 1])).unwrap();
    for message in [
        panic_message(|| q(&[1, 1]).pow(1_000_000)),
        panic_message(|| q(&[2]).pow(4_000_000_000)),
        panic_message(|| function.pow(4_000_000_000)),
    ] {
        assert!(message.contains("2^31 bits"), "{message}");
    }
    assert_eq!(q(&[-1]).pow(4_000_000_001), q(&[-1]));
}

#[test]
fn one_long_coefficient_does_not_lengthen_the_others() {
    let (ones, long) = (over_q::<Integer>(&[1; 5]), Fraction::from(Integer::ONE << 500_000));
    let dense = over_q::<Integer>(&[1; 5000]);
    for long in [long.clone(), long.inverse().unwrap()] {
        assert_eq!((&dense + &long) * &ones, &dense * &ones + &ones * &long);
    }
    let x = Polynomial::x().pow(5000);
    assert_eq!(((&x + &long) * (&x + Fraction::one())).coefficient(5000), long + 1);
}
