//! The fundamental unit ε of a real quadratic ring, and its canonical associates. Among the associates of x, the
//! canonical one is positive, and has the least ratio |x/x̄| that is at least 1.

use alloc::vec;

use super::{Ring, Surd};

impl Surd {
    /// Finds ε from the least solution of Pell's equation trace² − Δ·b² = ±4, by trying each b in turn. None of the
    /// rings needs a b above 250.
    pub(super) fn fundamental_unit(ring: Ring) -> Self {
        let squares = (1i32..).flat_map(|b| [-4, 4].map(|norm| (ring.discriminant() * b * b + norm, b)));
        let (square, b) =
            squares.into_iter().find(|(square, _)| square.isqrt().pow(2) == *square).expect("it has a solution");
        ring.surd((square.isqrt() - b * i32::from(ring.has_halves())) / 2, b)
    }

    /// Whether |x| ≥ |x̄|, which holds exactly if x + x̄ and x − x̄ do not differ in sign.
    fn dominates_conjugate(&self) -> bool {
        let trace = self.trace();
        trace.is_zero() || self.b.is_zero() || trace.is_negative() == self.b.is_negative()
    }

    /// The unit u with u·x > 0 and 1 ≤ |ux / conj(ux)| < ε². Its exponent is found by doubling and then halving.
    pub(super) fn balancing_unit(&self) -> Self {
        let (mut value, mut unit) = (self.clone(), self.ring.surd(1, 0));
        if !self.b.is_zero() {
            let (side, epsilon) = (self.dominates_conjugate(), Self::fundamental_unit(self.ring));
            // This multiplies the value by the unit `step`, unless the ratio |x/x̄| would cross to the other side of 1.
            let mut advance = |step: &Self| {
                let next = Some(value.times(step)).filter(|next| next.dominates_conjugate() == side);
                next.map(|next| (value, unit) = (next, unit.times(step))).is_some()
            };
            let mut steps = vec![if side { epsilon.conj() } else { epsilon.clone() }];
            while let Some(last) = steps.last().filter(|last| advance(last)) {
                steps.push(last.times(last));
            }
            steps.iter().rev().skip(1).for_each(|step| _ = advance(step));
            if !side {
                (value, unit) = (value.times(&epsilon), unit.times(&epsilon));
            }
        }
        if (value.trace() + &value.b).is_negative() { unit.map(|part| -part) } else { unit }
    }
}
