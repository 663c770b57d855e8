//! The programs for logos 0.15 on logos itself, which shows that they expect the right things.

extern crate logos_15 as logos;

mod interface {
    mod every_version;
    mod only_15;
    mod since_15;
    mod until_15;
}
