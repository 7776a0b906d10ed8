//! Draws the Gaussian and the Eisenstein primes: `cargo run --example prime_lattice > primes.svg`.

use euclidean_domain::{Eisenstein, Factorize, Gaussian};

const RADIUS: i32 = 40;
/// Pixels between neighbouring lattice points.
const SPACING: f64 = 5.0;

/// Draws the primes of absolute value up to `RADIUS`. The function `position` places an element in the complex plane.
fn disc<T: Factorize>(title: &str, centre: f64, colour: &str, new: fn(i32, i32) -> T, position: fn(&T) -> (f64, f64)) {
    println!("<text x='{centre}' y='28' text-anchor='middle' font-family='sans-serif' font-size='16'>{title}</text>");
    // A path of zero length with round caps is a dot.
    print!("<path stroke='{colour}' stroke-width='4.4' stroke-linecap='round' d='");
    let range = || -2 * RADIUS..=2 * RADIUS;
    for (a, b) in range().flat_map(|a| range().map(move |b| (a, b))) {
        let (x, y) = position(&new(a, b));
        if x.hypot(y) <= f64::from(RADIUS) && new(a, b).is_prime() {
            print!("M{:.1} {:.1}h0", centre + SPACING * x, 248.0 - SPACING * y);
        }
    }
    println!("'/>");
}

fn main() {
    println!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 880 465'><rect width='100%' height='100%' fill='white'/>"
    );
    disc("Primes of Z[i]", 220.0, "#2b7bba", Gaussian::new, Gaussian::to_cartesian);
    disc("Primes of Z[ω]", 660.0, "#d9662b", Eisenstein::new, Eisenstein::to_cartesian);
    println!("</svg>");
}
