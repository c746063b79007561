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
/// past the test harness's capture.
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
/// sorts of names too. These may follow, in this order, each after a semicolon:
///
/// | part | meaning |
/// |---|---|
/// | `names: A, B` | more sorts of names, which have no terms |
/// | `cases: 100`, `size: 8`, `seed: 7`, `except: ["law"]` | the methods of `Suite`, in any order |
#[doc(hidden)]
#[macro_export]
macro_rules! __nomina_suite {
    ($($type:ty),+ $(,)? ; names: $($sort:ty),+ $(,)? $(; $setting:ident: $value:expr)* $(;)?) => {
        $crate::__nomina_suite!(@list [$($type),+] [$($sort),+] [$($type,)+ $($sort),+]) $(.$setting($value))*
    };
    ($($type:ty),+ $(,)? $(; $setting:ident: $value:expr)* $(;)?) => {
        $crate::__nomina_suite!(@list [$($type),+] [] [$($type),+]) $(.$setting($value))*
    };
    (@list [$($type:ty),+] [$($sort:ty),*] $all:tt) => {{
        #[allow(unused_imports)]
        use $crate::__private::laws::Absent as _;
        let mut listing = $crate::__private::laws::Listing::default();
        $(listing.terms::<$type>();)+
        $($crate::__nomina_suite!(@ask listing $type, $type: variable substitutes_itself argument);)+
        $(listing.names::<$sort>();)*
        $(listing.names_by_default::<$type>();)+
        $($crate::__nomina_suite!(@operators listing $type, $all);)+
        listing.suite()
    }};
    (@operators $listing:ident $type:ty, [$($sort:ty),+]) => {$(
        $crate::__nomina_suite!(@ask $listing $type, $sort:
            hashable permutable fresh substitutable parallel syntax binder);
    )+};
    (@ask $listing:ident $type:ty, $sort:ty: $($question:ident)+) => {
        let probe = $crate::__private::laws::Probe::<$type, $sort>(::core::marker::PhantomData);
        $(probe.$question(&mut $listing);)+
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
    ($module:ident $($listing:tt)+) => {
        // Outside the module, where the types mean what they meant to the caller.
        #[cfg(test)]
        fn $module() -> $crate::laws::Suite {
            $crate::laws::suite!($($listing)+)
        }

        #[cfg(test)]
        mod $module {
            $crate::__nomina_tests!(@tests $module:
                swap_same swap_symmetric swap_involutive swap_swap permute_is_swaps swap_fresh
                fresh_swap fresh_by_swap fresh_is_not_free subst_var subst_identity subst_fresh
                subst_is_swap swap_subst subst_same subst_commute fresh_subst rename_is_subst
                parallel_single parallel_compose subst_parallel equality var_equal fresh_var
                swap_var fresh_abs swap_abs subst_abs parallel_abs abs_equal abs_equal_subst
                abs_rename
            );
        }
    };
}
