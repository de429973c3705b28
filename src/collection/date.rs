//! Dates: Unix seconds in the file, ISO 8601 for people.

use alloc::string::String;

/// `2016-04-10T12:30:00Z` for a time in 1970 to 2106. `format!` would bring kilobytes into the readers.
pub(super) fn iso(seconds: u32) -> String {
    let (year, month, day, hour, minute, second) = datealgo::secs_to_datetime(seconds.into());
    let pairs = [(year / 100) as u8, (year % 100) as u8, month, day, hour, minute, second];
    let mut text = String::with_capacity(20);
    for (pair, after) in pairs.into_iter().zip(["", "-", "-", "T", ":", ":", "Z"]) {
        text.push(char::from(b'0' + pair / 10));
        text.push(char::from(b'0' + pair % 10));
        text.push_str(after);
    }
    text
}

/// The time that [`iso`] spells so. Such strings sort as their times do, so a binary search finds it.
#[cfg(feature = "cli")]
pub(crate) fn seconds(spelled: &str) -> u32 {
    (0..u32::BITS)
        .rev()
        .fold(0, |found, bit| if *iso(found | 1 << bit) <= *spelled { found | 1 << bit } else { found })
}

#[cfg(test)]
mod tests {
    use super::iso;

    #[test]
    fn leap_days_and_both_ends_are_right() {
        assert_eq!(iso(0), "1970-01-01T00:00:00Z");
        assert_eq!(iso(951_868_799), "2000-02-29T23:59:59Z");
        assert_eq!(iso(1_735_689_599), "2024-12-31T23:59:59Z");
        assert_eq!(iso(u32::MAX), "2106-02-07T06:28:15Z");
    }

    #[test]
    #[cfg(feature = "cli")]
    fn a_date_is_read_back() {
        for time in [0, 1, 951_868_799, 1_735_689_600, u32::MAX] {
            assert_eq!(super::seconds(&iso(time)), time);
        }
    }
}
