//! Two uses of lattice reduction: a polynomial from the digits of its root, and short Bézout coefficients.

use euclidean_domain::{Error, Fraction, Integer, Matrix, Polynomial, extended_gcd_many};

/// ∛2 + √3, without the point after the first digit.
const DIGITS: &str = "2991971857463750458294656948784";
const DEGREE: usize = 6;

/// The rows (0, …, 1, …, 0, value). A combination of them holds its coefficients, and then its value.
fn knapsack(values: &[Integer]) -> Matrix {
    let entry = |row: usize, column| if column < values.len() { (row == column).into() } else { values[row].clone() };
    Matrix::from_fn(values.len(), values.len() + 1, entry)
}

/// The coefficients of the minimal polynomial are short, and its value is nearly zero.
fn minimal_polynomial() -> Result<(), Error> {
    let (root, one): (Integer, _) = (DIGITS.parse()?, Integer::from(10).pow(DIGITS.len() as u32 - 1));
    let powers: Vec<Integer> =
        (0..=DEGREE as u32).map(|exponent| root.pow(exponent) * &one / one.pow(exponent)).collect();
    let basis = knapsack(&powers).lll_basis()?;
    let coefficient = |degree| Fraction::from(&basis[(0, degree)] * basis[(0, DEGREE)].signum());
    let polynomial: Polynomial<Fraction> = Polynomial::new((0..=DEGREE).map(coefficient));
    println!("∛2 + √3 is a root of {polynomial}");
    assert_eq!(polynomial, "x^6 - 9x^4 - 4x^3 + 27x^2 - 36x - 23".parse()?);
    Ok(())
}

/// With a heavy last column, all rows of the basis but the last end in zero, and that one in ± the weighted gcd.
fn short_coefficients() -> Result<(), Error> {
    let numbers = [763_836, 1_066_557, 113_192, 1_785_102, 1_470_060, 3_077_752, 114_793].map(Integer::from);
    let basis = knapsack(&numbers.each_ref().map(|number| number << 40)).lll_basis()?;
    let (last, gcd) = (numbers.len() - 1, &basis[(numbers.len() - 1, numbers.len())] >> 40u32);
    let short: Vec<Integer> = (0..numbers.len()).map(|column| &basis[(last, column)] * gcd.signum()).collect();
    let plain = extended_gcd_many(&numbers)?;
    println!("the gcd of {numbers:?} is {}", plain.gcd);
    println!("by Euclid's algorithm: {:?}\nby reduction: {short:?}", plain.coefficients);
    assert_eq!(short.iter().zip(&numbers).map(|(factor, number)| factor * number).sum::<Integer>(), plain.gcd);
    Ok(())
}

fn main() -> Result<(), Error> {
    minimal_polynomial()?;
    short_coefficients()
}
