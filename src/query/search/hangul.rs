//! The words that a Korean word may be on its way to.
//!
//! A keyboard builds a syllable from an initial consonant, a vowel and perhaps a final consonant, and
//! shows it at each step. On the way to 설정 a reader passes 섲 or 설ㅈ, and 설저.

use alloc::string::String;
use alloc::vec::Vec;

const FIRST_SYLLABLE: u32 = 0xac00;
const VOWELS: u32 = 21;
/// The first stands for none.
const FINALS: u32 = 28;
const INITIALS: &str = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ";
/// For each final consonant, the initial that its last key makes when a vowel follows.
const MOVED: [u8; 28] =
    [0, 0, 1, 9, 2, 12, 18, 3, 5, 0, 6, 7, 9, 16, 17, 18, 6, 7, 9, 9, 10, 11, 12, 14, 15, 16, 17, 18];
/// The final that then stays.
const LEFT: [u8; 28] = [0, 0, 0, 1, 0, 4, 4, 0, 0, 8, 8, 8, 8, 8, 8, 8, 0, 0, 17, 0, 0, 0, 0, 0, 0, 0, 0, 0];

/// What `word` becomes once its last syllable, or the one after, is complete.
pub(super) fn completions(word: &str) -> Vec<String> {
    let (mut words, mut head) = (Vec::new(), String::from(word));
    let Some(last) = head.pop() else { return words };
    let mut add = |head: &str, first: u32, count: u32| {
        for syllable in (first..first + count).filter_map(|index| char::from_u32(FIRST_SYLLABLE + index)) {
            words.push([head, syllable.encode_utf8(&mut [0; 4])].concat());
        }
    };
    let with_initial = VOWELS * FINALS;
    if let Some(initial) = INITIALS.chars().position(|initial| initial == last) {
        add(&head, initial as u32 * with_initial, with_initial);
    } else if ('가'..='힣').contains(&last) {
        let index = u32::from(last) - FIRST_SYLLABLE;
        let (vowel, end) = (index / FINALS % VOWELS, index % FINALS);
        if end == 0 {
            // ㅗ, ㅜ and ㅡ stand just before the double vowels that start with them.
            let vowels = match vowel {
                8 | 13 => 4,
                18 => 2,
                _ => 1,
            };
            add(&head, index + 1, vowels * FINALS - 1);
        } else {
            // Likewise a final stands just before the double ones.
            let doubles =
                LEFT.iter().rposition(|&left| u32::from(left) == end).map_or(0, |last| last as u32 - end);
            add(&head, index + 1, doubles);
            head.extend(char::from_u32(u32::from(last) - end + u32::from(LEFT[end as usize])));
            add(&head, u32::from(MOVED[end as usize]) * with_initial, with_initial);
        }
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_step_of_typing_leads_to_the_word() {
        for (step, word) in [
            ("설저", "설정"),
            ("설ㅈ", "설정"),
            ("섲", "서저"),
            ("섥", "설계"),
            ("호", "환"),
            ("일", "읽"),
            ("갑", "가방"),
        ] {
            assert!(completions(step).iter().any(|completion| completion == word), "{step} to {word}");
        }
        assert!(!completions("설저").iter().any(|completion| completion == "설치"));
        assert!(completions("kiln").is_empty());
    }
}
