//! Running the compiler on single files, against the runtime with neither `std` nor `alloc`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

/// Where to put generated sources and what is built from them.
pub const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

/// It is built in the workspace's own target directory, where its dependencies already are.
static RUNTIME: LazyLock<PathBuf> = LazyLock::new(|| {
    let messages = run(Command::new(env!("CARGO"))
        .args(["build", "--offline", "--message-format=json"])
        .args(["--package=lexgen-runtime", "--no-default-features"])
        .arg("--target-dir")
        .arg(Path::new(SCRATCH).parent().unwrap()));
    // The `.rlib` that Cargo names is a copy, which a build with other features would replace.
    let metadata = messages
        .split('"')
        .find(|text| text.contains("liblexgen_runtime-") && text.ends_with(".rmeta"));
    Path::new(metadata.expect("Cargo names the library")).with_extension("rlib")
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
            RUNTIME.parent().unwrap().display()
        ));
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
