//! A string that grows to the left, as backward search makes it.

use alloc::vec::Vec;

/// The string ends where the buffer does, so each of its suffixes is a slice.
#[derive(Default)]
pub(super) struct Growing(Vec<u8>);

impl Growing {
    /// Puts `bytes` before the last `kept` bytes, in place of whatever stood there, and gives them all.
    pub(super) fn put(&mut self, bytes: &[u8], kept: usize) -> &[u8] {
        let len = bytes.len() + kept;
        if len > self.0.len() {
            self.0 = [&alloc::vec![0; len + 16][..], &self.0].concat();
        }
        let start = self.0.len() - len;
        self.0[start..start + bytes.len()].copy_from_slice(bytes);
        &self.0[start..]
    }

    pub(super) fn last(&self, len: usize) -> &[u8] {
        &self.0[self.0.len() - len..]
    }
}
