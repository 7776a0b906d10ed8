//! Shamir's secret sharing over the prime of secp256k1: any three of five shares give the secret back.
//!
//! This shows the algebra only. Real coefficients must come from a secure generator, and nothing here
//! is constant-time.

use euclidean_domain::{Error, Integer, Modulus, Polynomial};

fn main() -> Result<(), Error> {
    let field = Modulus::new((Integer::ONE << 256) - (Integer::ONE << 32) - 977)?;
    let secret = *b"thirty-two bytes, as a key has..";
    let random = || [(); 32].map(|()| fastrand::u8(..));
    let polynomial = Polynomial::new(
        [secret, random(), random()].map(|bytes| field.residue(Integer::from_magnitude_be_bytes(&bytes))),
    );

    let shares: Vec<_> =
        (1..=5).map(|point| field.residue(point.into())).map(|x| (x.clone(), polynomial.evaluate(x))).collect();
    for (point, value) in &shares {
        println!("share {point}: {:064x}", value.value());
    }

    let recovered = Polynomial::interpolate(shares.into_iter().step_by(2))?.coefficient(0).value().to_be_array()?;
    println!("shares 1, 3 and 5 give {:?}", String::from_utf8_lossy(&recovered));
    assert_eq!(recovered, secret);
    Ok(())
}
