//! Numbers that are stored roughly, as their step on a scale like a float's.

/// A scale with `1 << self.0` steps from one power of two to the next. Its first steps are 0, 1, 2 and so on.
#[derive(Clone, Copy)]
pub(crate) struct Scale(u32);

/// For the sizes of pages and passages: 4, 6, 8, 12, 16, 24…
pub(crate) const COARSE: Scale = Scale(1);
/// For the lengths of headings and labels, which are exact up to 16.
pub(crate) const FINE: Scale = Scale(3);

impl Scale {
    /// The greatest step whose value is at most `value`.
    pub(crate) fn step(self, value: u32) -> u32 {
        let shift = value.max(1).ilog2().saturating_sub(self.0);
        (shift << self.0) + (value >> shift)
    }

    /// The least step whose value is at least `value`.
    #[cfg(feature = "build")]
    pub(crate) fn step_up(self, value: u32) -> u32 {
        value.checked_sub(1).map_or(0, |less| self.step(less) + 1)
    }

    /// A step beyond the range of `u32` has an arbitrary value.
    pub(crate) fn value(self, step: u32) -> u32 {
        let shift = (step >> self.0).saturating_sub(1);
        (step - (shift << self.0)).wrapping_shl(shift)
    }
}

#[cfg(all(test, feature = "build"))]
mod tests {
    use super::*;

    #[test]
    fn a_value_lies_between_its_two_steps() {
        assert_eq!([0, 3, 4, 5, 6, 7, 22].map(|step| COARSE.value(step)), [0, 3, 4, 6, 8, 12, 2048]);
        for (scale, value) in
            [COARSE, FINE].into_iter().flat_map(|scale| (0..5000).map(move |own| (scale, own)))
        {
            let (down, up) = (scale.step(value), scale.step_up(value));
            assert!(scale.value(down) <= value && value < scale.value(down + 1));
            assert_eq!(up, down + u32::from(scale.value(down) < value));
        }
    }
}
