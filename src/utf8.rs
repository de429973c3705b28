//! UTF-8 a byte at a time, for text that may be cut inside a character.

/// Whether `byte` continues a character. Every other byte starts one.
#[inline(always)]
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}
