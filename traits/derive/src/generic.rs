//! `#[derive(Generic)]`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Error, Ident, Result};

use crate::input::{Constructor, Field, Input};

pub(crate) fn generic(input: &Input) -> Result<TokenStream> {
    if let Some(parameter) = input.item.generics.params.first() {
        let help = "a sort of a signature has no parameters: declare one type for each use";
        return Err(Error::new_spanned(parameter, help));
    }
    let (nomina, ident) = (&input.nomina, &input.item.ident);
    let expander = Expander {
        input,
        sort: ident.unraw().to_string(),
        private: quote!(#nomina::__private::generic),
    };
    let private = &expander.private;
    let (sort, has_variables) = (expander.sort(), expander.has_variables());
    let has_variables = has_variables.then(|| quote!(impl #private::HasVariables for #ident {}));
    let terms = match input.constructors.is_empty() {
        true => quote!(impl #private::NamesOnly for #ident {}),
        false => expander.terms(),
    };
    Ok(quote!(#sort #has_variables #terms))
}

struct Expander<'a> {
    input: &'a Input,
    sort: String,
    private: TokenStream,
}

impl Expander<'_> {
    fn has_variables(&self) -> bool {
        let constructors = &self.input.constructors;
        constructors.is_empty() || constructors.iter().any(|c| c.var.is_some())
    }

    /// The variants of different sorts may share a name, and the operations of a signature may not.
    fn operation(&self, constructor: &Constructor) -> String {
        match &constructor.variant {
            Some(variant) => format!("{}::{}", self.sort, variant.unraw()),
            None => self.sort.clone(),
        }
    }

    fn sort(&self) -> TokenStream {
        let (nomina, ident) = (&self.input.nomina, &self.input.item.ident);
        let (sort, private) = (&self.sort, &self.private);
        let variables = self.has_variables().then(|| quote!(.var(#sort)));
        let constructors = self.input.constructors.iter().filter(|c| c.var.is_none());
        let operations = constructors.map(|constructor| {
            let name = self.operation(constructor);
            let shapes = inputs(constructor).map(|(field, _)| {
                let ty = &field.ty;
                match field.is_opaque {
                    true => quote!(#nomina::signature::Shape::data::<#ty>()),
                    false => quote!(<#ty as #private::Field>::shape(__discovery)),
                }
            });
            quote!(.op(#name, [#(#shapes),*], #sort))
        });
        quote! {
            #[automatically_derived]
            impl #private::Sort for #ident {
                const NAME: &'static str = #sort;

                fn declare(
                    __builder: #nomina::signature::Builder,
                    __discovery: &mut #private::Discovery,
                ) -> #nomina::signature::Builder {
                    __builder #variables #(#operations)*
                }
            }
        }
    }

    fn terms(&self) -> TokenStream {
        let (nomina, ident) = (&self.input.nomina, &self.input.item.ident);
        let (private, signature) = (&self.private, quote!(#nomina::signature));
        let encode = self.input.constructors.iter().map(|c| self.encode(c));
        let decode = self.input.constructors.iter().map(|c| self.decode(c));
        quote! {
            #[automatically_derived]
            impl #private::Field for #ident {
                fn shape(__discovery: &mut #private::Discovery) -> #signature::Shape {
                    __discovery.sort::<Self>()
                }

                fn encode(&self, __converter: &mut #private::Converter) -> #signature::Input {
                    #nomina::deep(|| match self { #(#encode)* })
                }

                fn decode(
                    __input: &#signature::Input,
                    __converter: &mut #private::Converter,
                ) -> ::core::result::Result<Self, #signature::Error> {
                    #nomina::deep(|| ::core::result::Result::Ok(match __converter.head(__input)? {
                        #(#decode)*
                        _ => ::core::unreachable!("every operation of a sort is a constructor"),
                    }))
                }
            }

            #[automatically_derived]
            impl #signature::Generic for #ident {
                fn description() -> &'static #private::Description {
                    static KNOWN: ::std::sync::OnceLock<#private::Description> =
                        ::std::sync::OnceLock::new();
                    KNOWN.get_or_init(#private::Description::of::<Self>)
                }
            }
        }
    }

    fn encode(&self, constructor: &Constructor) -> TokenStream {
        let (nomina, private) = (&self.input.nomina, &self.private);
        let names = constructor.bindings("field");
        let pattern = constructor.with(&names);
        if let Some(position) = constructor.var {
            let name = &names[position];
            let variable = quote!(#nomina::signature::Var::from(*#name));
            return quote!(#pattern => ::core::convert::From::from(#variable),);
        }
        let inputs = inputs(constructor).map(|(field, name)| {
            let ty = &field.ty;
            match field.is_opaque {
                true => quote_spanned!(field.span()=> #private::to_data(#name)),
                false => quote!(<#ty as #private::Field>::encode(#name, __converter)),
            }
        });
        let operation = self.operation(constructor);
        quote!(#pattern => {
            let __inputs = [#(#inputs),*];
            __converter.apply(#operation, __inputs)
        })
    }

    fn decode(&self, constructor: &Constructor) -> TokenStream {
        let (nomina, private) = (&self.input.nomina, &self.private);
        if constructor.var.is_some() {
            let term = quote!(#nomina::Variable::var(#private::to_name(__variable)));
            return quote!(#private::Head::Var(__variable) => #term,);
        }
        let fields = constructor.fields.iter().zip(constructor.bindings("field"));
        let value = constructor.with(fields.map(|(field, name)| match &field.ty {
            _ if field.is_ignored() => {
                quote_spanned!(field.span()=> ::core::default::Default::default())
            }
            _ if field.is_opaque => quote!(#private::from_data(#name)),
            ty => quote!(<#ty as #private::Field>::decode(#name, __converter)?),
        }));
        let (operation, names) = (self.operation(constructor), inputs(constructor));
        let names = names.map(|(_, name)| name);
        quote!(#private::Head::Op(#operation, [#(#names),*]) => #value,)
    }
}

/// The fields that are inputs of the operation, each with its variable.
fn inputs(constructor: &Constructor) -> impl Iterator<Item = (&Field, Ident)> {
    let fields = constructor.fields.iter().zip(constructor.bindings("field"));
    fields.filter(|(field, _)| !field.is_ignored())
}
