//! Corrects errors in a Reed-Solomon code with an extended gcd that stops early (Gao's decoder).
//!
//! The message bytes are the coefficients of a polynomial over F₂₅₇. The codeword is its values at
//! 0, 1, 2, …, and 2t more values than bytes correct any t errors.

use euclidean_domain::{Congruence, Error, PrimeField, Zero, crt, steps};

fn decode(field: PrimeField, received: &[u64], message_len: usize) -> Result<Vec<u64>, Error> {
    // Interpolation is the Chinese remainder theorem modulo all x − point.
    let system =
        received.iter().zip(0..).map(|(value, point)| (field.polynomial([value]), field.polynomial([-point, 1])));
    let Congruence { residue: interpolated, modulus: vanishing } = crt(system)?;
    if interpolated.degree() < Some(message_len) {
        return Ok(interpolated.coefficients());
    }
    // In the first row whose remainder is low enough, t vanishes at the errors and remainder = t·message.
    let low_enough = Some((received.len() + message_len).div_ceil(2));
    if interpolated.degree() < low_enough {
        return Err(Error::NoSolution);
    }
    let row =
        steps(&vanishing, &interpolated).find(|row| row.remainder.degree() < low_enough).ok_or(Error::NoSolution)?;
    let message = &row.remainder / &row.t;
    if (&row.remainder % &row.t).is_zero() && message.degree() < Some(message_len) {
        Ok(message.coefficients())
    } else {
        Err(Error::NoSolution)
    }
}

fn main() -> Result<(), Error> {
    let (field, message, correctable) = (PrimeField::new(257)?, "Euclid, Book VII", 5);
    let polynomial = field.polynomial(message.bytes());
    let codeword: Vec<u64> = (0..message.len() + 2 * correctable).map(|point| polynomial.evaluate(point)).collect();
    println!("{message:?} is sent as {codeword:?}");

    for errors in [0, 2, correctable, correctable + 1] {
        let mut received = codeword.clone();
        received.iter_mut().step_by(4).take(errors).for_each(|symbol| *symbol = (*symbol + 100) % 257);
        let decoded = decode(field, &received, message.len());
        let text =
            decoded.map(|symbols| symbols.into_iter().map(|symbol| char::from(symbol as u8)).collect::<String>());
        println!("with {errors} errors: {}", text.as_deref().unwrap_or("too many to correct"));
        assert_eq!(text.as_deref() == Ok(message), errors <= correctable);
    }
    Ok(())
}
