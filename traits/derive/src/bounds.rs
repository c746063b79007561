//! What a derived impl asks of the type's parameters.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Generics, Ident, Type};

use crate::input::{Input, applied};

impl Input {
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

fn mentions(tokens: TokenStream, ident: &Ident) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(found) => found == *ident,
        TokenTree::Group(group) => mentions(group.stream(), ident),
        _ => false,
    })
}
