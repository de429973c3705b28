//! Every weight that ranking uses, with its reason.
//!
//! They were tuned on one half of each set of judged queries in docs/performance.md, and then rounded and
//! held in the order that tests/core/ranking.rs states.

// The quality of a match: what it is worth beside the whole word as typed.

/// `Session` is nearly as good as `session`. The rest tells a class from its instance.
pub(crate) const OTHER_CASE: f32 = 0.85;
/// Other accents or joints: `bán` is another word than `bàn`, but many do not type their accents.
pub(crate) const OTHER_SPELLING: f32 = 0.6;
/// "current database" for `current_database`: whoever types a name seldom means the words.
pub(crate) const AS_PROSE: f32 = 0.2;
/// `policy` for `policies`.
pub(crate) const OTHER_FORM: f32 = 0.75;
/// `force` for `--force`: whoever types the dashes means the flag.
pub(crate) const WITHOUT_PUNCTUATION: f32 = 0.5;
/// `fire` for `fire()` or `fire?`. It only breaks a tie.
pub(crate) const WITHOUT_STOP: f32 = 0.95;
/// `size` in `pg_size_bytes`, which is about something else.
pub(crate) const PART: f32 = 0.5;
/// The start of a word, times the share of the word that it covers. It must stay under [`OTHER_FORM`].
pub(crate) const PREFIX: f32 = 0.6;
/// A match in running text that is worth less than this, as `co` in `column` or `kiln` in `limekiln`,
/// counts once in a page. That spares the first keystrokes of a word most of their work, and leaves them to
/// the headings.
pub(crate) const WEAK: f32 = 0.19;

// BM25, over a page and over a section.

/// BM25's k1: after this many matches, a term has half of all that it can earn.
pub(crate) const SATURATION: f32 = 2.5;
/// BM25's b for a page: how far its length counts against it. It is low, since a long page of a manual
/// is as a rule a reference, and not a wordy one.
pub(crate) const PAGE_LENGTH: f32 = 0.3;
/// And for a section. With more, one word in a short section would beat two in a long one.
pub(crate) const SECTION_LENGTH: f32 = 0.3;
/// How many matches in the text one in a heading counts as: it names all that stands under it.
pub(crate) const HEADING_MATCHES: f32 = 2.5;

// What each kind of evidence earns, where the page's own BM25 earns 1.

/// The BM25 of the best section. Real pages run to hundreds of kilobytes, and a reader wants one section.
pub(crate) const SECTION: f32 = 0.55;
/// A term in the title, which says what the whole page is about.
pub(crate) const TITLE: f32 = 0.9;
/// A term in the best section's heading.
pub(crate) const HEADING: f32 = 0.8;
/// The quality of a term that only the heading's anchor has, as the owner of an entry or a command's option.
pub(crate) const IN_ANCHOR: f32 = 0.8;
/// A term in a link to that section: another author's word for it.
pub(crate) const LINK: f32 = 0.5;
/// A term in keywords, a description or an image's text.
pub(crate) const DESCRIPTION: f32 = 0.5;
/// The share of a title's, heading's or link's worth that depends on how much of it the query covers.
pub(crate) const COVERAGE: f32 = 0.75;
/// For each doubling of the pages that link to a section with those words.
pub(crate) const POPULARITY: f32 = 0.1;
/// A heading whose anchor ends with the qualified name: a definition beats any mention. It is multiplied
/// by the term's share of the query once more, since `read` in `read file lines` is seldom the method.
pub(crate) const DEFINITION: f32 = 1.5;
/// The multiple of that for a name with no owner: whoever types `print` means the function, not a method.
pub(crate) const GLOBAL: f32 = 1.25;
/// The share of that in a query with a function word, as for `asyncore.loop` in `for loop`.
pub(crate) const IN_SENTENCE: f32 = 0.4;
/// The share of that where the anchor has another case or owner than was typed.
pub(crate) const RESPELLED: f32 = 0.5;
/// The share of that where anchor and heading are only the name, as in prose they often are.
pub(crate) const UNQUALIFIED: f32 = 0.3;
/// A term that opens a line just as it was typed, as in a table of functions or a list of options, which
/// has no headings.
pub(crate) const OPENS_LINE: f32 = 0.3;

// Proximity.

/// Terms that stand together in a section.
pub(crate) const PROXIMITY: f32 = 0.5;
/// What two terms side by side are worth in another order than typed, or with a word between.
pub(crate) const NEARBY: f32 = 0.5;
/// The bytes between two terms at which that has halved.
pub(crate) const NEARBY_BYTES: f32 = 12.0;
/// The whole query as typed, as one phrase.
pub(crate) const PHRASE: f32 = 0.3;
/// A function word beside its neighbour, against the query's average term, and divided among the gaps
/// between its words: `for` is half of what `for loop` says, and `I` next to nothing in a question.
pub(crate) const FUNCTION_WORD: f32 = 1.2;

// Whole pages.

/// Release notes mention everything, and explain little.
pub(crate) const RELEASE_NOTES: f32 = 0.6;
/// Among equals, a page that still matches goes before one that once did.
pub(crate) const FORMER: f32 = 0.9;
/// In choosing which sections to show, the share that is left to a term of the title: the reader has
/// found the page by it, and wants to see the other terms.
pub(crate) const IN_TITLE: f32 = 0.1;
/// A further section is shown if it scores this share of the best, as a plain mention does beside a heading.
pub(crate) const FURTHER_SECTION: f32 = 0.1;
