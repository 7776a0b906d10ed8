//! Logarithms and powers to a few digits, for choosing parameters without `std`.

/// The number 1 in units of the last place of a mantissa.
const ONE: f64 = (1u64 << 52) as f64;

/// Approximates log₂ of a positive value to within 0.01, by its exponent and a parabola in its mantissa.
pub(crate) fn log2(value: f64) -> f64 {
    let fraction = (value.to_bits() % (1 << 52)) as f64 / ONE;
    (value.to_bits() >> 52) as f64 - 1023.0 + fraction + 0.347 * fraction * (1.0 - fraction)
}

/// Approximates 2^`exponent` to within 0.5%, for an exponent of at least 0. It stops growing at 2¹⁰⁰⁰.
pub(crate) fn exp2(exponent: f64) -> f64 {
    let exponent = exponent.min(1000.0);
    let (whole, fraction) = (exponent as u64, exponent % 1.0);
    f64::from_bits((whole + 1023) << 52) * (1.0 + fraction - 0.34 * fraction * (1.0 - fraction))
}

#[cfg(test)]
mod tests {
    #[test]
    fn both_are_as_close_as_they_claim() {
        for value in (1..3000).map(|step| f64::from(step) / 37.0) {
            assert!((super::log2(value) - value.log2()).abs() < 0.01);
            assert!((super::exp2(value) / value.exp2() - 1.0).abs() < 0.005);
        }
    }
}
