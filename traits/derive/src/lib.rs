//! The derive macros of nomina. Depend on `nomina`, which re-exports them.

mod arbitrary;
mod attribute;
mod bounds;
mod cases;
mod generic;
mod input;
mod syntax;

use proc_macro::TokenStream;

use input::Input;

fn derive(
    item: TokenStream,
    expand: impl FnOnce(&Input) -> syn::Result<proc_macro2::TokenStream>,
) -> TokenStream {
    let expansion = syn::parse(item)
        .and_then(Input::new)
        .and_then(|input| expand(&input));
    expansion
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}

/// Makes an enum or a struct a `Syntax`, which gives it every operator.
///
/// | attribute | on | meaning |
/// |---|---|---|
/// | `#[nomina(var)]` | a variant | It is the variable of this sort: one `Name<Self>`, and perhaps `Ignore` fields that are `Default`. |
/// | `#[nomina(opaque)]` | a field | It holds no names. Its type need only be `Clone + Eq + Hash + Send + Sync`. |
/// | `#[nomina(crate = path)]` | the type | Where nomina is, if you reach it through another crate. |
///
/// Every other field must be a `Syntax`. Derive `Clone` too, and `PartialEq`, `Eq` and `Hash` for
/// alpha-equivalence.
///
/// Beside a `Term` that has fields it declares `TermCase`, which models and domains match on.
#[proc_macro_derive(Syntax, attributes(nomina))]
pub fn derive_syntax(item: TokenStream) -> TokenStream {
    derive(item, syntax::syntax)
}

/// Makes an enum or a struct a `Pattern`, and with that a `Syntax`: do not derive both.
///
/// Each field must be a `Pattern` or be marked `#[nomina(opaque)]`. A term goes in an `Embed`.
#[proc_macro_derive(Pattern, attributes(nomina))]
pub fn derive_pattern(item: TokenStream) -> TokenStream {
    derive(item, syntax::pattern)
}

/// Implements quickcheck's `Arbitrary` and nomina's `Generate`, for a syntax or a plain AST.
///
/// A term has about as many nodes as the generator's size at most. Its names and strings have few
/// spellings, and it shrinks to its subterms, also under binders. Types may hold each other.
///
/// A field is made by the first that it has of `Generate` and `Arbitrary`. An `Ignore` or opaque
/// field may also be `Default`.
///
/// | attribute | on | meaning |
/// |---|---|---|
/// | `#[arbitrary(with = function)]` | a field | It is made by this `fn(&mut Gen) -> T`, and is not shrunk. |
/// | `#[arbitrary(skip)]` | a variant | It is never generated. |
#[proc_macro_derive(Arbitrary, attributes(nomina, arbitrary))]
pub fn derive_arbitrary(item: TokenStream) -> TokenStream {
    derive(item, arbitrary::arbitrary)
}

/// Makes a `Syntax` a sort of a signature, and each of its constructors an operation.
///
/// | field | input |
/// |---|---|
/// | a type that derives `Generic`, perhaps in a `Shared` or a `Box` | a term |
/// | `Name<S>`, where `S` is an enum with no variants that derives `Generic` alone | a term of a sort that has only variables |
/// | `Abs<Name<S>, T>`, `Schema<S, T>` | an abstraction |
/// | `Vec<T>` | a list |
/// | `Family<T>` | a family |
/// | a string, a whole number, `bool`, `char`, or `#[nomina(opaque)]` and `Debug` | data |
/// | `Ignore<T>` | none: it comes back as `T::default()` |
///
/// Any other field is a compile error, and so is a type parameter.
#[proc_macro_derive(Generic, attributes(nomina))]
pub fn derive_generic(item: TokenStream) -> TokenStream {
    derive(item, generic::generic)
}
