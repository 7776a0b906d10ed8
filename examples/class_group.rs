//! Repeated squaring in the class group of an imaginary quadratic field, as verifiable delay functions do.
//!
//! A class is represented by its reduced binary quadratic form, and is squared by Shanks's algorithm NUDUPL.

use euclidean_domain::{Bezout, Error, Factorize, Integer, Row, extended_gcd, gcd, partial_extended_gcd_rows};

/// The form a·x² + b·xy + c·y², with coprime coefficients and positive values.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Form {
    pub a: Integer,
    pub b: Integer,
    pub c: Integer,
}

impl Form {
    /// The reduced form in the class of (a, b, ·).
    pub fn new(a: Integer, b: Integer, discriminant: &Integer) -> Self {
        let c = (&b * &b - discriminant) / (&a * 4);
        Self { a, b, c }.reduced()
    }

    fn discriminant(&self) -> Integer {
        &self.b * &self.b - &self.a * &self.c * 4
    }

    /// The one form of the class with −a < b ≤ a ≤ c, and b ≥ 0 if a = c (Gauss).
    fn reduced(self) -> Self {
        let Self { mut a, mut b, mut c } = self;
        loop {
            if b > a || b <= -&a {
                // Substitutes x + shift·y for x.
                let shift = (&a - &b).div_floor(&(&a + &a));
                let step = &a * &shift;
                b += &step;
                c += &b * shift;
                b += step;
            }
            if a < c || (a == c && !b.is_negative()) {
                return Self { a, b, c };
            }
            (a, b, c) = (c, -b, a);
        }
    }

    /// The product of two classes, by Dirichlet's composition and a reduction.
    fn compose(&self, other: &Self) -> Self {
        let mean = (&self.b + &other.b) / 2;
        let Bezout { gcd: shared, t: u, .. } = extended_gcd(&self.a, &other.a);
        let Bezout { gcd: g, s: v, t: w } = extended_gcd(&shared, &mean);
        let k = u * v * (mean - &other.b) - w * &other.c;
        let rest = &other.a / &g;
        Self::new(&self.a / g * &rest, &other.b + rest * k * 2, &self.discriminant())
    }

    /// The square, by Shanks's NUDUPL: most of the reduction comes first, on numbers of half the length.
    ///
    /// Euclid's algorithm stops at `bound`. Any bound gives the same answer, but [`balanced_bound`] leaves the least
    /// to reduce afterwards.
    pub fn square(&self, bound: &Integer) -> Result<Self, Error> {
        let Bezout { gcd: g, s: inverse, .. } = extended_gcd(&self.b, &self.a);
        let (a, b, c) = (&self.a / &g, &self.b / &g, &self.c);
        let k = (-inverse * c).rem_euclid(&a);

        // The square takes (x, y) to r² + g·y·e, where r = a·x + k·y and e = (b·r + c·y)/a.
        // Two neighbouring rows of Euclid's loop on a and k are a basis in which r and y are both short.
        let [Row { remainder: r0, t: y0, .. }, Row { remainder: r1, t: y1, .. }] =
            partial_extended_gcd_rows(&a, &k, bound)?;
        let e1 = (&b * &r1 + c * &y1) / a;

        // The basis has the determinant ±1, with the sign of y₁, and e₀·y₁ − e₁·y₀ = ±b.
        let oriented = |value: Integer| if y1.is_negative() { -value } else { value };
        let e1_y0 = &e1 * &y0;
        let e0_y1 = oriented(b) + &e1_y0;
        let e0 = &e0_y1 / &y1;
        let square = Self {
            a: &r1 * &r1 + e1 * &y1 * &g,
            b: -oriented(&r0 * r1 * 2 + (e0_y1 + e1_y0) * &g),
            c: &r0 * &r0 + e0 * y0 * g,
        };
        Ok(square.reduced())
    }
}

/// The fourth root of |discriminant|/4.
pub fn balanced_bound(discriminant: &Integer) -> Integer {
    (discriminant.abs() / 4).sqrt().sqrt()
}

/// The first −p below −`start` with a prime p ≡ 7 modulo 8, so that there is a form (2, 1, ·).
pub fn prime_discriminant(start: Integer) -> Integer {
    let mut p = start | 7;
    while !p.is_prime() {
        p += 8;
    }
    -p
}

/// The reduced form of each class, found by trying all a and b with −a < b ≤ a ≤ √(|discriminant|/3).
fn classes(discriminant: i32) -> Vec<Form> {
    let pairs = (1..=(-discriminant / 3).isqrt()).flat_map(|a| (1 - a..=a).map(move |b| (a, b)));
    pairs
        .map(|(a, b)| Form { a: a.into(), b: b.into(), c: ((b * b - discriminant) / (4 * a)).into() })
        .filter(|form| form.discriminant() == discriminant && gcd(&gcd(&form.a, &form.b), &form.c).is_one())
        .filter(|form| form.clone().reduced() == *form)
        .collect()
}

fn main() -> Result<(), Error> {
    for discriminant in -500..0 {
        let group = classes(discriminant);
        for form in &group {
            // By Lagrange's theorem f^(h + 1) = f in a group of order h. This checks `compose`, and `compose` then
            // checks `square`.
            assert_eq!(group.iter().fold(form.clone(), |power, _| power.compose(form)), *form);
            for bound in [0, 1, 3, 100] {
                assert_eq!(form.square(&bound.into())?, form.compose(form));
            }
        }
    }
    let is_trivial = |&discriminant: &i32| classes(discriminant).len() == 1;
    let trivial: Vec<i32> = (-500..0).rev().filter(is_trivial).collect();
    println!("Down to -500, the discriminants with one class are {trivial:?}.");
    assert_eq!(trivial, [-3, -4, -7, -8, -11, -12, -16, -19, -27, -28, -43, -67, -163]);

    // Nobody knows the order of a group this large, so no way is known to skip a squaring.
    let discriminant = prime_discriminant(Integer::from(3).pow(646));
    let bound = balanced_bound(&discriminant);
    let mut form = Form::new(2.into(), 1.into(), &discriminant);
    for _ in 0..200 {
        let square = form.square(&bound)?;
        assert!(square == form.compose(&form) && square.discriminant() == discriminant);
        form = square;
    }
    println!("For a discriminant of {} bits, (2, 1, ·) squared 200 times has", discriminant.bits());
    println!("a = {}\nb = {}", form.a, form.b);
    Ok(())
}
