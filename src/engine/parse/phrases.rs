//! The parse as it is stored: LZ77 over chunks, not bytes.
//!
//! The dictionary has its chunks in the order in which the text first uses them, so new chunks need
//! only be counted. After an edit the text goes on copying from about as far back as before, so a
//! distance is stored as a change to a recent one where that is shorter.

use crate::error::Result;
use crate::wire::{Decoder, Reader, unzigzag};

/// Some new chunks, and then a copy of earlier ones. Either may be empty. The numbers count chunks.
#[derive(Clone, Copy, Default)]
pub(super) struct Phrase {
    pub(super) new: u32,
    pub(super) copied: u32,
    /// How far before the copy its source starts. The two may overlap.
    pub(super) distance: u32,
}

/// How many distances are remembered. A line copied from afar then does not push out the distance
/// to the last revision.
const RECENT: usize = 4;

/// The contexts of the stream. Each of the first three has a second one after it.
const NEW: usize = 0;
const WHICH: usize = 2;
const COPIED: usize = 4;
const CHANGE: usize = 6;
const DISTANCE: usize = 7;
const CONTEXTS: usize = 8;

/// The last few distances, the latest first.
#[derive(Clone, Copy, Default)]
pub(super) struct Recent([u32; RECENT]);

impl Recent {
    /// Puts `distance` in front, in place of the one that it was a change to, or else of the oldest.
    pub(super) fn note(&mut self, which: usize, distance: u32) {
        self.0.copy_within(..which.min(RECENT - 1), 1);
        self.0[0] = distance;
    }
}

/// Gives each phrase to `add`, and returns their number.
pub(super) fn read(reader: &mut Reader, add: &mut dyn FnMut(Phrase) -> Result<()>) -> Result<u32> {
    let z = reader.varint()?;
    let mut decoder = Decoder::new(reader, CONTEXTS)?;
    decoder.expect(4 * u64::from(z))?;
    let (mut recent, mut is_far) = (Recent::default(), 0);
    for _ in 0..z {
        let new = decoder.number(NEW + is_far);
        let which = decoder.number(WHICH + is_far) as usize;
        let distance = match recent.0.get(which) {
            Some(near) => near.wrapping_add(unzigzag(decoder.number(CHANGE))),
            None => decoder.number(DISTANCE),
        };
        recent.note(which, distance);
        is_far = usize::from(which >= RECENT);
        add(Phrase { new, copied: decoder.number(COPIED + is_far), distance })?;
    }
    decoder.finish()?;
    Ok(z)
}

/// A way to store a distance.
#[cfg(feature = "build")]
pub(super) struct Code {
    /// The recent distance that `number` is a change to, or [`RECENT`] if it is the distance itself.
    pub(super) which: usize,
    number: u32,
    /// About what it takes.
    pub(super) bits: u32,
}

#[cfg(feature = "build")]
impl Recent {
    pub(super) fn distances(&self) -> [u32; RECENT] {
        self.0
    }

    /// The shortest way to store `distance`.
    pub(super) fn code(&self, distance: u32) -> Code {
        let bits = |number: u32| u32::BITS - number.leading_zeros();
        let changes = self.0.iter().enumerate().map(|(which, near)| {
            let change = crate::wire::zigzag(distance.wrapping_sub(*near));
            Code { which, number: change, bits: bits(change) * 3 / 2 + which as u32 }
        });
        let far = Code { which: RECENT, number: distance, bits: bits(distance) + 3 };
        changes.fold(far, |best, code| if code.bits < best.bits { code } else { best })
    }
}

#[cfg(feature = "build")]
pub(super) fn write(phrases: &[Phrase], out: &mut Vec<u8>) {
    use crate::wire::{Encoder, Write};

    out.put_varint(phrases.len() as u32);
    Encoder::write(out, CONTEXTS, |encoder| {
        let (mut recent, mut is_far) = (Recent::default(), 0);
        for phrase in phrases {
            let Code { which, number, .. } = recent.code(phrase.distance);
            encoder.put(NEW + is_far, phrase.new);
            encoder.put(WHICH + is_far, which as u32);
            encoder.put(if which < RECENT { CHANGE } else { DISTANCE }, number);
            recent.note(which, phrase.distance);
            is_far = usize::from(which >= RECENT);
            encoder.put(COPIED + is_far, phrase.copied);
        }
    });
}
