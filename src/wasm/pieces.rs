//! How a reader reaches the pieces, which hold the languages other than English.

use wasm_bindgen::prelude::*;

use crate::language::Language;

#[wasm_bindgen]
extern "C" {
    /// A piece's answer, if it has been loaded. The glue's `instantiate` takes this function.
    #[wasm_bindgen(js_name = askPiece)]
    pub(crate) fn ask(piece: &str, word: &str) -> Option<String>;
}

/// The name of the piece that knows a language, if one does.
#[wasm_bindgen]
pub fn piece_for(tag: &str) -> Option<String> {
    Language(tag).piece().map(String::from)
}
