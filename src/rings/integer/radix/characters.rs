//! A group of digits as ASCII characters, and the way back.
//!
//! Decimal digits are converted eight at a time, as the bytes of one word.

use super::Base;
use crate::machine::word::{divisor::Divisor, high, wide_mul};

/// The character `0` in each byte of a word.
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
/// The base of a block of eight decimal digits.
const BLOCK: u64 = 100_000_000;

/// The value of at most a group of valid `digits`.
pub(super) fn read(digits: &[u8], base: &Base) -> u64 {
    if base.radix == 10 {
        let (head, blocks) = digits.as_rchunks();
        let head = head.iter().fold(0, |value, &digit| value * 10 + u64::from(digit - b'0'));
        return blocks.iter().fold(head, |value, &block| value * BLOCK + read_block(block));
    }
    // Only letters have the bit 64, and their low five bits count from 1 in either case. Those of `0` are 16.
    let value_of = |digit: u8| u64::from((digit & 31) + (digit >> 6) * 25 - 16);
    // Two digits at a time halve the chain of products that wait for each other.
    let ((head, pairs), square) = (digits.as_rchunks(), base.radix * base.radix);
    let head = head.first().map_or(0, |&digit| value_of(digit));
    pairs.iter().fold(head, |value, &[upper, lower]| value * square + (value_of(upper) * base.radix + value_of(lower)))
}

/// The value of eight decimal digits. It joins neighbouring fields of a word into numbers of two, four and eight
/// digits. The more significant of two fields is the one in the lower bytes.
fn read_block(block: [u8; 8]) -> u64 {
    let ones = u64::from_le_bytes(block) - ZEROS;
    let twos = (ones * 10 + (ones >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_FFFF_0000_FFFF;
    (fours * 10_000 + (fours >> 32)) & 0xFFFF_FFFF
}

/// Fills `text` with all digits of the `groups`, the last group first.
pub(super) fn write(text: &mut [u8], groups: &[u64], base: &Base) {
    let places = text.chunks_exact_mut(base.exponent).zip(groups.iter().rev());
    if base.radix == 10 {
        for (digits, &group) in places {
            let top = (group / (BLOCK * BLOCK)) as u16;
            digits[..3].copy_from_slice(&[top / 100, top / 10 % 10, top % 10].map(|digit| b'0' + digit as u8));
            digits[3..11].copy_from_slice(&write_block(group / BLOCK % BLOCK));
            digits[11..19].copy_from_slice(&write_block(group % BLOCK));
        }
    } else if base.radix.is_power_of_two() {
        for (digits, &group) in places {
            let mut rest = group;
            for digit in digits.iter_mut().rev() {
                (*digit, rest) = (character(rest & (base.radix - 1)), rest >> base.radix.trailing_zeros());
            }
        }
    } else {
        let divisor = Divisor::new(base.value);
        for (digits, &group) in places {
            // In units of 2⁻⁶⁴ this lies between group/base and (group + 1)/base, so it begins with the group's digits.
            let mut fraction = divisor.div_rem(group, 0).0 + 1;
            for digit in digits {
                let product = wide_mul(fraction, base.radix);
                (*digit, fraction) = (character(high(product)), product as u64);
            }
        }
    }
}

/// Writes the digits of `value` at the end of `text`, and returns them.
pub(super) fn write_short(text: &mut [u8], mut value: u32, radix: u32) -> &mut [u8] {
    let mut start = text.len();
    loop {
        let quotient = if radix.is_power_of_two() { value >> radix.trailing_zeros() } else { value / radix };
        start -= 1;
        (text[start], value) = (character((value - quotient * radix).into()), quotient);
        if value == 0 {
            return &mut text[start..];
        }
    }
}

fn character(digit: u64) -> u8 {
    b"0123456789abcdefghijklmnopqrstuvwxyz"[digit as usize]
}

/// Undoes [`read_block`]. One product by a rounded reciprocal divides all fields of a word.
fn write_block(value: u64) -> [u8; 8] {
    let fours = (value / 10_000) | (value % 10_000) << 32;
    // 5243/2¹⁹ is near enough to 1/100 for dividends below 10⁴, and 103/2¹⁰ to 1/10 for those below 100.
    let hundreds = ((fours * 5243) >> 19) & 0x0000_007F_0000_007F;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
    ((tens | (twos - 10 * tens) << 8) + ZEROS).to_le_bytes()
}
