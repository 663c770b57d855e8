//! Generated code is a good guest in any crate. The crates are in `hosts/`.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::compiler::{SCRATCH, compile, run};

const EDITIONS: [&str; 3] = ["2018", "2021", "2024"];

fn host(name: &str) -> PathBuf {
    Path::new("tests/compile/hosts")
        .join(name)
        .with_extension("rs")
}

/// Builds a host as a program in each edition, and runs the assertions in it.
fn run_in_each_edition(name: &str) {
    for edition in EDITIONS {
        run(&mut compile("rustc", edition, &host(name)));
        run(&mut Command::new(Path::new(SCRATCH).join(name)));
    }
}

#[test]
fn names_of_the_host_do_not_matter() {
    run_in_each_edition("names");
}

#[test]
fn it_works_wherever_an_enum_can_stand() {
    run_in_each_edition("places");
}

#[test]
fn a_strict_library_gets_no_warning() {
    for edition in EDITIONS {
        run(compile("clippy-driver", edition, &host("strict"))
            .args(["--crate-type=lib", "--emit=metadata"]));
    }
}

/// Linking `std` would clash with the host's panic handler, and `alloc` would ask for an allocator.
#[test]
fn it_links_with_neither_std_nor_alloc() {
    run(compile("rustc", "2024", &host("bare")).args(["--crate-type=staticlib", "-Cpanic=abort"]));
}

#[test]
fn subpatterns_are_shared_between_crates() {
    run(compile("rustc", "2024", &host("sharing")).arg("--crate-type=lib"));
    let library = format!("--extern=sharing={SCRATCH}/libsharing.rlib");
    run(compile("rustc", "2018", &host("borrowing")).arg(library));
    run(&mut Command::new(Path::new(SCRATCH).join("borrowing")));
}
