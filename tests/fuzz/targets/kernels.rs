//! Each kernel gives the answer of the plain loop.
#![no_main]

#[path = "../../suite/plain.rs"]
mod plain;

use euclidean_domain::*;
use plain::{Plain, plain_loop, smallest_s};

fn check<T: EuclideanDomain + std::fmt::Debug>([a, b, common]: [T; 3], promise: fn(&T, &T) -> Bezout<T>) {
    let (a, b) = if common.is_zero() { (a, b) } else { (a * common.clone(), b * common) };
    let expected = promise(&a, &b);
    assert_eq!(gcd(&a, &b), expected.gcd);
    assert_eq!(extended_gcd(&a, &b), expected);
}

/// The bytes repeat, which makes low ranks and many invariant factors.
fn check_matrix(shape: usize, bytes: &[u8]) {
    let mut entries = bytes.iter().map(|&byte| Integer::from(byte as i8)).cycle();
    let a = Matrix::from_fn(6 + shape / 2, 6 + shape % 2, |_, _| entries.next().unwrap_or_default());
    let wrapped = |a: &Matrix| a.map(|entry| Plain::<Integer>(entry.clone()));
    let (plain, b) = (wrapped(&a), Vec::from_iter(a.rows().map(|row| &row[0] + bytes.len() % 2)));
    assert_eq!(a.hermite_form().map(|form| wrapped(&form)), plain.hermite_form());
    assert_eq!((a.determinant().map(Plain), a.rank()), (plain.determinant(), plain.rank()));
    let positions = (0..a.row_count()).flat_map(|row| (0..a.column_count()).map(move |column| (row, column)));
    let sparse = sparse_invariant_factors(positions.map(|(row, column)| (row, column, a[(row, column)].clone())));
    assert_eq!(sparse.map(|factors| Vec::from_iter(factors.into_iter().map(Plain))), plain.invariant_factors());
    let solution = a.solve(&b).map(|found| found.solution.into_iter().map(Plain).collect());
    assert_eq!(solution, plain.solve(&Vec::from_iter(b.into_iter().map(Plain))).map(|found| found.solution));
}

libfuzzer_sys::fuzz_target!(|input: (u8, [[&[u8]; 2]; 3])| {
    let (domain, operands) = input;
    let coordinates = operands.map(|pair| pair.map(Integer::from_le_bytes));
    match domain % 10 {
        0 => check(coordinates.map(|[value, _]| value), plain_loop),
        1 => check(coordinates.map(|[re, im]| Gaussian::new(re, im)), smallest_s),
        2 => check(coordinates.map(|[a, b]| Eisenstein::new(a, b)), smallest_s),
        3 => check(coordinates.map(|[a, b]| QuadraticInteger::<19>::new(a % i64::MAX, b % i64::MAX)), smallest_s),
        4 => check(coordinates.map(|[a, b]| QuadraticInteger::<-7>::new(a, b)), smallest_s),
        5 => {
            let coefficient = |&byte: &u8| Fraction::from(Integer::from(byte as i8));
            check(operands.map(|[bytes, _]| Polynomial::new(bytes.iter().take(6).map(coefficient))), smallest_s);
        }
        6 => check_matrix(usize::from(domain / 64), operands[0][0]),
        7 => {
            let modulus =
                Modulus::new([Integer::from(i32::MAX), i128::MAX.into()][usize::from(domain / 128)].clone()).unwrap();
            let coefficient = |&byte: &u8| modulus.residue((byte as i8).into());
            check(operands.map(|[bytes, _]| Polynomial::new(bytes.iter().take(30).map(coefficient))), smallest_s);
        }
        _ => {
            let field =
                PrimeField::new([2, (1 << 31) - 1, (1 << 61) - 1, u64::MAX - 58][usize::from(domain / 64)]).unwrap();
            check(operands.map(|[bytes, _]| field.polynomial(bytes.iter().map(|&byte| byte as i8))), smallest_s);
        }
    }
});
