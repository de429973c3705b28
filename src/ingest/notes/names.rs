//! Keeps each string once, so that long lists can hold numbers in their place.

use std::collections::HashMap;
use std::rc::Rc;

/// The default is the empty string. The order of names depends on all versions, and must decide nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Name(u32);

#[derive(Default)]
pub(super) struct Names {
    strings: Vec<Rc<str>>,
    names: HashMap<Rc<str>, Name>,
}

impl Names {
    pub(super) fn of(&mut self, string: &str) -> Name {
        if string.is_empty() {
            return Name::default();
        }
        self.names.get(string).copied().unwrap_or_else(|| {
            let string: Rc<str> = string.into();
            self.strings.push(string.clone());
            *self.names.entry(string).or_insert(Name(self.strings.len() as u32))
        })
    }

    pub(super) fn get(&self, name: Name) -> &str {
        name.0.checked_sub(1).map_or("", |index| &self.strings[index as usize])
    }
}
