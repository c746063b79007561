//! Values that operations carry.

use std::any::{Any, TypeId, type_name};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::BigUint;

/// A value that an operation carries, such as a number or a label.
///
/// It counts for `==`. No operator looks inside it, so it must hold no names.
///
/// ```
/// use nomina::signature::Data;
///
/// assert_eq!(Data::new(7u8).get::<u8>(), Some(&7));
/// assert_ne!(Data::new(7u8), Data::new(7u16));
/// ```
#[derive(Clone)]
pub struct Data(Arc<dyn Value>);

trait Value: Any + fmt::Debug + Send + Sync {
    fn data_type(&self) -> DataType;
    fn equals(&self, other: &Data) -> bool;
    fn hash_into(&self, state: &mut dyn Hasher);
}

impl<D: Eq + Hash + fmt::Debug + Send + Sync + 'static> Value for D {
    fn data_type(&self) -> DataType {
        DataType::of::<D>()
    }

    fn equals(&self, other: &Data) -> bool {
        other.get() == Some(self)
    }

    fn hash_into(&self, mut state: &mut dyn Hasher) {
        self.hash(&mut state);
    }
}

impl Data {
    /// Wraps `value`. Terms show it with its `Debug`.
    pub fn new(value: impl Eq + Hash + fmt::Debug + Send + Sync + 'static) -> Self {
        Data(Arc::new(value))
    }

    /// The value, if it is a `D`.
    pub fn get<D: 'static>(&self) -> Option<&D> {
        (&*self.0 as &dyn Any).downcast_ref()
    }

    pub(super) fn value_type(&self) -> DataType {
        Value::data_type(&*self.0)
    }
}

impl PartialEq for Data {
    fn eq(&self, other: &Self) -> bool {
        Value::equals(&*self.0, other)
    }
}

impl Eq for Data {}

impl Hash for Data {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Value::hash_into(&*self.0, state);
    }
}

impl fmt::Debug for Data {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The Rust type of some [`Data`].
///
/// It is shown as `#nat` for [`BigUint`], `#string` for `String`, and otherwise as `#` and the name
/// of the type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct DataType {
    id: TypeId,
    name: &'static str,
}

impl DataType {
    /// The type `D`.
    pub fn of<D: 'static>() -> Self {
        let id = TypeId::of::<D>();
        let name = match id {
            _ if id == TypeId::of::<BigUint>() => "nat",
            _ if id == TypeId::of::<String>() => "string",
            _ => type_name::<D>(),
        };
        DataType { id, name }
    }
}

impl fmt::Display for DataType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.name)
    }
}

impl fmt::Debug for DataType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
