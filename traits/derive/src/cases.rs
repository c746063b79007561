//! What models and domains need of a declared type: its case type, and the ways into it.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{Data, Generics, Visibility, parse_quote};

use crate::input::Input;

/// `generics` are those under which the type is a `Syntax`.
pub(crate) fn cases(input: &Input, generics: &Generics) -> TokenStream {
    if input.fields().next().is_none() {
        return data(input, generics);
    }
    let cases = Cases::new(input, generics);
    let (declaration, layer, operation) =
        (cases.declaration(), cases.fold_fields(), cases.operation());
    let nomina = &input.nomina;
    let model = quote!(#nomina::model::Model<Self, __F>);
    let parts = [
        quote!(__F::Subterm<Self, <__M as #model>::Carrier>),
        quote!(#nomina::model::Folder::subterm(__folder, self)),
        quote!(#nomina::domain::Meaning<'__a, Self, __D>),
        quote!(#nomina::domain::Meaning::new(self, __valuation)),
    ];
    let field = as_field(input, generics, &[quote!(__M: #model)], parts);
    quote!(#declaration #layer #operation #field)
}

/// `impl<…> Trait for Type where …`, with more parameters and bounds than the type has.
fn header(
    input: &Input,
    generics: &Generics,
    extra: Generics,
    name: TokenStream,
    bounds: &[TokenStream],
) -> TokenStream {
    let mut all = generics.clone();
    all.params.extend(extra.params);
    let predicates = &mut all.make_where_clause().predicates;
    predicates.extend(
        bounds
            .iter()
            .map(|bound| -> syn::WherePredicate { parse_quote!(#bound) }),
    );
    let (parameters, _, clause) = all.split_for_impl();
    let (ident, (_, arguments, _)) = (&input.item.ident, generics.split_for_impl());
    quote!(#[automatically_derived] impl #parameters #name for #ident #arguments #clause)
}

/// The `FoldField` and `DenoteField` of a type, given what each yields and how.
fn as_field(
    input: &Input,
    generics: &Generics,
    bounds: &[TokenStream],
    [folded, fold, meaning, denote]: [TokenStream; 4],
) -> TokenStream {
    let nomina = &input.nomina;
    let (model, domain) = (quote!(#nomina::model), quote!(#nomina::domain));
    let (extra, name) = (
        parse_quote!(<__M, __F: #model::Form>),
        quote!(#model::FoldField<__M, __F>),
    );
    let input_header = header(input, generics, extra, name, bounds);
    let (extra, name) = (
        parse_quote!(<'__a, __D>),
        quote!(#domain::DenoteField<'__a, __D>),
    );
    let denote_header = header(input, generics, extra, name, &[]);
    quote! {
        #input_header {
            type Folded = #folded;

            #[inline]
            fn fold_with(&self, __folder: &mut impl #model::Folder<__M, __F>)
                -> ::core::result::Result<#folded, __F::Error> { #fold }
        }

        #denote_header {
            type Meaning = #meaning;

            #[inline]
            fn denote(&'__a self, __valuation: &#domain::Valuation<__D>) -> #meaning { #denote }
        }
    }
}

/// A type without fields is passed on as it is. It is its own operation, so that a domain can
/// give values to the names of a sort that has no terms.
fn data(input: &Input, generics: &Generics) -> TokenStream {
    let nomina = &input.nomina;
    let copy = quote!(::core::clone::Clone::clone(self));
    let ok = quote!(#nomina::__private::copied(self));
    let field = as_field(
        input,
        generics,
        &[],
        [quote!(Self), ok, quote!(Self), copy.clone()],
    );
    let name = quote!(#nomina::domain::DenoteSort<'__a, __D>);
    let header = header(input, generics, parse_quote!(<'__a, __D>), name, &[]);
    quote! {
        #field

        #header {
            type Op = Self;

            fn denote_fields(&'__a self, _: &#nomina::domain::Valuation<__D>) -> Self { #copy }
        }
    }
}

struct Cases<'a> {
    input: &'a Input,
    generics: &'a Generics,
    module: Ident,
    name: Ident,
    /// One type parameter for each field of each constructor.
    parameters: Vec<Ident>,
}

impl<'a> Cases<'a> {
    fn new(input: &'a Input, generics: &'a Generics) -> Self {
        let (ident, count) = (&input.item.ident, input.fields().count());
        let hidden = proc_macro2::Span::call_site();
        Cases {
            input,
            generics,
            module: format_ident!("__nomina_{}", ident, span = hidden),
            name: format_ident!("{}Case", ident, span = hidden),
            parameters: (0..count).map(|i| format_ident!("__T{i}")).collect(),
        }
    }

    /// The case type comes in through a glob, so that a type of the user's with the same name
    /// hides it and does not clash with it.
    fn declaration(&self) -> TokenStream {
        let (item, module, name) = (&self.input.item, &self.module, &self.name);
        let parameters: Vec<_> = (0..self.parameters.len())
            .map(|i| format_ident!("T{i}"))
            .collect();
        let mut next = parameters.iter();
        let mut fields = |fields: &syn::Fields, is_struct: bool| {
            let each = fields.iter().zip(&mut next).map(|(field, parameter)| {
                let visibility = match field.vis {
                    _ if !is_struct => quote!(),
                    Visibility::Public(_) => quote!(pub),
                    Visibility::Restricted(_) => quote!(pub(crate)),
                    Visibility::Inherited => quote!(pub(super)),
                };
                let label = field.ident.iter();
                quote!(#[doc = "What this field has become."] #visibility #(#label:)* #parameter)
            });
            match fields {
                syn::Fields::Named(_) => quote!({ #(#each),* }),
                syn::Fields::Unnamed(_) => quote!((#(#each),*)),
                syn::Fields::Unit => quote!(),
            }
        };
        let body = match &item.data {
            Data::Enum(data) => {
                let variants = data.variants.iter().map(|variant| {
                    let (ident, fields) = (&variant.ident, fields(&variant.fields, false));
                    let (doc, open) = (format!("The case of `{ident}`."), openness(&variant.attrs));
                    quote!(#[doc = #doc] #open #ident #fields)
                });
                quote!(enum #name<#(#parameters),*> { #(#variants),* })
            }
            Data::Struct(data) => {
                let (fields, end) = (fields(&data.fields, true), data.semi_token);
                quote!(struct #name<#(#parameters),*> #fields #end)
            }
            Data::Union(_) => unreachable!("a union is refused when it is read"),
        };
        let (visibility, open) = (&item.vis, openness(&item.attrs));
        let doc = format!(
            "A `{}` as a model or a domain sees it: its inputs are meanings.",
            item.ident
        );
        quote! {
            #[allow(warnings, unreachable_pub, clippy::all, clippy::pedantic)]
            mod #module {
                #[doc = #doc]
                #[derive(::core::clone::Clone, ::core::fmt::Debug)]
                #open
                pub #body
            }

            #[allow(unused_imports, unreachable_pub)]
            #visibility use #module::*;
        }
    }

    /// The `match` that makes a case, and the bounds that it needs. `step` gives the trait that
    /// takes a field there with its first arguments, and the call.
    ///
    /// The bounds tie the case's parameters to the fields' types. Naming those in the associated
    /// type instead would be an error where they are private. Each bound has the field's number,
    /// since two bounds on one type would be ambiguous.
    fn conversion(
        &self,
        user: &TokenStream,
        step: impl Fn(&Ident) -> [TokenStream; 3],
    ) -> (TokenStream, Vec<TokenStream>) {
        let (nomina, module, name) = (&self.input.nomina, &self.module, &self.name);
        let (mut arms, mut bounds) = (Vec::new(), Vec::new());
        for constructor in &self.input.constructors {
            let (bindings, mut values) = (constructor.bindings("field"), Vec::new());
            for (field, binding) in constructor.fields.iter().zip(&bindings) {
                let [way, arguments, call] = match field.is_opaque || constructor.var.is_some() {
                    true => [quote!(KeepField), user.clone(), quote!(keep(#binding))],
                    false => step(binding),
                };
                let (ty, number) = (&field.ty, bounds.len());
                let (way, output) = (quote!(#nomina::__private::#way), &self.parameters[number]);
                bounds.push(quote!(#ty: #way<#arguments, #number, Output = #output>));
                values.push(quote!(<#ty as #way<#arguments, #number>>::#call));
            }
            let (pattern, variant) = (constructor.with(&bindings), constructor.variant.iter());
            let members = constructor.fields.iter().map(|field| &field.member);
            arms.push(
                quote!(#pattern => #module::#name #(::#variant)* { #(#members: #values),* },),
            );
        }
        (quote!(match self { #(#arms)* }), bounds)
    }

    fn fold_fields(&self) -> TokenStream {
        let (nomina, parameters, case) = (&self.input.nomina, &self.parameters, self.case());
        let (conversion, bounds) = self.conversion(&quote!(__M), |field| {
            [
                quote!(FoldNth),
                quote!(__M, __F),
                quote!(fold(#field, __folder)?),
            ]
        });
        let extra = parse_quote!(<__M, __F: #nomina::model::Form, #(#parameters),*>);
        let name = quote!(#nomina::model::FoldSort<__M, __F>);
        let header = header(self.input, self.generics, extra, name, &bounds);
        quote! {
            #header {
                type Case = #case;

                #[inline]
                fn fold_fields(&self, __folder: &mut impl #nomina::model::Folder<__M, __F>)
                    -> ::core::result::Result<#case, __F::Error> {
                    ::core::result::Result::Ok(#conversion)
                }
            }
        }
    }

    fn operation(&self) -> TokenStream {
        let (nomina, parameters, case) = (&self.input.nomina, &self.parameters, self.case());
        let (conversion, bounds) = self.conversion(&quote!(__D), |field| {
            [
                quote!(DenoteNth),
                quote!('__a, __D),
                quote!(denote(#field, __valuation)),
            ]
        });
        let extra = parse_quote!(<'__a, __D, #(#parameters),*>);
        let name = quote!(#nomina::domain::DenoteSort<'__a, __D>);
        let header = header(self.input, self.generics, extra, name, &bounds);
        quote! {
            #header {
                type Op = #case;

                #[inline(always)]
                fn denote_fields(&'__a self, __valuation: &#nomina::domain::Valuation<__D>) -> #case {
                    #conversion
                }
            }
        }
    }

    fn case(&self) -> TokenStream {
        let (module, name, parameters) = (&self.module, &self.name, &self.parameters);
        quote!(#module::#name<#(#parameters),*>)
    }
}

/// `#[non_exhaustive]`, if it is among the attributes.
fn openness(attributes: &[syn::Attribute]) -> Option<&syn::Attribute> {
    (attributes.iter()).find(|attribute| attribute.path().is_ident("non_exhaustive"))
}
