//! A declared type, with its attributes read and checked. Every derive starts from this.

use proc_macro_crate::{FoundCrate, crate_name};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Error, Ident, Member, Path, Result, Type};

use crate::attribute::{flag, misplaced, own};

pub(crate) struct Input {
    pub(crate) item: DeriveInput,
    /// The path to the `nomina` crate.
    pub(crate) nomina: Path,
    /// An enum's variants, or the one constructor of a struct.
    pub(crate) constructors: Vec<Constructor>,
}

pub(crate) struct Constructor {
    /// `None` for a struct.
    pub(crate) variant: Option<Ident>,
    pub(crate) fields: Vec<Field>,
    /// In the constructor of variables: which field is the name.
    pub(crate) var: Option<usize>,
}

pub(crate) struct Field {
    pub(crate) member: Member,
    pub(crate) ty: Type,
    pub(crate) is_opaque: bool,
}

impl Input {
    pub(crate) fn new(item: DeriveInput) -> Result<Self> {
        if let Some(lifetime) = item.generics.lifetimes().next() {
            let help = "a syntax cannot borrow: use `String`, `Arc<str>` or `Shared` instead";
            return Err(Error::new_spanned(lifetime, help));
        }
        let mut nomina = None;
        for attribute in own(&item.attrs) {
            attribute.parse_nested_meta(|meta| match meta.path.is_ident("crate") {
                true => meta.value()?.parse().map(|path| nomina = Some(path)),
                false => Err(misplaced(&meta.path)),
            })?;
        }
        let constructors = match &item.data {
            Data::Struct(data) => vec![Constructor::new(None, &[], &data.fields)?],
            Data::Enum(data) => (data.variants.iter())
                .map(|variant| {
                    Constructor::new(Some(&variant.ident), &variant.attrs, &variant.fields)
                })
                .collect::<Result<_>>()?,
            Data::Union(data) => {
                return Err(Error::new_spanned(
                    data.union_token,
                    "a syntax is an enum or a struct",
                ));
            }
        };
        if let Some(second) = constructors.iter().filter(|c| c.var.is_some()).nth(1) {
            let help = "a sort has one `#[nomina(var)]` variant: give other variables an enum of their own";
            return Err(Error::new_spanned(&second.variant, help));
        }
        Ok(Input {
            nomina: nomina.unwrap_or_else(find_nomina),
            constructors,
            item,
        })
    }

    pub(crate) fn fields(&self) -> impl Iterator<Item = &Field> {
        self.constructors
            .iter()
            .flat_map(|constructor| &constructor.fields)
    }
}

impl Constructor {
    fn new(
        variant: Option<&Ident>,
        attributes: &[Attribute],
        fields: &syn::Fields,
    ) -> Result<Self> {
        let fields = (fields.iter().zip(fields.members()))
            .map(|(field, member)| Field::new(field, member))
            .collect::<Result<Vec<_>>>()?;
        let var = match flag(attributes, "var")? {
            Some(span) => Some(variable_field(&fields, variant.map_or(span, Ident::span))?),
            None => None,
        };
        Ok(Constructor {
            variant: variant.cloned(),
            fields,
            var,
        })
    }

    /// `Self::Variant { field: value, … }`, which is both a pattern and an expression.
    pub(crate) fn with(&self, values: impl IntoIterator<Item: ToTokens>) -> TokenStream {
        let (variant, values) = (self.variant.iter(), values.into_iter());
        let members = self.fields.iter().map(|field| &field.member);
        quote!(Self #(::#variant)* { #(#members: #values),* })
    }

    /// A variable for each field, at the field's place in the source for the sake of errors.
    pub(crate) fn bindings(&self, prefix: &str) -> Vec<Ident> {
        let name =
            |(i, field): (usize, &Field)| format_ident!("__{prefix}{i}", span = field.span());
        self.fields.iter().enumerate().map(name).collect()
    }
}

impl Field {
    fn new(field: &syn::Field, member: Member) -> Result<Self> {
        // Left to the compiler, this is three errors, none of which names the cure.
        if applied(&field.ty).is_some_and(|(head, arguments)| head == "Rc" && arguments.len() == 1)
        {
            let help = "a syntax can be sent between threads and an `Rc` cannot: write `Shared`, or `Arc` for data";
            return Err(Error::new_spanned(&field.ty, help));
        }
        let is_opaque = flag(&field.attrs, "opaque")?.is_some();
        if is_opaque && holds_names(field.ty.to_token_stream()) {
            let help = "an opaque field must hold no names, since no operator would see them: remove `#[nomina(opaque)]`";
            return Err(Error::new_spanned(&field.ty, help));
        }
        Ok(Field {
            member,
            ty: field.ty.clone(),
            is_opaque,
        })
    }

    pub(crate) fn is_ignored(&self) -> bool {
        applied(&self.ty).is_some_and(|(head, _)| head == "Ignore")
    }

    /// Where errors about this field point. It still counts as generated code, for lints.
    pub(crate) fn span(&self) -> Span {
        Span::call_site().located_at(self.ty.span())
    }
}

/// The position of the name among the fields of a `var` variant.
fn variable_field(fields: &[Field], variant: Span) -> Result<usize> {
    let mut kept = fields
        .iter()
        .enumerate()
        .filter(|(_, field)| !field.is_ignored());
    match (kept.next(), kept.next()) {
        (Some((position, _)), None) => Ok(position),
        (None, _) => Err(Error::new(
            variant,
            "a `#[nomina(var)]` variant holds a name: write `(Name<Self>)` after it",
        )),
        (_, Some((_, extra))) => Err(Error::new_spanned(
            &extra.ty,
            "substitution replaces the whole of a `#[nomina(var)]` variant, so beside its name it can hold only `Ignore<_>` fields",
        )),
    }
}

/// Splits `a::Head<A, B>` into `Head` and its type arguments.
pub(crate) fn applied(ty: &Type) -> Option<(&Ident, Vec<&Type>)> {
    let segment = match ty {
        Type::Group(group) => return applied(&group.elem),
        Type::Path(path) => path.path.segments.last()?,
        _ => return None,
    };
    let mut types = Vec::new();
    if let syn::PathArguments::AngleBracketed(arguments) = &segment.arguments {
        for argument in &arguments.args {
            if let syn::GenericArgument::Type(ty) = argument {
                types.push(ty);
            }
        }
    }
    Some((&segment.ident, types))
}

/// Whether a type visibly has a `Name<_>` in it. A `Name` with no sort is the user's own type.
fn holds_names(tokens: TokenStream) -> bool {
    let mut after_name = false;
    tokens.into_iter().any(|token| {
        let is_name = matches!(&token, TokenTree::Ident(ident) if ident == "Name");
        match (std::mem::replace(&mut after_name, is_name), token) {
            (true, TokenTree::Punct(next)) => next.as_char() == '<',
            (_, TokenTree::Group(group)) => holds_names(group.stream()),
            _ => false,
        }
    })
}

/// The name under which the user's manifest lists nomina.
fn find_nomina() -> Path {
    let name = match crate_name("nomina") {
        Ok(FoundCrate::Name(name)) => name,
        Ok(FoundCrate::Itself) | Err(_) => "nomina".into(),
    };
    let name = Ident::new(&name, Span::call_site());
    syn::parse_quote!(::#name)
}
