//! The programs for logos 0.13 on logos itself, which shows that they expect the right things.

extern crate logos_13 as logos;

mod interface {
    mod every_version;
    mod only_13;
    mod until_15;
}
