//! Pell's equation, against the fundamental unit of PARI.

use euclidean_domain::solve_pell;

use crate::external::race_pari;
use crate::race::{Table, generate, natural};

/// The answers are compared modulo this prime. PARI's unit may have the norm −1, and then only its residue is squared.
const PRIME: u64 = (1 << 61) - 1;

pub fn equations(table: &mut Table) {
    let function = format!("(d) -> my(u = quadunit(4 * d) * Mod(1, {PRIME})); lift(imag(if(norm(u) == 1, u, u^2)))");
    for bits in [30, 35, 40] {
        let mut inputs = generate(20, |rng| natural(rng, bits));
        inputs.retain(|d| d.sqrt().pow(2) != *d);
        let name = format!("solve_pell, {bits} bits");
        race_pari(table, (&name, Some(1.0)), &function, &inputs, ToString::to_string, |d| {
            solve_pell(d).expect("d is no square").1 % PRIME
        });
    }
}
