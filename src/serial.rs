//! How results serialise their 64-bit numbers.

use serde::{Serialize, Serializer};

/// Serialises `number` as it is or, in a wasm reader, as the float that JavaScript makes of it. No
/// count comes near 2⁵³, and serde-wasm-bindgen's refusal of one would link `core::fmt`: a kilobyte.
pub(crate) fn wide<N, S>(number: &N, serializer: S) -> Result<S::Ok, S::Error>
where
    N: Copy + Into<Option<u64>> + Serialize,
    S: Serializer,
{
    if cfg!(all(feature = "wasm", not(feature = "cli"))) {
        (*number).into().map(|number| number as f64).serialize(serializer)
    } else {
        number.serialize(serializer)
    }
}
