//! The arithmetic of Z[i] and Z[ω] against its definition.

use euclidean_domain::{Eisenstein, EuclideanDomain, Gaussian, Integer, Zero};

use crate::support::{for_all, grid, integer, pair, panic_message, point, square};

macro_rules! ring_tests {
    ($module:ident, $Ring:ident { $x:ident, $y:ident }, shrinks_by: $factor:literal, canonical: $is_canonical:expr) => {
        mod $module {
            use super::*;

            /// No neighbour of the quotient is nearer, or as near with larger coordinates.
            fn check_division(a: &$Ring, d: &$Ring) {
                if d.is_zero() {
                    return;
                }
                let (q, r) = a.div_rem(d);
                assert_eq!((&q * d + &r, a / d, a % d), (a.clone(), q.clone(), r.clone()));
                assert!(r.norm() * $factor <= d.norm());
                let rank = |q: &$Ring| (-(a - q * d).norm(), q.$x.clone(), q.$y.clone());
                let steps = grid(1, |x, y| $Ring::<Integer>::new(x.into(), y.into()));
                assert!(steps.iter().all(|step| rank(&(&q + step)) <= rank(&q)), "{a} by {d}");
            }

            #[test]
            fn division_takes_the_nearest_quotient() {
                square(&grid(4, |x, y| $Ring::new(x.into(), y.into()))).for_each(|(a, d)| check_division(&a, &d));
                for_all(3000, pair(point(200, $Ring::new), point(3, $Ring::new)), |(a, d)| check_division(&a, &d));
            }

            #[test]
            fn ties_and_near_ties_at_every_size() {
                for_all(60, (point(200, $Ring::new), point(30, $Ring::new)), |(scale, whole)| {
                    let d = &scale * Integer::from(6);
                    for sixths in grid(3, |x, y| $Ring::<Integer>::new(x.into(), y.into())) {
                        for nudge in [-1, 0, 1] {
                            check_division(&(&whole * &d + &sixths * &scale + Integer::from(nudge)), &d);
                        }
                    }
                });
            }

            #[test]
            fn exactly_one_associate_is_canonical() {
                for z in grid(5, $Ring::new).into_iter().filter(|z| !z.is_zero()) {
                    let canonical: Vec<_> =
                        $Ring::units().map(|unit| unit * z).into_iter().filter($is_canonical).collect();
                    assert_eq!(canonical, [z.canonical()]);
                }
            }

            #[test]
            fn conjugates_powers_and_folds() {
                for_all(500, point(130, $Ring::new), |z| {
                    assert_eq!(&z * z.conj(), $Ring::from(z.norm()));
                    assert_eq!(z.pow(5), [&z; 5].into_iter().product());
                    assert_eq!(&z * Integer::from(-3), -[&z; 3].into_iter().sum::<$Ring>());
                });
                assert_eq!(panic_message(|| $Ring::new(1, 2) / 0), "division by zero");
            }
        }
    };
}

ring_tests!(gaussian, Gaussian { re, im }, shrinks_by: 2, canonical: |z| z.re > 0 && z.im >= 0);
ring_tests!(eisenstein, Eisenstein { a, b }, shrinks_by: 3, canonical: |z| z.a > z.b && z.b >= 0);

#[test]
fn products_follow_the_multiplication_table() {
    for_all(2000, [integer(130), integer(130), integer(130), integer(130)], |[a, b, c, d]| {
        let (real, mixed, both) = (&a * &c, &a * &d + &b * &c, &b * &d);
        let product = Gaussian::new(a.clone(), b.clone()) * Gaussian::new(c.clone(), d.clone());
        assert_eq!(product, Gaussian::new(&real - &both, mixed.clone()));
        assert_eq!(Eisenstein::new(a, b) * Eisenstein::new(c, d), Eisenstein::new(real - &both, mixed - both));
    });
}
