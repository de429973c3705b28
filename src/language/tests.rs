use std::collections::BTreeSet;

use super::{ANSWER_BYTES, LONGEST_WORD_BYTES, Language};
use crate::build::fold;

/// For each language that has a stemmer, forms of one word.
const FORMS: [(&str, &str); 48] = [
    ("ar", "كتاب الكتاب بالكتاب"),
    ("bs", "datoteka datoteke"),
    ("ca", "configuració configuracions"),
    ("cs", "Soubor souboru soubory"),
    ("da", "indstilling indstillinger indstillingerne"),
    ("de", "Haus HÄUSER Häusern"),
    ("el", "αρχείο ΑΡΧΕΊΑ αρχείων"),
    ("en", "policy Policies policy’s"),
    ("en", "use using USED"),
    ("en", "try tries trying"),
    ("en", "possible possibility"),
    ("eo", "dosiero dosierojn"),
    ("es", "configuración configuraciones"),
    ("es", "diferente diferencia"),
    ("et", "kasutamine kasutamise"),
    ("eu", "fitxategia fitxategiak"),
    ("fa", "کتاب کتاب\u{200c}ها"),
    ("fi", "tiedosto tiedoston tiedostossa"),
    ("fr", "application applications appliquer"),
    ("fr", "Élément éléments"),
    ("ga", "comhad chomhad gcomhad"),
    ("hi", "लड़का लड़के लड़कों"),
    ("hr", "datoteka datotekama"),
    ("hu", "fájl fájlok fájlban"),
    ("hy", "աղյուսակը աղյուսակներ"),
    ("id", "pakai memakai dipakai"),
    ("it", "configurazione configurazioni"),
    ("lt", "failas failai failų"),
    ("ms", "baca membaca"),
    ("nb", "innstilling innstillinger"),
    ("ne", "किताब किताबहरू"),
    ("nl", "naam namen"),
    ("nn", "fil filer"),
    ("no", "bil bilen bilene"),
    ("pl", "tabela tabeli tabelami"),
    ("pt", "configuração configurações"),
    ("ro", "fișier fișierul fișierele"),
    ("ru", "Таблица таблицы ТАБЛИЦАМИ"),
    ("sr", "datoteka datoteke"),
    ("sr", "Датотека датотеке"),
    ("sr", "љубав љубави"),
    ("st", "motho batho"),
    ("sv", "inställning inställningar"),
    ("ta", "கோப்பு கோப்புகள்"),
    ("tr", "kitap kitabı KİTAPLAR"),
    ("tr", "ışık IŞIKLAR"),
    ("uk", "таблиця таблиці таблицями"),
    ("yi", "קינד קינדער"),
];

fn folded(text: &str) -> String {
    text.chars().flat_map(fold).collect()
}

/// Whether a search for the root of `word` would come upon it.
fn holds_its_root(language: Language, word: &str) -> bool {
    let stem = language.stem(word).unwrap_or_default();
    let (word, root) = (folded(word), folded(language.root(&stem)));
    let starts = |part: &str| part.starts_with(&root);
    if language.has_prefixes() { word.contains(&root) } else { starts(&word) || word.split('\'').any(starts) }
}

#[test]
fn forms_share_a_stem_and_hold_its_root() {
    let wrong = FORMS.iter().filter_map(|&(tag, forms)| {
        let language = Language(tag);
        let stems: BTreeSet<_> =
            forms.split(' ').map(|form| language.stem(form).map(|s| folded(&s))).collect();
        let is_right = stems.len() == 1 && !stems.contains(&None);
        (!is_right || !forms.split(' ').all(|form| holds_its_root(language, form))).then_some((forms, stems))
    });
    assert_eq!(wrong.collect::<Vec<_>>(), []);
}

#[test]
fn a_piece_has_forms_above_or_no_stemmer() {
    for piece in Language::pieces() {
        let has_forms = FORMS.iter().any(|&(tag, _)| tag == piece);
        assert_eq!(Language(piece).stem("word").is_some(), has_forms, "{piece}");
    }
}

#[test]
fn a_root_is_no_shorter_than_it_has_to_be() {
    let cases = [("en", "form", "form"), ("en", "be", "be"), ("de", "haus", "haus"), ("es", "red", "red")];
    for (tag, stem, root) in cases.into_iter().chain([("fr", "donn", "don"), ("id", "tulis", "ulis")]) {
        assert_eq!(Language(tag).root(stem), root);
    }
}

#[test]
fn an_unknown_language_has_nothing() {
    for language in ["sw", "", "d", "de el", "deu"].map(Language) {
        assert_eq!((language.piece(), language.stem("words")), (None, None));
        assert_eq!((&*language.function_words(), language.root("words")), ("", "words"));
    }
}

#[test]
fn function_words_are_well_formed() {
    for tag in
        "en de fr es pt it nl sv da nb fi pl cs ru uk tr ar fa he hi id vi th ja ko zh el hu ro".split(' ')
    {
        let list = Language(tag).function_words();
        let words: Vec<_> = list.split(' ').collect();
        assert!(words.len() >= 10 && list.len() <= ANSWER_BYTES && list == list.to_lowercase(), "{tag}");
        for (index, word) in words.iter().enumerate() {
            assert!(!word.is_empty() && !words[..index].contains(word), "{tag}: {word:?}");
            let is_cut_too_early = words[..index].iter().any(|earlier| word.contains(earlier));
            assert!(!(["ja", "th", "zh"].contains(&tag) && is_cut_too_early), "{tag}: {word}");
        }
    }
}

/// A panic in a piece would stop the reader that called it.
#[test]
fn any_string_can_be_stemmed() {
    let mut random = fastrand::Rng::with_seed(1);
    for (tag, forms) in FORMS {
        let language = Language(tag);
        let own = [forms, &language.function_words()].concat();
        let letters: Vec<_> = own.chars().chain("'-Yİß\0\u{301}語😀".chars()).collect();
        for _ in 0..2000 {
            let word: String = (0..random.usize(..12)).filter_map(|_| random.choice(&letters)).collect();
            language.root(&language.stem(&word).unwrap_or_default());
        }
        assert_eq!(language.stem(&"a".repeat(LONGEST_WORD_BYTES + 1)), None);
    }
}

/// Prints the figures of docs/languages.md.
#[test]
#[ignore = "needs a clone of snowballstem/snowball-data, named in SNOWBALL_DATA"]
fn real_words_hold_their_roots() {
    let folder = std::env::var("SNOWBALL_DATA").expect("SNOWBALL_DATA names a folder");
    for tag in Language::pieces().chain(["en"]) {
        let Ok(algorithm) = frostem::Algorithm::from_name(tag) else { continue };
        let Ok(words) = std::fs::read_to_string(format!("{folder}/{}/voc.txt", algorithm.name())) else {
            continue;
        };
        let found = words.lines().filter(|word| holds_its_root(Language(tag), word)).count();
        println!("{tag} {:.1}%", 100.0 * found as f64 / words.lines().count() as f64);
    }
}
