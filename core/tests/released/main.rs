//! The released API. `pins.rs` names each public path, signature, field, variant and trait impl of the last
//! release, so this test passes by compiling. If it doesn't, a caller's code has stopped compiling too: mend
//! core, and leave the pins alone.

// Nothing here runs, and the signatures are not ours to simplify.
#![allow(unused, deprecated, clippy::all)]

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::marker::{PhantomData, PhantomPinned};
use std::ops::{Add, Mul, Neg, Range, RangeInclusive, Sub};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::Rc;
use std::str::FromStr;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// A function without a name.
macro_rules! pin {
    ($($function:tt)*) => {
        const _: () = { fn pinned $($function)* };
    };
}

/// The type has these traits.
macro_rules! implements {
    ($type:ty: $($bounds:tt)*) => {
        pin! { (it: $type) -> impl $($bounds)* { it } }
    };
}

/// The struct has these fields, of exactly these types.
macro_rules! fields {
    ($value:ident, $($field:tt: $type:ty),*) => {$(
        let found = type_of(&$value.$field);
        let _: PhantomData<$type> = found;
    )*};
}

/// The enum has this one variant.
macro_rules! variant {
    ($value:ident, $unit:path) => {
        let _ = matches!($value, $unit);
    };
    ($value:ident, $tuple:path, $($type:ty),*) => {
        let _: fn($($type),*) -> _ = $tuple;
    };
}

/// The enum has these variants, and no others unless the list ends in `; _`.
macro_rules! variants {
    ($value:ident, $enum:path, $($variant:ident $(($($type:ty),*))?),* $(; $others:pat)?) => {
        use $enum as This;
        $(variant!($value, This::$variant $(, $($type),*)?);)*
        match $value {
            $(This::$variant { .. } => {})*
            $($others => {})?
        }
    };
}

fn type_of<T>(_: &T) -> PhantomData<T> {
    PhantomData
}

/// The auto traits.
trait Auto: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Auto for T {}

trait Json: Serialize + DeserializeOwned {}
impl<T: Serialize + DeserializeOwned> Json for T {}

/// A type from another crate that implements core's traits. It has no other trait but `Clone`, not even the
/// auto traits, so a new supertrait or a new bound on elements is noticed.
#[derive(Clone)]
struct Outsider(Rc<dyn Fn()>, PhantomPinned);

/// Its associated types.
mod outsider {
    pub(crate) type Elem = super::Outsider;
    pub(crate) type Concrete = alphagamma_core::IntSet;
    pub(crate) type Point = alphagamma_core::Int;
}

#[rustfmt::skip]
mod pins;
