//! The values of type `Float`.

use std::fmt::{self, Debug, Display, Formatter};

/// A value of type `Float`: an `f64` that is not negative, as the language has no minus.
///
/// Each equals itself, and has a literal that `Display` writes.
///
/// ```
/// use nomina_instances::system_f::Float;
///
/// let literal = |value| Float::new(value).map(|float| float.to_string());
/// assert_eq!(literal(2.0).unwrap(), "2.");
/// assert_eq!(literal(f64::INFINITY).unwrap(), "#inf");
/// assert_eq!(literal(-1.0), None);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Float(u64);

impl Float {
    pub(super) const INFINITY: Float = Float(f64::INFINITY.to_bits());
    pub(super) const NAN: Float = Float(f64::NAN.to_bits());

    /// The float `value`, unless that is below zero. There is one zero and one NaN.
    pub fn new(value: f64) -> Option<Self> {
        (value >= 0.0 || value.is_nan()).then(|| Float::magnitude(value))
    }

    /// The number.
    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }

    pub(super) fn times(self, other: Float) -> Float {
        Float::magnitude(self.get() * other.get())
    }

    /// To twelve digits, as `fullfsub` shows it.
    pub(super) fn rounded(self) -> Float {
        let digits = format!("{:.11e}", self.get());
        digits.parse().map_or(self, Float::magnitude)
    }

    /// The bits of a NaN that arithmetic makes differ from one processor to another.
    fn magnitude(value: f64) -> Float {
        match value.is_nan() {
            true => Float::NAN,
            false => Float(value.abs().to_bits()),
        }
    }
}

/// As OCaml writes floats (`2.`, `0.5`, `1e+20`), with as many digits as reading back needs. Its
/// `inf` and `nan` would be names, so these are `#inf` and `#nan`.
impl Display for Float {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let float = self.get();
        let scientific = format!("{float:e}");
        let Some((digits, exponent)) = scientific.split_once('e') else {
            return f.write_str(if float.is_nan() { "#nan" } else { "#inf" });
        };
        match exponent.parse::<i32>().unwrap_or(0) {
            -4..12 if float.fract() == 0.0 => write!(f, "{float}."),
            -4..12 => write!(f, "{float}"),
            exponent => write!(f, "{digits}e{exponent:+03}"),
        }
    }
}

impl Debug for Float {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.get(), f)
    }
}

#[cfg(test)]
impl nomina::laws::Generate for Float {
    fn generate(g: &mut nomina::laws::Gen, size: usize) -> Self {
        Float::magnitude(f64::from_bits(u64::generate(g, size)))
    }
}
