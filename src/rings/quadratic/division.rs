//! Euclidean division in the quadratic rings: finds a quotient whose difference from the exact ratio has a norm below
//! 1.
//!
//! The ring is the lattice of the points x + yθ, and a row is the set of those with one y. For D < 0 the nearest point
//! serves. For D > 0 the norm is small along two lines, so a point that serves may lie many rows away, and the rows are
//! searched. The choice depends only on the ratio modulo the ring, so a remainder depends only on its residue class.

use super::{Ring, Surd};
use crate::domain::EuclideanDomain;
use crate::rings::integer::Integer;

/// The search in the real rings uses fixed-point numbers with this many bits after the point.
const PLACES: u32 = 40;
const UNIT: i128 = 1 << PLACES;
/// Four times the greatest norm that is accepted, scaled by `UNIT`². That norm is 1023/1024, and the gap to 1 covers
/// the bits that were cut off.
const ACCEPTED: i128 = 4 * UNIT * UNIT / 1024 * 1023;

impl Surd {
    /// The Euclidean quotient by a nonzero `divisor`, whose signed norm is `norm`.
    pub(super) fn quotient(&self, divisor: &Self, norm: &Integer) -> Self {
        match self.ring.or(divisor.ring).d {
            -1 => Self::from_point(self.to_point::<false>().quotient(&divisor.to_point())),
            -3 => Self::from_point(self.to_point::<true>().quotient(&divisor.to_point())),
            _ => self.quotient_in_cell(divisor, norm),
        }
    }

    /// The quotient by a `divisor` that divides `self`, and whose signed norm is `norm`.
    pub(super) fn exact_quotient(&self, divisor: &Self, norm: &Integer) -> Self {
        self.times(&divisor.conj()).map(|part| part / norm)
    }

    /// Rounds the exact quotient down, and then looks for a lattice point near what is left.
    fn quotient_in_cell(&self, divisor: &Self, norm: &Integer) -> Self {
        let (scaled, scale) = (self.times(&divisor.conj()), norm.abs());
        let [(a, u), (b, v)] = [scaled.a, scaled.b].map(|part| part.negated_if(norm.is_negative()).div_rem(&scale));
        let [x, y] = if scaled.ring.d > 0 {
            let places =
                |part: Integer| i128::try_from((part << PLACES as usize) / &scale).expect("it is below the unit");
            search(scaled.ring, [places(u), places(v)])
        } else {
            nearest(scaled.ring, [u, v], &scale)
        };
        scaled.ring.surd(a + x, b + y)
    }
}

/// The lattice point that is nearest to (u + vθ)/scale, for D < 0 and 0 ≤ u, v < scale. It is the better of the nearest
/// points in the rows 0 and 1.
fn nearest(ring: Ring, [u, v]: [Integer; 2], scale: &Integer) -> [i128; 2] {
    let in_row = |w: Integer| {
        // This is twice the real part, times `scale`. Twice the real part is above −1 and below 3, so x is 0 or 1.
        let real = (&u << 1) + &w * u8::from(ring.has_halves());
        let x = real >= *scale;
        (x, if x { real - scale * 2 } else { real }, w)
    };
    let ((x_below, real_below, below), (x_above, real_above, above)) = (in_row(v.clone()), in_row(v - scale));
    // This is a positive multiple of the norm for row 1 minus that for row 0, with each difference of squares factored.
    let farther =
        (&real_above - &real_below) * (real_above + real_below) + scale * (above + below) * ring.discriminant();
    if farther.is_positive() { [x_below.into(), 0] } else { [x_above.into(), 1] }
}

/// The rows in the order in which they are searched: 0 and 1, −1 and 2, −2 and 3, and so on.
fn rows(distance: i128) -> [i128; 2] {
    [-distance, distance + 1]
}

/// The four points of row y that lie beside the two lines through u + vθ on which the norm of the difference is zero.
/// Each comes after four times the absolute value of that norm. `root` is the square root of the discriminant.
fn candidates(ring: Ring, root: i128, [u, v]: [i128; 2], y: i128) -> [(i128, [i128; 2]); 4] {
    let w = v - y * UNIT;
    let (real, offset) = (2 * u + w * i128::from(ring.has_halves()), (w * root) >> PLACES);
    let [left, right] = [real - offset, real + offset].map(|twice| twice >> (PLACES + 1));
    [left, left + 1, right, right + 1]
        .map(|x| (((real - 2 * x * UNIT).pow(2) - w * w * i128::from(ring.discriminant())).abs(), [x, y]))
}

fn root_of_discriminant(ring: Ring) -> i128 {
    (i128::from(ring.discriminant()) << (2 * PLACES)).isqrt()
}

/// A lattice point whose distance from u + vθ has a norm below 1, for D > 0.
///
/// Every point of the plane is within a norm of 170/171 of the lattice, and the cell is compact, so
/// finitely many rows serve for all. The test below covers the cell of each ring and so proves the bound.
fn search(ring: Ring, point: [i128; 2]) -> [i128; 2] {
    let root = root_of_discriminant(ring);
    let best = |distance: i128| rows(distance).into_iter().flat_map(|y| candidates(ring, root, point, y)).min();
    let found = (0..=MAX_DISTANCE).filter_map(best).find(|&(norm, _)| norm < ACCEPTED);
    found.expect("the rows cover the cell").1
}

/// The search goes at most this many rows away from the cell.
const MAX_DISTANCE: i128 = 400;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rings::quadratic::ring::NORM_EUCLIDEAN;

    /// Whether one candidate of the square's centre is accepted throughout the square, or the same holds for its
    /// quarters.
    fn is_covered(ring: Ring, root: i128, centre @ [u, v]: [i128; 2], radius: i128, hint: &mut i128) -> bool {
        let serves = |y: i128| {
            candidates(ring, root, centre, y).into_iter().any(|(_, [x, _])| {
                // Four times the norm is the product of these two, and each moves by at most `slack` in the square.
                let w = v - y * UNIT;
                let (real, offset) = (2 * (u - x * UNIT) + w * i128::from(ring.has_halves()), (w * root) >> PLACES);
                let slack = radius * (4 + (root >> PLACES)) + 2 * MAX_DISTANCE;
                ((real - offset).abs() + slack) * ((real + offset).abs() + slack) < ACCEPTED
            })
        };
        // A far row serves only a tiny square.
        let reach = MAX_DISTANCE.min(UNIT / radius / 64);
        if let Some(y) = [*hint].into_iter().chain((0..=reach).flat_map(rows)).find(|&y| serves(y)) {
            *hint = y;
            return true;
        }
        let half = radius / 2;
        half > 1 << 12
            && [[-1, -1], [-1, 1], [1, 1], [1, -1]]
                .iter()
                .all(|[i, j]| is_covered(ring, root, [u + i * half, v + j * half], half, hint))
    }

    #[test]
    fn the_search_ends_for_every_point_of_every_real_ring() {
        for ring in NORM_EUCLIDEAN.into_iter().filter(|&d| d > 0).map(Ring::new) {
            assert!(is_covered(ring, root_of_discriminant(ring), [UNIT / 2; 2], UNIT / 2, &mut 0), "{ring:?}");
        }
    }
}
