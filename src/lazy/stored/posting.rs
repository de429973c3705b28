//! One token at one position, in some versions.

use super::Span;
use crate::query::search::field::Kind;

/// What a token is a part of. All but the last two are *labels*, which are not in the page's text.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Layer {
    Title,
    /// A title that no heading repeats.
    LoneTitle,
    Anchor,
    Description,
    Link,
    Heading,
    #[default]
    Body,
}

impl Layer {
    pub(super) const LABELS: [Self; 5] =
        [Self::Title, Self::LoneTitle, Self::Anchor, Self::Description, Self::Link];

    pub(crate) fn is_text(self) -> bool {
        self >= Self::Heading
    }

    /// What ranking takes it for. An anchor only tells of its heading.
    pub(crate) fn kind(self) -> Option<Kind> {
        match self {
            Self::Title | Self::LoneTitle => Some(Kind::Title),
            Self::Anchor => None,
            Self::Description => Some(Kind::Description),
            Self::Link => Some(Kind::Link),
            Self::Heading => Some(Kind::Heading),
            Self::Body => Some(Kind::Body),
        }
    }

    /// Whether a match here shows that its page has the word.
    pub(crate) fn holds(self, loose: bool) -> bool {
        self.kind().is_some_and(|kind| kind.holds(loose))
    }
}

/// A passage, one of its labels or its text, and a token of that. They sort in that order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct TokenId(u64);

impl TokenId {
    pub(crate) const PASSAGES: usize = 1 << 20;
    /// Stands for the text where a label's number would, and is more than any such number.
    pub(crate) const TEXT: u32 = (1 << 10) - 1;
    /// A label has no more bytes than this, so it has no more tokens. Nor has a passage.
    pub(crate) const TOKENS: u32 = 1 << 12;
    /// The bits of a label and a token.
    const BITS_IN_PASSAGE: u32 = 22;

    pub(crate) fn new(passage: u32, label: u32, token: u32) -> Self {
        Self((u64::from(passage) << Self::BITS_IN_PASSAGE) + u64::from(label * Self::TOKENS + token))
    }

    #[inline(always)]
    pub(crate) fn passage(self) -> u32 {
        (self.0 >> Self::BITS_IN_PASSAGE) as u32
    }

    #[inline(always)]
    pub(crate) fn label(self) -> u32 {
        (self.0 as u32 / Self::TOKENS) & Self::TEXT
    }

    #[inline(always)]
    pub(crate) fn token(self) -> u32 {
        self.0 as u32 % Self::TOKENS
    }

    pub(crate) fn following(self) -> Self {
        Self(self.0 + 1)
    }
}

/// A [`TokenId`] above the index of an item in some list. Sorting these numbers sorts the items by their ids.
#[derive(Clone, Copy)]
pub(crate) struct TokenKey(pub(crate) u64);

impl TokenKey {
    /// What the 42 bits of an id leave.
    const ITEM_BITS: u32 = 22;
    pub(crate) const MOST_ITEMS: usize = 1 << Self::ITEM_BITS;

    #[inline(always)]
    pub(crate) fn new(id: TokenId, item: usize) -> Self {
        Self(id.0 << Self::ITEM_BITS | item as u64)
    }

    #[inline(always)]
    pub(crate) fn item(self) -> usize {
        self.0 as usize % Self::MOST_ITEMS
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Posting {
    pub(crate) id: TokenId,
    /// That of the token which follows it in all these versions. Where none does, an id that has no token
    /// in any of them.
    pub(crate) next: TokenId,
    pub(crate) span: Span,
    pub(crate) layer: Layer,
    /// The glue before it and after it, by their numbers in the head.
    pub(crate) lead: u8,
    pub(crate) trail: u8,
    /// Outside the body: its field's [`links`](crate::query::search::field::Field::links), and roughly its
    /// length. They only rank, so they are those of one of the versions.
    pub(crate) links: u8,
    pub(crate) field_len: u32,
}
