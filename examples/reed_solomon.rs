//! Corrects errors in a Reed-Solomon code over GF(2⁸) with an extended gcd that stops early (Gao's decoder).
//!
//! The message bytes are the coefficients of a polynomial. The codeword is its values at the bytes
//! 0, 1, 2, …, and 2t more values than message bytes correct any t errors.

use euclidean_domain::{Error, FpPolynomial, Modulus, Polynomial, PrimeField, Residue, Zero, partial_extended_gcd};

type Byte = Residue<FpPolynomial>;

fn decode(pairs: Vec<(Byte, Byte)>, message_len: usize) -> Result<Polynomial<Byte>, Error> {
    let vanishing: Polynomial<Byte> = pairs.iter().map(|(point, _)| Polynomial::x() - point.clone()).product();
    let bound = Some((pairs.len() + message_len).div_ceil(2) - 1);
    // Euclid's algorithm stops at the first remainder of degree at most `bound`. Unless there are too many errors,
    // the Bézout coefficient `row.t` then vanishes where they are, and the remainder is `row.t` times the message.
    let row = partial_extended_gcd(&vanishing, &Polynomial::interpolate(pairs)?, &bound)?;
    let message = &row.remainder / &row.t;
    if (row.remainder % row.t).is_zero() && message.degree() < Some(message_len) {
        Ok(message)
    } else {
        Err(Error::NoSolution)
    }
}

fn main() -> Result<(), Error> {
    let binary = PrimeField::new(2)?;
    let field = Modulus::new(binary.parse("x^8 + x^4 + x^3 + x^2 + 1")?)?;
    let element = |byte: u8| field.residue(binary.polynomial((0..8).map(|bit| byte >> bit)));
    let byte = |element: &Byte| element.value().coefficients().iter().rfold(0, |byte, &bit| byte << 1 | bit as u8);

    let (message, correctable) = ("Euclid, Book VII", 5);
    let polynomial = Polynomial::new(message.bytes().map(element));
    let codeword: Vec<u8> =
        (0..).map(|point| byte(&polynomial.evaluate(element(point)))).take(message.len() + 2 * correctable).collect();
    println!("{message:?} is sent as {codeword:02x?}");

    for errors in [0, 2, correctable, correctable + 1] {
        let mut received = codeword.clone();
        received.iter_mut().step_by(4).take(errors).for_each(|symbol| *symbol ^= 0x5A);
        let pairs = received.into_iter().zip(0..).map(|(value, point)| (element(point), element(value))).collect();
        let text =
            decode(pairs, message.len()).map(|f| f.coefficients().iter().map(byte).map(char::from).collect::<String>());
        println!("with {errors} errors: {}", text.as_deref().unwrap_or("too many to correct"));
        assert_eq!(text.as_deref() == Ok(message), errors <= correctable);
    }
    Ok(())
}
