//! JSON that reads back as the value that it was made from.

use serde::ser::{self, Error, Serialize, Serializer};
use serde_json::Value;

/// `serde_json` reads 127 levels, and the document itself takes two.
const DEEPEST: usize = 125;

/// `value` as JSON text, with the keys of its maps sorted. What JSON would lose is an error.
pub(super) fn json(value: &impl Serialize) -> serde_json::Result<String> {
    let value = Faithful(value).serialize(serde_json::value::Serializer)?;
    if is_deeper(&value, DEEPEST) {
        return Err(Error::custom(format!(
            "a value is nested more than {DEEPEST} deep with no `Shared` or `Abs` in between"
        )));
    }
    Ok(value.to_string())
}

fn is_deeper(value: &Value, levels: usize) -> bool {
    let inner = |part| is_deeper(part, levels - 1);
    match value {
        Value::Array(parts) => levels == 0 || parts.iter().any(inner),
        Value::Object(parts) => levels == 0 || parts.values().any(inner),
        _ => false,
    }
}

/// Wraps a value, a serializer, or the serializer of a compound's parts. It passes all on, but for
/// what would become a `null` that does not read back.
struct Faithful<T>(T);

impl<T: Serialize + ?Sized> Serialize for Faithful<&T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(Faithful(serializer))
    }
}

/// Methods that pass their arguments on, with `$wrap` around what they return.
macro_rules! pass {
    ($wrap:path: $($method:ident($($argument:ident: $type:ty),*) -> $result:ident;)*) => {$(
        fn $method(self, $($argument: $type),*) -> Result<Self::$result, S::Error> {
            self.0.$method($($argument),*).map($wrap)
        }
    )*};
}

type Label = &'static str;

impl<S: Serializer> Serializer for Faithful<S> {
    type Ok = S::Ok;
    type Error = S::Error;
    type SerializeSeq = Faithful<S::SerializeSeq>;
    type SerializeTuple = Faithful<S::SerializeTuple>;
    type SerializeTupleStruct = Faithful<S::SerializeTupleStruct>;
    type SerializeTupleVariant = Faithful<S::SerializeTupleVariant>;
    type SerializeMap = Faithful<S::SerializeMap>;
    type SerializeStruct = Faithful<S::SerializeStruct>;
    type SerializeStructVariant = Faithful<S::SerializeStructVariant>;

    fn serialize_f32(self, float: f32) -> Result<S::Ok, S::Error> {
        self.0.serialize_f32(finite(float)?)
    }

    fn serialize_f64(self, float: f64) -> Result<S::Ok, S::Error> {
        self.0.serialize_f64(finite(float)?)
    }

    /// The value is made JSON here, to see whether it is `null`, and is passed on as that.
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<S::Ok, S::Error> {
        match serde_json::to_value(Faithful(value)).map_err(Error::custom)? {
            Value::Null => Err(Error::custom(
                "a `Some` of `None` or `()` cannot be stored: it would be read as `None`",
            )),
            value => self.0.serialize_some(&value),
        }
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: Label,
        value: &T,
    ) -> Result<S::Ok, S::Error> {
        self.0.serialize_newtype_struct(name, &Faithful(value))
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        name: Label,
        index: u32,
        variant: Label,
        value: &T,
    ) -> Result<S::Ok, S::Error> {
        (self.0).serialize_newtype_variant(name, index, variant, &Faithful(value))
    }

    pass! { std::convert::identity:
        serialize_bool(value: bool) -> Ok;
        serialize_i8(value: i8) -> Ok;
        serialize_i16(value: i16) -> Ok;
        serialize_i32(value: i32) -> Ok;
        serialize_i64(value: i64) -> Ok;
        serialize_i128(value: i128) -> Ok;
        serialize_u8(value: u8) -> Ok;
        serialize_u16(value: u16) -> Ok;
        serialize_u32(value: u32) -> Ok;
        serialize_u64(value: u64) -> Ok;
        serialize_u128(value: u128) -> Ok;
        serialize_char(value: char) -> Ok;
        serialize_str(value: &str) -> Ok;
        serialize_bytes(value: &[u8]) -> Ok;
        serialize_none() -> Ok;
        serialize_unit() -> Ok;
        serialize_unit_struct(name: Label) -> Ok;
        serialize_unit_variant(name: Label, index: u32, variant: Label) -> Ok;
    }

    pass! { Faithful:
        serialize_seq(len: Option<usize>) -> SerializeSeq;
        serialize_tuple(len: usize) -> SerializeTuple;
        serialize_tuple_struct(name: Label, len: usize) -> SerializeTupleStruct;
        serialize_tuple_variant(name: Label, index: u32, variant: Label, len: usize)
            -> SerializeTupleVariant;
        serialize_map(len: Option<usize>) -> SerializeMap;
        serialize_struct(name: Label, len: usize) -> SerializeStruct;
        serialize_struct_variant(name: Label, index: u32, variant: Label, len: usize)
            -> SerializeStructVariant;
    }
}

fn finite<F: Copy + Into<f64>, E: Error>(float: F) -> Result<F, E> {
    match float.into() {
        wide if wide.is_finite() => Ok(float),
        wide => Err(E::custom(format!(
            "the float {wide} cannot be stored: it is not finite"
        ))),
    }
}

macro_rules! compounds {
    ($($compound:ident: $($method:ident($($key:ident)?)),*;)*) => {$(
        impl<C: ser::$compound> ser::$compound for Faithful<C> {
            type Ok = C::Ok;
            type Error = C::Error;

            $(fn $method<T>(&mut self, $($key: Label,)? part: &T) -> Result<(), C::Error>
            where
                T: Serialize + ?Sized,
            {
                self.0.$method($($key,)? &Faithful(part))
            })*

            fn end(self) -> Result<C::Ok, C::Error> {
                self.0.end()
            }
        }
    )*};
}

compounds! {
    SerializeSeq: serialize_element();
    SerializeTuple: serialize_element();
    SerializeTupleStruct: serialize_field();
    SerializeTupleVariant: serialize_field();
    SerializeMap: serialize_key(), serialize_value();
    SerializeStruct: serialize_field(key);
    SerializeStructVariant: serialize_field(key);
}
