//! The macros that list the types to check.

/// Declares a `#[test]` for each law, in a module named after the first type.
///
/// ```
/// use nomina::{laws::Arbitrary, prelude::*};
///
/// #[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Arbitrary)]
/// enum Term {
///     #[nomina(var)]
///     Var(Name<Term>),
///     App(Shared<Term>, Shared<Term>),
///     Lam(Abs<Name<Term>, Term>),
/// }
///
/// nomina::check_laws!(Term); // term_laws::swap_same, term_laws::subst_fresh, …
/// ```
///
/// It takes what [`suite!`](crate::laws::suite) takes. A test cannot mark itself ignored as it
/// runs, so that of a law which does not apply prints a line with `NOT CHECKED` and the reason,
/// past the test harness's capture. To have no such tests, name the laws that you mean with
/// `only: ["swap_same", …]`: then there is a test for each of those, and it fails if its law does
/// not apply.
#[macro_export]
macro_rules! check_laws {
    ($first:ident $($rest:tt)*) => {
        $crate::__private::laws::paste! {
            $crate::__nomina_tests!([<$first:snake _laws>] $first $($rest)*);
        }
    };
    ($($all:tt)+) => {
        $crate::__nomina_tests!(laws $($all)+);
    };
}

/// The [`Suite`](crate::laws::Suite) of the laws that some types should keep.
///
/// ```
/// use nomina::{laws::{Arbitrary, suite}, prelude::*};
///
/// enum Channel {}
///
/// #[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Arbitrary)]
/// enum Process {
///     #[nomina(var)]
///     Var(Name<Process>),
///     Send(Name<Channel>, Shared<Process>),
///     New(Abs<Name<Channel>, Process>),
///     Fix(Abs<Name<Process>, Process>),
/// }
///
/// let report = suite!(Process; names: Channel; cases: 20).run();
/// assert!(report.is_ok(), "{report}");
/// ```
///
/// The types of terms come first. Each is [`Arbitrary`](trait@crate::laws::Arbitrary), `Debug` and
/// `PartialEq`, and gets the laws of whichever operators it has. Those that have variables are
/// sorts of names too. These parts may follow, each after a semicolon, and `names` first:
///
/// | part | meaning |
/// |---|---|
/// | `names: A, B` | more sorts of names, which have no terms |
/// | `patterns: P, Q` | the laws of binding these patterns over the first type, and of `Embed`, `Telescope` and `Rec` |
/// | `families: T, U` | the laws of a `Family` and a `Schema` of these types, and of a `Block` |
/// | `cases: 100`, `size: 8`, `seed: 7`, `except: ["law"]`, `only: ["law"]` | the methods of `Suite` |
#[doc(hidden)]
#[macro_export]
macro_rules! __nomina_suite {
    (@list [$first:ty $(, $type:ty)*] [$($sort:ty),*] $all:tt $($parts:tt)*) => {{
        #[allow(unused_imports)]
        use $crate::__private::laws::Absent as _;
        let mut call = $crate::__private::laws::Call::default();
        call.terms::<$first>();
        $(call.terms::<$type>();)*
        $crate::__nomina_suite!(@ask call $first, $first: variable substitutes_itself argument);
        $($crate::__nomina_suite!(@ask call $type, $type: variable substitutes_itself argument);)*
        $(call.names::<$sort>();)*
        call.names_by_default::<$first>();
        $crate::__nomina_suite!(@operators call $first, $all);
        $($crate::__nomina_suite!(@operators call $type, $all);)*
        $crate::__nomina_suite!(@parts call $first, $all [] $($parts)*)
    }};
    (@parts $call:ident $first:ty, $all:tt [$($settings:tt)*]) => {
        $call.suite() $($settings)*
    };
    (@parts $call:ident $first:ty, $all:tt $settings:tt names: $($rest:tt)*) => {
        ::core::compile_error!("`names:` comes once, right after the types")
    };
    (@parts $call:ident $first:ty, [$($sort:ty),+] $settings:tt
        patterns: $($pattern:ty),+ $(,)? $(; $($rest:tt)*)?) => {{
        $($call.pattern::<$pattern, $first>();)+
        $($call.scopes::<$first, $sort>();)+
        $crate::__nomina_suite!(@parts $call $first, [$($sort),+] $settings $($($rest)*)?)
    }};
    (@parts $call:ident $first:ty, $all:tt $settings:tt
        families: $($member:ty),+ $(,)? $(; $($rest:tt)*)?) => {{
        $($crate::__nomina_suite!(@family $call $member, $all);)+
        $call.end_families();
        $crate::__nomina_suite!(@parts $call $first, $all $settings $($($rest)*)?)
    }};
    (@parts $call:ident $first:ty, $all:tt [$($settings:tt)*]
        $setting:ident: $value:expr $(; $($rest:tt)*)?) => {
        $crate::__nomina_suite!(
            @parts $call $first, $all [$($settings)* .$setting($value)] $($($rest)*)?
        )
    };
    (@family $call:ident $type:ty, [$($sort:ty),+]) => {
        $call.family::<$type>();
        $($call.members::<$type, $sort>();)+
        $($crate::__nomina_suite!(@ask $call $type, $sort: blocks schemas);)+
    };
    (@operators $call:ident $type:ty, [$($sort:ty),+]) => {$(
        $crate::__nomina_suite!(@ask $call $type, $sort:
            hashable permutable fresh substitutable parallel syntax binder);
    )+};
    (@ask $call:ident $type:ty, $sort:ty: $($question:ident)+) => {
        let probe = $crate::__private::laws::Probe::<$type, $sort>(::core::marker::PhantomData);
        $(probe.$question(&mut $call);)+
    };
    ($($type:ty),+ $(,)? ; names: $($sort:ty),+ $(,)? $(; $($parts:tt)*)?) => {
        $crate::__nomina_suite!(
            @list [$($type),+] [$($sort),+] [$($type,)+ $($sort),+] $($($parts)*)?
        )
    };
    ($($type:ty),+ $(,)? $(; $($parts:tt)*)?) => {
        $crate::__nomina_suite!(@list [$($type),+] [] [$($type),+] $($($parts)*)?)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __nomina_tests {
    (@tests $suite:ident: $($law:ident)*) => {$(
        #[test]
        fn $law() {
            super::$suite().__test(::core::stringify!($law));
        }
    )*};
    (@parts $suite:ident $laws:tt only: [$($law:literal),+ $(,)?] $($rest:tt)*) => {
        $crate::__private::laws::paste! {
            $crate::__nomina_tests!(@tests $suite: $([<$law>])+);
        }
    };
    (@parts $suite:ident [$($law:ident)*] patterns: $($type:ty),+ $(,)? $(; $($rest:tt)*)?) => {
        $crate::__nomina_tests!(@parts $suite [
            $($law)* pattern_fresh pattern_swap pattern_open pattern_subst pattern_equal
            pattern_instantiate skeleton embed_scope telescope_scope rec_scope
        ] $($($rest)*)?);
    };
    (@parts $suite:ident [$($law:ident)*] families: $($type:ty),+ $(,)? $(; $($rest:tt)*)?) => {
        $crate::__nomina_tests!(@parts $suite [
            $($law)* family_member family_fresh family_abs block_subst schema_member
        ] $($($rest)*)?);
    };
    (@parts $suite:ident $laws:tt names: $($type:ty),+ $(,)? $(; $($rest:tt)*)?) => {
        $crate::__nomina_tests!(@parts $suite $laws $($($rest)*)?);
    };
    (@parts $suite:ident $laws:tt $setting:ident: $value:expr $(; $($rest:tt)*)?) => {
        $crate::__nomina_tests!(@parts $suite $laws $($($rest)*)?);
    };
    (@parts $suite:ident [$($law:ident)*]) => {
        $crate::__nomina_tests!(@tests $suite: $($law)*);
    };
    ($module:ident $($type:ty),+ $(,)? $(; $($parts:tt)*)?) => {
        // Outside the module, where the types mean what they meant to the caller.
        #[cfg(test)]
        fn $module() -> $crate::laws::Suite {
            $crate::laws::suite!($($type),+ $(; $($parts)*)?)
        }

        #[cfg(test)]
        mod $module {
            $crate::__nomina_tests!(@parts $module [
                swap_same swap_symmetric swap_involutive swap_swap permute_is_swaps swap_fresh
                fresh_swap fresh_by_swap fresh_is_not_free subst_var subst_identity subst_fresh
                subst_is_swap swap_subst subst_same subst_commute fresh_subst rename_is_subst
                parallel_single parallel_compose subst_parallel equality var_equal fresh_var
                swap_var fresh_abs swap_abs subst_abs parallel_abs abs_injective abs_equal
                abs_equal_subst abs_rename
            ] $($($parts)*)?);
        }
    };
}
