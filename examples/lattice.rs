//! Two uses of lattice reduction: a polynomial from the digits of its root, and short Bézout coefficients.

use euclidean_domain::{Error, Fraction, Integer, Matrix, Polynomial, extended_gcd_many};

/// The leading digits of ∛2 + √3 = 2.99197….
const DIGITS: &str = "2991971857463750458294656948784";
const DEGREE: usize = 6;

/// The identity matrix with `values` as one more column. A combination of its rows lists the coefficients that were
/// used, followed by the same combination of the values.
fn knapsack(values: &[Integer]) -> Matrix {
    let entry = |row: usize, column| if column < values.len() { (row == column).into() } else { values[row].clone() };
    Matrix::from_fn(values.len(), values.len() + 1, entry)
}

/// Finds the minimal polynomial of ∛2 + √3. Its coefficients are small and it nearly vanishes at the approximate root,
/// so it gives a short vector in the lattice of the root's scaled powers.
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

/// Finds small Bézout coefficients. The numbers are scaled by 2⁴⁰, so that the reduction makes the last column zero
/// in every row but the last. That row ends in ±2⁴⁰ times the gcd, and its other entries are the coefficients.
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
