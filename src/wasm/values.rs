//! Builds results as JavaScript values, in the shapes that serde gives them as JSON.

use core::fmt::{Display, Error};

use serde::ser::{Impossible, Serialize, SerializeSeq, SerializeStruct, SerializeTuple, Serializer};

use super::port;

/// Pushes `value` onto the port's stack.
pub(super) fn push(value: &(impl Serialize + ?Sized)) {
    value.serialize(Values).expect("a result holds only what `Values` can build");
}

/// Pushes an answer, if there is one.
pub(super) fn give(answer: crate::Result<impl Serialize>) -> crate::Result<()> {
    answer.map(|answer| push(&answer))
}

struct Values;

type Done = Result<(), Error>;
type Never = Impossible<(), Error>;

/// No count comes near 2⁵³, so a float holds each exactly.
macro_rules! numbers {
    ($($method:ident($type:ty))*) => {$(
        fn $method(self, value: $type) -> Done {
            port::number(value as f64);
            Ok(())
        }
    )*};
}

/// The kinds of value that no result holds.
macro_rules! refused {
    ($($method:ident $(<$generic:ident>)? ($($type:ty),*) -> $made:ty;)*) => {$(
        fn $method $(<$generic: Serialize + ?Sized>)? (self $(, _: $type)*) -> Result<$made, Error> {
            Err(Error)
        }
    )*};
}

impl Serializer for Values {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeStruct = Self;
    type SerializeTupleStruct = Never;
    type SerializeTupleVariant = Never;
    type SerializeMap = Never;
    type SerializeStructVariant = Never;

    numbers! {
        serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64)
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64)
        serialize_f32(f32) serialize_f64(f64)
    }

    fn serialize_bool(self, value: bool) -> Done {
        port::flag(value);
        Ok(())
    }

    fn serialize_str(self, value: &str) -> Done {
        port::push_string(value);
        Ok(())
    }

    fn serialize_none(self) -> Done {
        port::nothing();
        Ok(())
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Done {
        value.serialize(self)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Self, Error> {
        port::list();
        Ok(self)
    }

    fn serialize_tuple(self, _: usize) -> Result<Self, Error> {
        self.serialize_seq(None)
    }

    fn serialize_struct(self, _: &str, _: usize) -> Result<Self, Error> {
        port::record();
        Ok(self)
    }

    fn collect_str<T: Display + ?Sized>(self, _: &T) -> Done {
        Err(Error)
    }

    refused! {
        serialize_char(char) -> ();
        serialize_bytes(&[u8]) -> ();
        serialize_unit() -> ();
        serialize_unit_struct(&str) -> ();
        serialize_unit_variant(&str, u32, &str) -> ();
        serialize_newtype_struct<T>(&str, &T) -> ();
        serialize_newtype_variant<T>(&str, u32, &str, &T) -> ();
        serialize_tuple_struct(&str, usize) -> Never;
        serialize_tuple_variant(&str, u32, &str, usize) -> Never;
        serialize_map(Option<usize>) -> Never;
        serialize_struct_variant(&str, u32, &str, usize) -> Never;
    }
}

impl SerializeSeq for Values {
    type Ok = ();
    type Error = Error;

    fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
        push(value);
        port::item();
        Ok(())
    }

    fn end(self) -> Done {
        Ok(())
    }
}

impl SerializeTuple for Values {
    type Ok = ();
    type Error = Error;

    fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
        SerializeSeq::serialize_element(self, value)
    }

    fn end(self) -> Done {
        Ok(())
    }
}

impl SerializeStruct for Values {
    type Ok = ();
    type Error = Error;

    fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Done {
        push(value);
        port::set_field(name);
        Ok(())
    }

    fn end(self) -> Done {
        Ok(())
    }
}
