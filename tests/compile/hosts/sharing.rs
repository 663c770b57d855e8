//! A library that shares subpatterns, two sets of them under one name.

#![no_std]
#![forbid(missing_docs, unused, unreachable_pub)]

/// Numbers to the base 10.
pub mod decimal {
    lexgen_runtime::subpatterns! { digits { digit = "[0-9]", number = "(?&digit)+" } }
}

/// Numbers to the base 2.
pub mod binary {
    lexgen_runtime::subpatterns! { digits { digit = "[01]", number = "(?&digit)+" } }
}
