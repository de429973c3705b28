//! Plain fields: bytes, little-endian words and variable-length integers.

#[cfg(feature = "build")]
use alloc::vec::Vec;

use crate::error::{Error, Result, ensure};

/// A checked cursor over stored bytes.
#[derive(Clone)]
pub(crate) struct Reader<'a> {
    rest: &'a [u8],
}

impl<'a> Reader<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        Self { rest: bytes }
    }

    /// The bytes not yet read.
    pub(crate) fn rest(&self) -> &'a [u8] {
        self.rest
    }

    /// The next `len` bytes.
    pub(crate) fn take(&mut self, len: usize) -> Result<&'a [u8]> {
        self.rest.split_off(..len).ok_or_else(|| Error::unsound("a field is cut short"))
    }

    pub(crate) fn byte(&mut self) -> Result<u8> {
        Ok(self.take(1)?[0])
    }

    pub(crate) fn u64(&mut self) -> Result<u64> {
        let mut word = [0; 8];
        word.copy_from_slice(self.take(8)?);
        Ok(u64::from_le_bytes(word))
    }

    /// An unsigned LEB128 number of at most 32 bits.
    pub(crate) fn varint(&mut self) -> Result<u32> {
        let mut value = 0u64;
        for shift in [0, 7, 14, 21, 28] {
            let byte = self.byte()?;
            value |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 && value <= u64::from(u32::MAX) {
                return Ok(value as u32);
            }
        }
        Err(Error::unsound("a number is too large"))
    }

    /// Bytes that follow their length.
    pub(crate) fn block(&mut self) -> Result<&'a [u8]> {
        let len = self.varint()?;
        self.take(len as usize)
    }

    /// Checks that nothing is left over.
    pub(crate) fn finish(self) -> Result<()> {
        ensure(self.rest.is_empty(), "a section has bytes left over")
    }
}

/// Writes what [`Reader`] reads.
#[cfg(feature = "build")]
pub(crate) trait Write {
    fn put_u64(&mut self, value: u64);
    fn put_varint(&mut self, value: u32);
    fn put_block(&mut self, bytes: &[u8]);
}

#[cfg(feature = "build")]
impl Write for Vec<u8> {
    fn put_u64(&mut self, value: u64) {
        self.extend_from_slice(&value.to_le_bytes());
    }

    fn put_varint(&mut self, mut value: u32) {
        while value >= 0x80 {
            self.push(value as u8 | 0x80);
            value >>= 7;
        }
        self.push(value as u8);
    }

    fn put_block(&mut self, bytes: &[u8]) {
        self.put_varint(u32::try_from(bytes.len()).expect("the limits keep a block under 4 GiB"));
        self.extend_from_slice(bytes);
    }
}
