//! Programs for each version of logos, on lexgen-logos.

extern crate lexgen_logos as logos;

mod interface {
    mod beyond_logos;
    mod every_version;
    mod only_13;
    mod only_15;
    mod only_16;
    mod since_15;
    mod until_15;
}
