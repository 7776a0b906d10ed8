//! A reduced basis spans the lattice of the rows, and meets the conditions of Lenstra, Lenstra and Lovász exactly.
#![no_main]

use euclidean_domain::{Fraction, Integer, Lll, Matrix, Zero};

const MAX_ROWS: u8 = 20;
const MAX_COLUMNS: u8 = 16;
/// The longest entry times the smaller side stays below this many bits, so that the exact checks take little time.
const MAX_MINOR_BITS: usize = 4000;

/// A word, the bits to drop from it, and a small offset that brings it near a tie.
type Entry = (i64, u8, i8);
/// Adds to one row a multiple of another, by a word and its shift. With the flag, the sum forgets the first row.
type Mix = (u8, u8, i16, u8, bool);
/// The shape; whether the identity stands beside the columns; the shifts of the rows and of the columns; and the rest.
type Input = ((u8, u8), bool, [u8; 4], [u8; 4], Vec<Mix>, Vec<Entry>);

fn lattice((shape, has_identity, row_shifts, column_shifts, mixes, entries): Input) -> Matrix {
    let (rows, columns) = (usize::from(shape.0 % (MAX_ROWS + 1)), usize::from(shape.1 % (MAX_COLUMNS + 1)));
    let width = if has_identity { columns + rows } else { columns };
    let most_bits = MAX_MINOR_BITS / rows.min(width).max(1);
    // Half of all shifts are zero, and the others reach far beyond the exponents of an `f64` in a small matrix.
    let shift = |byte: u8| usize::from(byte.saturating_sub(128)) * most_bits / 256;
    let mut entries = entries.into_iter().cycle();
    let mut matrix = Matrix::from_fn(rows, width, |row, column| {
        if column >= columns {
            return Integer::from(column - columns == row);
        }
        let (word, dropped, offset) = entries.next().unwrap_or_default();
        let leading = Integer::from(word >> (dropped % 64));
        // A power of 3 fills all the low bits, where a power of 2 leaves zeros.
        let column_scale = Integer::from(3).pow(shift(column_shifts[column % 4]) as u32 / 2);
        ((leading * column_scale) << shift(row_shifts[row % 4])) + offset / 32
    });
    for (target, source, factor, factor_shift, forgets) in mixes.into_iter().take(2 * rows) {
        let (target, source) = (usize::from(target) % rows, usize::from(source) % rows);
        let factor = Integer::from(factor) << (factor_shift % 64);
        for column in 0..width {
            let kept = if forgets { Integer::ZERO } else { matrix[(target, column)].clone() };
            matrix[(target, column)] = kept + &factor * &matrix[(source, column)];
        }
    }
    matrix
}

/// Runs Gram–Schmidt in fractions, on the inner products of the rows.
fn assert_reduced(basis: &Matrix) {
    let (most_mu, delta) = (Fraction::ratio(51, 100).unwrap(), Fraction::ratio(99, 100).unwrap());
    let mut coefficients: Vec<Vec<Fraction>> = Vec::new();
    let mut squared_lengths: Vec<Fraction> = Vec::new();
    for (i, row) in basis.rows().enumerate() {
        // The inner products of the row with the Gram–Schmidt vectors, up to its own.
        let (mut products, mut mu) = (Vec::<Fraction>::new(), Vec::<Fraction>::new());
        for (j, other) in basis.rows().enumerate().take(i + 1) {
            let inner = Fraction::from(row.iter().zip(other).map(|(x, y)| x * y).sum::<Integer>());
            let other_mu = if j < i { &coefficients[j] } else { &mu };
            let product = products.iter().zip(other_mu).fold(inner, |rest, (product, mu)| rest - product * mu);
            if j < i {
                mu.push(&product / &squared_lengths[j]);
            }
            products.push(product);
        }
        let squared_length = products.pop().unwrap();
        assert!(!squared_length.is_zero(), "row {i} depends on those before it");
        assert!(mu.iter().all(|mu| mu.abs() <= most_mu), "row {i} fails the size condition");
        if let (Some(mu), Some(previous)) = (mu.last(), squared_lengths.last()) {
            assert!(squared_length >= (&delta - mu * mu) * previous, "row {i} fails Lovász's condition");
        }
        coefficients.push(mu);
        squared_lengths.push(squared_length);
    }
}

libfuzzer_sys::fuzz_target!(|input: Input| {
    let matrix = lattice(input);
    let Lll { transform, basis } = matrix.lll_decomposition().unwrap();
    assert_reduced(&basis);
    // A transform with the determinant ±1 proves that the lattice is the same.
    assert_eq!(transform.determinant().unwrap().abs(), 1);
    let image = &transform * &matrix;
    assert!(image.rows().take(basis.row_count()).eq(basis.rows()));
    assert!(image.rows().skip(basis.row_count()).flatten().all(Integer::is_zero));

    // Without a transform the steps differ, so this basis may be another one.
    let alone = matrix.lll_basis().unwrap();
    assert_reduced(&alone);
    assert_eq!(alone.hermite_form().unwrap(), basis.hermite_form().unwrap());
});
