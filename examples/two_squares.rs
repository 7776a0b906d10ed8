//! Writes n as a² + b², by factoring it in Z[i]. Give your own numbers as arguments.

use euclidean_domain::{Error, EuclideanDomain, Factorize, Gaussian, Integer};

/// A Gaussian integer with the norm `n`, if there is one.
fn two_squares(n: &Integer) -> Result<Option<Gaussian>, Error> {
    if *n <= 0 {
        return Ok((*n == 0).then(Gaussian::default));
    }
    // Since n = z·conj(z), z takes one prime of each conjugate pair with its whole exponent. A prime that is
    // associated to its own conjugate goes into z with half of its exponent, which must therefore be even.
    let mut z = Gaussian::from(Integer::ONE);
    for (prime, exponent) in Gaussian::from(n.clone()).factor()?.factors {
        let is_own_conjugate = prime.conj().canonical() == prime;
        if is_own_conjugate && exponent % 2 == 1 {
            return Ok(None);
        } else if is_own_conjugate {
            z *= prime.pow(exponent / 2);
        } else if prime.re > prime.im {
            z *= prime.pow(exponent);
        }
    }
    Ok(Some(z))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut texts: Vec<String> = std::env::args().skip(1).collect();
    if texts.is_empty() {
        texts = ["2", "21", "45", "2026", "1000000000000000000000000000057"].map(String::from).into();
    }
    for text in texts {
        let n: Integer = text.parse().map_err(|error| format!("cannot read `{text}`: {error}"))?;
        match two_squares(&n)? {
            Some(z) => {
                println!("{n} = {}² + {}²", z.re.abs(), z.im.abs());
                assert_eq!(z.norm(), n);
            }
            None => println!("{n} is no sum of two squares"),
        }
    }
    Ok(())
}
