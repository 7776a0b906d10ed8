//! GF(2⁸) as in AES: polynomials over F₂ modulo x⁸ + x⁴ + x³ + x + 1, with a byte for each.

use euclidean_domain::{Error, FpPolynomial, PrimeField, discrete_log, mod_inverse};

fn main() -> Result<(), Error> {
    let field = PrimeField::new(2)?;
    let modulus = field.parse("x^8 + x^4 + x^3 + x + 1")?;
    assert!(modulus.is_irreducible());
    let element = |byte: u8| field.polynomial((0..8).map(|bit| byte >> bit & 1));
    let byte = |element: &FpPolynomial| element.coefficients().iter().rfold(0, |byte, bit| byte << 1 | bit);

    let a = element(0x53);
    let inverse = mod_inverse(&a, &modulus)?;
    println!("{:#04X} is {a}\n{:#04X} is {inverse}", byte(&a), byte(&inverse));
    println!("their product is {} ≡ {} modulo {modulus}", &a * &inverse, &a * &inverse % &modulus);
    assert_eq!(byte(&inverse), 0xCA);

    println!("0x53 is 0x03 to the power {}", discrete_log(&element(0x03), &a, &modulus)?);
    println!("another modulus for this field: {}", field.irreducible_polynomial(8)?);
    Ok(())
}
