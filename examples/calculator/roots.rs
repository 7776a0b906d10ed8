//! The real roots of a polynomial over Q, and its roots modulo any integer.

use euclidean_domain::{Error, Fraction, Integer, Polynomial, mod_inverse, mod_roots_with};

use crate::arithmetic::ascending_roots;
use crate::commands::{list, settled};
use crate::expression::{integer, rational_polynomial};
use crate::form::{Form, fields};
use crate::progress;

/// With this many places a root stays well within the 2²⁷ bits of any other value.
const MAX_PLACES: u32 = 10_000_000;

/// The answer of `realroots F, D`.
pub fn real(texts: &[String], form: Form) -> Result<String, String> {
    let f = rational_polynomial(&texts[0])?;
    let places = u32::try_from(integer(&texts[1])?).ok().filter(|&places| places <= MAX_PLACES);
    let places = places.ok_or("the number of places must be from 0 to 10,000,000")?;
    let roots = f.real_roots_with(places, progress::effort()).map_err(|error| error.to_string())?;
    let decimals: Vec<String> = roots.iter().map(|root| root.to_decimal(places)).collect();
    Ok(match form {
        _ if decimals.is_empty() => form.write(&[&"none"], || format!("{f} has no real root")),
        Form::Plain => fields(decimals),
        Form::Sentence => format!("{f} = 0 for x ≈ {}", list(&decimals)),
    })
}

/// The answer of `roots F mod M`. A fraction in F stands for a product by the inverse of its denominator.
pub fn modulo(f: &Polynomial<Fraction>, modulus: &str, form: Form) -> Result<String, String> {
    let modulus = integer(modulus)?;
    let residue = |coefficient: &Fraction| match mod_inverse(coefficient.denominator(), &modulus) {
        Ok(inverse) => Ok(coefficient.numerator() * inverse),
        Err(Error::NotInvertible) => Err(format!("the coefficient {coefficient} has no value modulo {modulus}")),
        Err(error) => Err(error.to_string()),
    };
    let coefficients = f.coefficients().iter().map(residue).collect::<Result<Vec<Integer>, String>>()?;
    let roots = mod_roots_with(coefficients, &modulus, progress::effort()).and_then(ascending_roots);
    let written = roots.map(|roots| match form {
        Form::Plain => fields(roots),
        Form::Sentence => format!("{f} ≡ 0 (mod {modulus}) for x = {}", list(&roots)),
    });
    settled(written, &[format!("{f} ≡ 0 (mod {modulus})")], form)
}
