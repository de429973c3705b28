//! The parts that several engines are made of. None of them is an engine itself.

pub(super) mod dictionary;
