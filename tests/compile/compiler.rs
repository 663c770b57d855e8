//! Running the compiler on single files, against the runtime with neither `std` nor `alloc`.

use std::env::consts::DLL_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

/// Where to put generated sources and what is built from them.
pub const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

/// The macro that the workspace's tests are built with. Asked for the runtime alone, Cargo would
/// build it once more, since its dependencies then have other features.
static MACRO: LazyLock<PathBuf> = LazyLock::new(|| {
    let messages = run(Command::new(env!("CARGO"))
        .args(["build", "--offline", "--message-format=json"])
        .args(["--workspace", "--example=calculator"]));
    let is_macro = |text: &&str| text.contains("lexgen_macro-") && text.ends_with(DLL_SUFFIX);
    let path = messages.split('"').find(is_macro);
    PathBuf::from(path.expect("Cargo names the library"))
});

static RUNTIME: LazyLock<PathBuf> = LazyLock::new(|| {
    run(Command::new("rustc")
        .args(["lexgen-runtime/src/lib.rs", "--crate-name=lexgen_runtime"])
        .args(["--crate-type=rlib", "--edition=2024", "--out-dir", SCRATCH])
        .arg(format!("--extern=lexgen_macro={}", MACRO.display())));
    Path::new(SCRATCH).join("liblexgen_runtime.rlib")
});

/// `rustc` or `clippy-driver`, set up to compile `source` with warnings denied.
pub fn compile(compiler: &str, edition: &str, source: &Path) -> Command {
    let mut command = Command::new(compiler);
    command
        .arg(source)
        .args(["--edition", edition, "-Dwarnings", "--out-dir", SCRATCH])
        .arg(format!("--extern=lexgen_runtime={}", RUNTIME.display()))
        .arg(format!(
            "-Ldependency={}",
            MACRO.parent().unwrap().display()
        ))
        .arg(format!("-Ldependency={SCRATCH}"));
    command
}

/// The output of a command that must succeed.
#[track_caller]
pub fn run(command: &mut Command) -> String {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?} failed:\n{errors}");
    String::from_utf8(output.stdout).unwrap()
}
