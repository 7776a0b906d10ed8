//! Partial fractions over Q: one modular inverse for each factor of the denominator.

use euclidean_domain::{Error, EuclideanDomain, Factorize, Fraction, Polynomial, mod_inverse};

type Rational = Polynomial<Fraction>;

fn main() -> Result<(), Error> {
    let numerator: Rational = "x^5 + 3".parse()?;
    let denominator: Rational = "x^4 - 2x^3 + 2x^2 - 2x + 1".parse()?;

    let mut terms = vec![Fraction::from(&numerator / &denominator)];
    for (factor, exponent) in &denominator.factor()?.factors {
        let power = factor.pow(*exponent);
        // `part` is the numerator that belongs over this power. Its digits in base `factor` are the numerators over
        // the single powers of `factor`, from the highest down.
        let mut part = &numerator * mod_inverse(&(&denominator / &power), &power)? % &power;
        for exponent in (1..=*exponent).rev() {
            let (rest, digit) = part.div_rem(factor);
            terms.push(Fraction::new(digit, factor.pow(exponent))?);
            part = rest;
        }
    }

    let whole = Fraction::new(numerator, denominator)?;
    println!("{whole} is the sum of");
    terms.iter().for_each(|term| println!("  {term}"));
    assert_eq!(terms.into_iter().sum::<Fraction<Rational>>(), whole);
    Ok(())
}
