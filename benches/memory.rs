//! The peak heap memory of `extended_gcd` at two sizes, to show that it is linear, and of the forms of matrices.

mod support;

use std::time::Instant;

use euclidean_domain::{Eisenstein, EuclideanDomain, Gaussian, Integer, Matrix, PrimeField, extended_gcd};
use fastrand::Rng;
use support::{natural, pairs};

fn report<T: EuclideanDomain>(domain: &str, sizes: [usize; 2], make: impl Fn(&mut Rng, usize) -> T) {
    let peaks = sizes.map(|size| {
        let [a, b] = &pairs(size, |rng| make(rng, size))[0];
        allocation_counter::measure(|| drop(extended_gcd(a, b))).bytes_max as f64 / 1024.0
    });
    let ([small, large], growth) = (peaks, peaks[1] / peaks[0]);
    println!("| {domain} | {} | {small:.0} KiB | {} | {large:.0} KiB | {growth:.1} |", sizes[0], sizes[1]);
}

fn main() {
    println!("| Domain | Size | Peak | Size | Peak | Growth |\n|---|--:|--:|--:|--:|--:|");
    let bits = [100_000, 1_000_000];
    report("`Integer`", bits, natural);
    report("`Gaussian`", bits, |rng, bits| Gaussian::new(natural(rng, bits), natural(rng, bits)));
    report("`Eisenstein`", bits, |rng, bits| Eisenstein::new(natural(rng, bits), natural(rng, bits)));
    for prime in [2, (1 << 61) - 1] {
        let field = PrimeField::new(prime).expect("it is prime");
        report(&format!("p = {prime}"), [8192, 65536], |rng, degree| {
            field.polynomial((0..=degree).map(|_| rng.u64(..)))
        });
    }
    matrices();
}

fn report_matrix<T: EuclideanDomain>(name: &str, a: &Matrix<T>) {
    let measure = |work: &dyn Fn() -> bool| {
        let start = Instant::now();
        let peak = allocation_counter::measure(|| assert!(work())).bytes_max as f64 / (1 << 20) as f64;
        format!("{:.0} ms, {peak:.1} MiB", start.elapsed().as_secs_f64() * 1e3)
    };
    let (hermite, smith) = (measure(&|| a.hermite_form().is_ok()), measure(&|| a.smith_decomposition().is_ok()));
    println!("| {name} | {hermite} | {smith} |");
}

fn matrices() {
    println!("\n| Matrix | `hermite_form` | `smith_decomposition` |\n|---|--:|--:|");
    let mut rng = Rng::with_seed(1);
    let mut small = |most: i32| Integer::from(rng.i32(-most..=most));
    report_matrix("300×300", &Matrix::from_fn(300, 300, |_, _| small(100)));
    report_matrix(
        "100×150 of rank 80",
        &(Matrix::from_fn(100, 80, |_, _| small(3)) * Matrix::from_fn(80, 150, |_, _| small(3))),
    );
    report_matrix("30×30 over Z[i]", &Matrix::from_fn(30, 30, |_, _| Gaussian::new(small(100), small(100))));
    let field = PrimeField::new(998_244_353).expect("it is prime");
    report_matrix(
        "30×30 over F_p[x], degree 2",
        &Matrix::from_fn(30, 30, |_, _| field.polynomial([(); 3].map(|()| rng.u64(..)))),
    );
}
