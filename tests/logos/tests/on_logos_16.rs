//! The programs for logos 0.16 on logos itself, which shows that they expect the right things.

extern crate original as logos;

mod interface {
    mod every_version;
    mod only_16;
    mod since_15;
}
