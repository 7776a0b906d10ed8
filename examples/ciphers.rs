//! Four classroom ciphers: shift, affine, Hill and RSA.
//!
//! None of them is secure, and the functions used here do not run in constant time.

use euclidean_domain::{Error, Integer, Matrix, Modulus, Residue, crt, lcm, mod_inverse, mod_pow};

/// Maps each capital letter x to a·x + b modulo 26. With a = 1 this is the shift cipher.
fn affine(text: &str, a: i32, b: i32) -> String {
    let map = |letter: u8| b'A' + (a * i32::from(letter - b'A') + b).rem_euclid(26) as u8;
    text.chars().map(|c| if c.is_ascii_uppercase() { map(c as u8).into() } else { c }).collect()
}

fn undo_affine(text: &str, a: i32, b: i32) -> Result<String, Error> {
    let inverse = mod_inverse(&a, &26)?;
    Ok(affine(text, inverse, -inverse * b))
}

/// Hill's cipher: multiplies each block of capital letters by the key, modulo 26.
fn hill(text: &str, key: &Matrix<Residue<i32>>, letters: &Modulus<i32>) -> String {
    let numbers: Vec<Residue<i32>> = text.bytes().map(|letter| letters.residue(i32::from(letter - b'A'))).collect();
    let blocks = numbers.chunks(key.column_count()).flat_map(|block| key * block);
    blocks.map(|number| char::from(b'A' + number.value() as u8)).collect()
}

fn main() -> Result<(), Error> {
    let message = "MEET AT NOON";
    for (name, a, b) in [("shift", 1, 3), ("affine", 5, 8), ("affine", 13, 8)] {
        let secret = affine(message, a, b);
        match undo_affine(&secret, a, b) {
            Ok(plain) => {
                println!("{name} {a}x + {b}: {secret} → {plain}");
                assert_eq!(plain, message);
            }
            Err(error) => println!("{name} {a}x + {b}: {secret} cannot be undone ({error})"),
        }
    }

    let letters = Modulus::new(26)?;
    for rows in [[[3, 3], [2, 5]], [[3, 1], [2, 5]]] {
        let key = Matrix::from_rows(rows)?.map(|&entry| letters.residue(entry));
        let secret = hill("MEETATNOON", &key, &letters);
        match key.inverse() {
            Ok(inverse) => {
                let plain = hill(&secret, &inverse, &letters);
                println!("Hill {rows:?}: {secret} → {plain}");
                assert_eq!(plain, "MEETATNOON");
            }
            Err(_) => println!("Hill {rows:?}: {secret} cannot be undone (the determinant is {})", key.determinant()?),
        }
    }

    let (p, q, e) = ((Integer::ONE << 61) - 1, (Integer::ONE << 89) - 1, Integer::from(65537));
    let (n, d) = (&p * &q, mod_inverse(&e, &lcm(&(&p - 1), &(&q - 1)))?);
    let secret = mod_pow(&Integer::from_magnitude_be_bytes(message.as_bytes()), &e, &n)?;
    // Decryption takes one power modulo p and one modulo q, and joins them by the Chinese remainder theorem.
    let half = |prime: Integer| Ok::<_, Error>((mod_pow(&secret, &d % (&prime - 1), &prime)?, prime));
    let plain = crt([half(p)?, half(q)?])?.residue.to_magnitude_be_bytes();
    println!("RSA n = {n}, e = {e}, d = {d}\n{secret} → {}", String::from_utf8_lossy(&plain));
    assert_eq!(plain, message.as_bytes());
    Ok(())
}
