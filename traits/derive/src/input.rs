//! A declared type, with its attributes read and checked. Every derive starts from this.

use proc_macro_crate::{FoundCrate, crate_name};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Error, Generics, Ident, Member, Path, Result, Type};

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

    /// The type's generics, with `bound` on each parameter that is used as a syntax, and what
    /// they need on the others.
    pub(crate) fn bounded(&self, bound: &TokenStream) -> Generics {
        let mut generics = self.item.generics.clone();
        let (ident, (_, arguments, _)) = (&self.item.ident, self.item.generics.split_for_impl());
        let clause = &mut generics.make_where_clause().predicates;
        let core = quote!(::core::marker::Send + ::core::marker::Sync + 'static);
        for parameter in self
            .item
            .generics
            .type_params()
            .map(|parameter| &parameter.ident)
        {
            clause.push(syn::parse_quote!(#parameter: ::core::clone::Clone + #core));
            for field in self.fields() {
                let ty = &field.ty;
                if field.is_opaque && mentions(ty.to_token_stream(), parameter) {
                    clause.push(syn::parse_quote!(#ty: ::core::cmp::Eq + ::core::hash::Hash));
                }
            }
        }
        let nomina = &self.nomina;
        let syntax = quote!(#nomina::Syntax);
        for field in self.fields().filter(|field| !field.is_opaque) {
            self.bound_parts(&field.ty, bound, &syntax, &mut |ty, bound| {
                clause.push(syn::parse_quote!(#ty: #bound));
            });
        }
        if self.item.generics.type_params().next().is_some() {
            clause.push(syn::parse_quote!(#ident #arguments: ::core::clone::Clone));
        }
        generics
    }

    /// Finds the parameters in `ty`. Bounding whole field types instead would be circular.
    fn bound_parts(
        &self,
        ty: &Type,
        bound: &TokenStream,
        syntax: &TokenStream,
        add: &mut dyn FnMut(&Type, &TokenStream),
    ) {
        let nomina = &self.nomina;
        match ty {
            Type::Array(array) => self.bound_parts(&array.elem, bound, syntax, add),
            Type::Slice(slice) => self.bound_parts(&slice.elem, bound, syntax, add),
            Type::Group(group) => self.bound_parts(&group.elem, bound, syntax, add),
            Type::Paren(paren) => self.bound_parts(&paren.elem, bound, syntax, add),
            Type::Tuple(tuple) => tuple
                .elems
                .iter()
                .for_each(|ty| self.bound_parts(ty, bound, syntax, add)),
            Type::Path(path) => {
                let first = path.path.segments.first().map(|segment| &segment.ident);
                if self
                    .item
                    .generics
                    .type_params()
                    .any(|parameter| Some(&parameter.ident) == first)
                {
                    return add(ty, bound);
                }
                let Some((head, arguments)) = applied(ty) else {
                    return;
                };
                for (position, argument) in arguments.into_iter().enumerate() {
                    let bound = match (head.to_string().as_str(), position) {
                        ("Name" | "Ignore" | "PhantomData" | "Self", _) | ("Schema", 0) => continue,
                        _ if *head == self.item.ident => continue,
                        ("Abs" | "Telescope" | "Rec", 0) => &quote!(#nomina::Pattern),
                        ("BTreeMap" | "HashMap" | "BTreeSet", 0) => &quote!(#nomina::MapKey),
                        ("Abs" | "Embed", _) => syntax,
                        _ => bound,
                    };
                    self.bound_parts(argument, bound, syntax, add);
                }
            }
            _ => {}
        }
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

    /// Where errors about this field point. It still counts as generated code, for lints.
    pub(crate) fn span(&self) -> Span {
        Span::call_site().located_at(self.ty.span())
    }
}

/// The position of the name among the fields of a `var` variant.
fn variable_field(fields: &[Field], variant: Span) -> Result<usize> {
    let is_ignored = |field: &Field| applied(&field.ty).is_some_and(|(head, _)| head == "Ignore");
    let mut kept = fields
        .iter()
        .enumerate()
        .filter(|(_, field)| !is_ignored(field));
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

fn own(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("nomina"))
}

/// Where `#[nomina(word)]` stands, given that it is the only attribute allowed here.
fn flag(attributes: &[Attribute], word: &str) -> Result<Option<Span>> {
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

fn misplaced(word: &Path) -> Error {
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

fn mentions(tokens: TokenStream, ident: &Ident) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(found) => found == *ident,
        TokenTree::Group(group) => mentions(group.stream(), ident),
        _ => false,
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
