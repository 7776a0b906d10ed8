//! Prints the table of `docs/performance.md` from one run, and checks that all answers agree.
//!
//! Arguments: words that a row's name must contain (`a|b` for either), and `--plot FILE` to draw the ratios as an SVG.

mod everyday;
mod external;
mod fields;
mod integers;
mod matrices;
mod plot;
mod quadratic;
mod race;

use race::Table;

fn main() -> std::io::Result<()> {
    let mut filters: Vec<String> = std::env::args().skip(1).collect();
    let plot = filters.iter().position(|argument| argument == "--plot").map(|at| filters.split_off(at));
    let mut table = Table::new(filters);
    integers::words(&mut table);
    integers::big(&mut table);
    integers::modular(&mut table);
    everyday::words(&mut table);
    everyday::lopsided(&mut table);
    everyday::limbs(&mut table);
    everyday::residues(&mut table);
    everyday::quadratic(&mut table);
    quadratic::against_malachite(&mut table);
    quadratic::other_rings(&mut table);
    quadratic::growth(&mut table);
    external::polynomials(&mut table);
    fields::polynomials(&mut table);
    fields::roots(&mut table);
    matrices::dense(&mut table);
    matrices::sparse(&mut table);
    external::logarithms(&mut table);
    external::factoring(&mut table);
    match plot.as_deref() {
        None => Ok(()),
        Some([_, path]) => std::fs::write(path, plot::svg(&table.rows)),
        Some(_) => Err(std::io::Error::other("`--plot FILE` must come last")),
    }
}
