//! Reading `#[nomina(…)]`.

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{Attribute, Error, Ident, Path, Result};

pub(crate) fn own(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("nomina"))
}

/// Where `#[nomina(word)]` stands, given that it is the only attribute allowed here.
pub(crate) fn flag(attributes: &[Attribute], word: &str) -> Result<Option<Span>> {
    let mut found = None;
    for attribute in own(attributes) {
        attribute.parse_nested_meta(|meta| {
            found = Some(meta.path.span());
            meta.path
                .is_ident(word)
                .then_some(())
                .ok_or_else(|| misplaced(&meta.path))
        })?;
    }
    Ok(found)
}

pub(crate) fn misplaced(word: &Path) -> Error {
    let help = match word.get_ident().map(Ident::to_string).as_deref() {
        Some("var") => "`#[nomina(var)]` belongs on the variant of an enum that holds a variable",
        Some("opaque") => "`#[nomina(opaque)]` belongs on a field",
        Some("crate") => "`#[nomina(crate = path)]` belongs on the type",
        Some("ignore" | "skip") => "to leave a field out of `==`, wrap its type in `Ignore<_>`",
        _ => {
            "unknown attribute: nomina has `var` on a variant, `opaque` on a field and `crate = path` on a type"
        }
    };
    Error::new_spanned(word, help)
}
