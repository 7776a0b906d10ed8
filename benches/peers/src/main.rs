//! Prints the full table behind `docs/performance.md`, with the targets, and checks that all answers agree.
//!
//! Arguments: words that a row's name must contain (`a|b` for either), and `--plot FILE` to draw the ratios as an SVG.

mod arithmetic;
mod around_gcd;
mod columns;
mod constant_time;
mod external;
mod fields;
mod gcd;
mod integers;
mod jobs;
mod lattices;
mod matrices;
mod pell;
mod plot;
mod powers;
mod quadratic;
mod race;
mod rational_factoring;
mod real_roots;
mod shapes;
mod spectra;
mod trees;
mod word_matrices;

use race::Table;

type Race = fn(&mut Table);

fn main() -> std::io::Result<()> {
    let mut filters: Vec<String> = std::env::args().skip(1).collect();
    let plot = filters.iter().position(|argument| argument == "--plot").map(|at| filters.split_off(at));
    let mut table = Table::new(filters);
    let topics: [(&str, &[Race]); 10] = [
        (
            "Integers",
            &[
                integers::words,
                gcd::extended,
                integers::big,
                arithmetic::operators,
                around_gcd::continued_fractions,
                pell::equations,
                arithmetic::roots_and_text,
                around_gcd::lopsided,
            ],
        ),
        (
            "Arithmetic modulo m",
            &[
                integers::modular,
                gcd::inverses,
                around_gcd::words,
                around_gcd::limbs,
                powers::from_bytes,
                around_gcd::residues,
                fields::roots,
            ],
        ),
        ("Many at once", &[columns::uniform, columns::uneven, trees::all]),
        ("Constant time", &[constant_time::any_modulus, constant_time::curve_primes]),
        ("Quadratic rings", &[quadratic::against_malachite, around_gcd::quadratic, quadratic::other_rings]),
        (
            "Polynomials",
            &[
                external::polynomials,
                fields::polynomials,
                fields::rational_arithmetic,
                fields::rational_gcds,
                real_roots::families,
            ],
        ),
        (
            "Matrices",
            &[
                matrices::dense,
                matrices::sparse,
                shapes::rational,
                shapes::structured,
                word_matrices::integers,
                word_matrices::residues,
                spectra::polynomials,
                lattices::reduction,
            ],
        ),
        ("Logarithms and factoring", &[external::logarithms, external::factoring, rational_factoring::polynomials]),
        ("Whole jobs", &[jobs::class_groups, jobs::fractions, jobs::harmonic_numbers, jobs::own_rings]),
        ("Growth", &[quadratic::growth]),
    ];
    for (topic, races) in topics {
        table.topic = topic;
        races.iter().for_each(|race| race(&mut table));
    }
    match plot.as_deref() {
        None => Ok(()),
        Some([_, path]) => std::fs::write(path, plot::svg(&table.rows)),
        Some(_) => Err(std::io::Error::other("`--plot FILE` must come last")),
    }
}
