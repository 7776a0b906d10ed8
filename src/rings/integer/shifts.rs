//! Products and quotients of an [`Integer`] by a power of two.

use alloc::vec::Vec;

use super::{Integer, storage::Magnitude};
use crate::domain::power::assert_storable;
use crate::machine::word::limbs::{self, zeros};

impl Integer {
    /// The quotient and remainder by 2^`bits`, truncating, so both have the sign of `self`.
    pub(crate) fn split_bits(self, bits: usize) -> (Self, Self) {
        if bits >= self.bits() {
            return (Self::ZERO, self);
        }
        let upper = self.without_low_bits(bits);
        let lower = match self.magnitude {
            Magnitude::Short(_) => self - (&upper << bits),
            Magnitude::Long(mut limbs) => {
                limbs.truncate(bits / 64 + 1);
                limbs[bits / 64] &= (1 << (bits % 64)) - 1;
                Self::from_sign_and_vec(self.is_negative, limbs)
            }
        };
        (upper, lower)
    }

    /// The truncating quotient by 2^`bits`.
    fn without_low_bits(&self, bits: usize) -> Self {
        match self.limbs().get(bits / 64..).unwrap_or(&[]) {
            kept if kept.len() <= 3 => {
                let mut shifted = [0; 3];
                limbs::shifted_down(&mut shifted, &limbs::padded::<3>(kept), bits as u32 % 64);
                Self::from_sign_and_limbs(self.is_negative, &shifted)
            }
            kept => {
                let mut shifted = zeros(kept.len());
                limbs::shifted_down(&mut shifted, kept, bits as u32 % 64);
                Self::from_sign_and_vec(self.is_negative, shifted)
            }
        }
    }

    /// A copy with room for one more limb, so that a short shift of it needs no new memory.
    #[inline]
    pub(super) fn clone_with_room(&self) -> Self {
        let Magnitude::Long(limbs) = &self.magnitude else { return self.clone() };
        let mut copy = Vec::with_capacity(limbs.len() + 1);
        copy.extend_from_slice(limbs);
        Self { is_negative: self.is_negative, magnitude: Magnitude::Long(copy) }
    }
}

#[track_caller]
pub(super) fn shift_up(value: &Integer, bits: usize) -> Integer {
    match value.magnitude_u128() {
        Some(0) => Integer::ZERO,
        Some(short) if bits <= short.leading_zeros() as usize => {
            Integer::from_sign_and_double(value.is_negative, short << bits)
        }
        _ => {
            assert_storable(value.bits() as u128 + bits as u128);
            let mut shifted = zeros(bits / 64 + value.limbs().len() + 1);
            limbs::shifted_up(&mut shifted[bits / 64..], value.limbs(), bits as u32 % 64);
            Integer::from_sign_and_vec(value.is_negative, shifted)
        }
    }
}

pub(super) fn shift_down(value: &Integer, bits: usize) -> Integer {
    if let (Ok(short), ..128) = (i128::try_from(value), bits) {
        return Integer::from(short >> bits);
    }
    let truncated = value.without_low_bits(bits);
    if value.is_negative && value.trailing_zeros() < Some(bits) { truncated - 1 } else { truncated }
}

/// [`shift_up`] in the memory of `value`, if the shift is short.
#[track_caller]
pub(super) fn shift_up_in_place(mut value: Integer, bits: usize) -> Integer {
    let new_bits = value.bits() as u128 + bits as u128;
    let (Magnitude::Long(limbs), ..64) = (&mut value.magnitude, bits) else { return shift_up(&value, bits) };
    assert_storable(new_bits);
    let mut carried = 0;
    for limb in limbs.iter_mut() {
        (*limb, carried) = (*limb << bits | carried, *limb >> 1 >> (63 - bits));
    }
    if carried != 0 {
        limbs.reserve_exact(1);
        limbs.push(carried);
    }
    value
}

/// [`shift_down`] in the memory of `value`, if the shift is short and needs no rounding away from zero.
pub(super) fn shift_down_in_place(value: Integer, bits: usize) -> Integer {
    match value.magnitude {
        Magnitude::Long(mut limbs) if bits < 64 && !value.is_negative => {
            let top = limbs.len() - 1;
            for index in 0..top {
                limbs[index] = limbs[index] >> bits | limbs[index + 1] << 1 << (63 - bits);
            }
            limbs[top] >>= bits;
            Integer::from_sign_and_vec(false, limbs)
        }
        _ => shift_down(&value, bits),
    }
}
