//! Discrete logarithms modulo a prime, and on an elliptic curve as a group of your own.

use euclidean_domain::{Error, Group, Integer, discrete_log, group_log, mod_inverse, mod_pow, textbook};

/// The elliptic curve y² = x³ + A·x + B over F_P. The number of its points is the prime ORDER.
struct Curve;

const P: i128 = 4_294_967_291;
const A: i128 = -3;
const B: i128 = 31;
const ORDER: u64 = 4_294_959_973;

/// `None` is the point at infinity.
type Point = Option<(i128, i128)>;

impl Group for Curve {
    type Element = Point;

    fn identity(&self) -> Point {
        None
    }

    fn operate(&self, first: &Point, second: &Point) -> Point {
        let (Some((x1, y1)), Some((x2, y2))) = (*first, *second) else { return first.or(*second) };
        let (rise, run) = if first == second { (3 * x1 * x1 + A, 2 * y1) } else { (y2 - y1, x2 - x1) };
        // A vertical line has no slope, and meets the curve at infinity.
        let slope = rise * mod_inverse(&run, &P).ok()? % P;
        let x = (slope * slope - x1 - x2).rem_euclid(P);
        Some((x, (slope * (x1 - x) - y1).rem_euclid(P)))
    }

    fn order(&self) -> Integer {
        ORDER.into()
    }
}

/// Multiplies a point by a scalar, by the double-and-add method.
fn multiple(point: Point, scalar: u32) -> Point {
    (0..u32::BITS).rev().fold(None, |sum, bit| {
        let doubled = Curve.operate(&sum, &sum);
        if scalar >> bit & 1 == 1 { Curve.operate(&doubled, &point) } else { doubled }
    })
}

fn main() -> Result<(), Error> {
    let (base, target, prime) = (2i64, 123_456_789, 1_099_511_628_443);
    let x = discrete_log(&base, &target, &prime)?;
    println!("{base}^{x} ≡ {target} (mod {prime})");
    assert_eq!(mod_pow(&base, x, &prime)?, target);

    let (x, y) = (2, 2_174_915_433);
    assert_eq!((x * x * x + A * x + B - y * y) % P, 0, "the generator is on the curve");
    let (generator, secret) = (Some((x, y)), 3_141_592_653);
    let public = multiple(generator, secret);
    let found = group_log(&Curve, &generator, &public)?;
    println!("on y² = x³ − 3x + {B} over F_{P}: {:?} = {found}·{:?}", public.unwrap_or_default(), (x, y));
    assert_eq!(found, secret);

    let classic = textbook::rho_log(&Curve, &generator, &public)?;
    println!("the classic three-way walk finds {classic} too");
    assert_eq!(classic, secret);
    Ok(())
}
