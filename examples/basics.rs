//! Calls the same `extended_gcd` in four domains: Z, Z\[i\], Z\[ω\] and F₇\[x\].

use std::fmt::Display;

use euclidean_domain::{
    Bezout, Eisenstein, Error, EuclideanDomain, Gaussian, Integer, PrimeField, extended_gcd, steps,
};

fn show<T: EuclideanDomain + Display>(domain: &str, a: T, b: T) {
    let Bezout { gcd, s, t } = extended_gcd(&a, &b);
    println!("{domain:>7}:  ({s})·({a}) + ({t})·({b}) = {gcd}");
    assert!(gcd.divides(&a) && gcd.divides(&b) && s * a + t * b == gcd);
}

fn main() -> Result<(), Error> {
    show("i64", 231i64, 130);
    show("Integer", (Integer::ONE << 96) - 1, (Integer::ONE << 72) - 1);
    show("Z[i]", Gaussian::new(11, 3), Gaussian::new(1, 8));
    show::<Eisenstein>("Z[ω]", "7".parse()?, "5+8w".parse()?);
    let field = PrimeField::new(7)?;
    show("F_7[x]", field.parse("x^3 + 1")?, field.parse("x^2 - 1")?);
    println!("\nThe first one, step by step:\n\n{}", steps(&231, &130));
    Ok(())
}
