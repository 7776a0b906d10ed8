//! The record of the steps of Lehmer's algorithm, and the Bézout coefficients from it by back substitution.

use alloc::vec::Vec;

use super::{Remainders, vectors};
use crate::gcd::word::lehmer::Steps;
use crate::machine::word::limbs::{add_into, add_multiple, trimmed};

/// One change to the two remainders, which are called side 0 and side 1.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    /// A run of quotients that the leading limbs decided.
    Matrix(Steps),
    /// A matrix whose entries are small enough for the pass in vectors.
    Short(Steps),
    /// One digit of a long quotient: `digit`·2^(64·`place`) times the other side was subtracted from `side`.
    Digit { side: usize, place: usize, digit: u64 },
}

impl Step {
    /// A filler for places that hold no step yet.
    pub const BLANK: Self = Self::Matrix([[0; 2]; 2]);

    /// A history needs at most this many steps for each limb of the operands.
    ///
    /// Any three matrices or divisions take 28 bits off the larger side, a division has one digit more than the limbs
    /// that it takes off, and the last two limbs take no step.
    pub const PER_LIMB: usize = 8;

    /// Whether both steps are of the same kind and, if they are digits, change the same side.
    fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Digit { side, .. }, Self::Digit { side: other, .. }) => side == other,
            _ => core::mem::discriminant(self) == core::mem::discriminant(other),
        }
    }
}

/// The steps in the order in which they were taken. They fill the caller's `room` first, and then spill to the heap.
pub(crate) struct History<'a> {
    room: &'a mut [Step],
    len: usize,
    spilled: Vec<Step>,
}

impl<'a> History<'a> {
    pub fn new(room: &'a mut [Step]) -> Self {
        Self { room, len: 0, spilled: Vec::new() }
    }

    /// Calls `work` with an empty history for operands of this many limbs. On typical operands it allocates at most
    /// once.
    #[inline(always)]
    pub fn with<R>(limbs: usize, work: impl FnOnce(&mut History<'_>) -> R) -> R {
        const ROOM: usize = 16;
        let mut room = [Step::BLANK; ROOM];
        let mut history = History::new(&mut room);
        if limbs > ROOM {
            history.spilled.reserve_exact(limbs + limbs / 4);
        }
        work(&mut history)
    }

    #[inline(always)]
    pub(super) fn push(&mut self, step: Step) {
        match self.room.get_mut(self.len) {
            Some(place) => (*place, self.len) = (step, self.len + 1),
            None => self.spilled.push(step),
        }
    }

    /// The side that changed last. The forward loop starts on side 0.
    pub(super) fn last_side(&self) -> usize {
        match self.spilled.last().or(self.room[..self.len].last()) {
            Some(Step::Matrix([first, second]) | Step::Short([first, second])) => usize::from(first < second),
            Some(&Step::Digit { side, .. }) => side,
            None => 0,
        }
    }

    /// Takes a `row` of coefficients that combines the reduced pair, and turns it into the row that makes the same
    /// number from the original pair.
    ///
    /// The row fits its buffers, since no coefficient of a remainder outgrows the operands (Collins).
    pub fn take_back(&self, row: &mut Remainders<'_>) {
        for mut steps in [&self.spilled[..], &self.room[..self.len]] {
            while let [earlier @ .., last] = steps {
                if let &Step::Matrix([[m00, m01], [m10, m11]]) = last {
                    row.add_multiples(&[[m00, m10], [m01, m11]]);
                    steps = earlier;
                } else {
                    let run;
                    (steps, run) =
                        steps.split_at(earlier.iter().rposition(|step| !step.is_like(last)).map_or(0, |at| at + 1));
                    take_back_run(row, run);
                }
            }
        }
    }
}

/// Takes `row` back through a `run` of short matrices, or of digits on one side. Such steps share their preparation.
fn take_back_run(row: &mut Remainders<'_>, run: &[Step]) {
    let Step::Digit { side, .. } = run[0] else {
        let matrices =
            run.iter().rev().filter_map(|step| if let Step::Short(matrix) = step { Some(matrix) } else { None });
        return vectors::take_back(row, run.len(), matrices);
    };
    let (mut len, [source, target]) = (row.len, row.starting_with(side));
    let source = trimmed(&source[..len]);
    for step in run.iter().filter(|_| !source.is_empty()) {
        let &Step::Digit { place, digit, .. } = step else { continue };
        let (window, above) = target[place..].split_at_mut(source.len());
        let carry = add_multiple(window, source, digit);
        if carry != 0 {
            add_into(above, &[carry]);
        }
        len = len.max(place + source.len() + 1);
    }
    row.len = target.len().min(len + 1);
    row.trim();
}
