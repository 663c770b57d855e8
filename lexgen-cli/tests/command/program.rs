//! Running programs, and files for them to work on.

use std::path::Path;
use std::process::Command;

pub const SAMPLE: &str = "tests/command/fixtures/sample.rs";
pub const CONSTRUCTS: &str = "tests/command/fixtures/constructs.rs";

/// Texts that take the lexers of both files through each of their rules and errors.
pub const TEXTS: [&str; 6] = [
    "a!! ! no 12px 3- - /* /* */ */ r#\"a\"b\"# <x y>z",
    "a /* open",
    "\u{FEFF}let lets é 1. 1..2 'a\tb'",
    "a <b c> d > $",
    "a <b",
    "'open",
];

pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// The output of a run that must have gone well, and said nothing else.
    #[track_caller]
    pub fn success(self) -> String {
        assert!(
            self.code == Some(0) && self.stderr.is_empty(),
            "{}",
            self.stderr
        );
        self.stdout
    }

    #[track_caller]
    pub fn failure(&self, code: i32, message: &str) {
        assert_eq!((self.code, self.stdout.as_str()), (Some(code), ""));
        assert!(self.stderr.contains(message), "{}", self.stderr);
    }
}

pub fn run(command: &mut Command) -> Outcome {
    let output = command.output().unwrap();
    Outcome {
        code: output.status.code(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

pub fn lexgen(arguments: &[&str]) -> Outcome {
    run(Command::new(env!("CARGO_BIN_EXE_lexgen")).args(arguments))
}

/// The path of a file that does not exist yet. Each test must use names of its own.
pub fn scratch(name: &str) -> String {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("command");
    std::fs::create_dir_all(&folder).unwrap();
    let _ = std::fs::remove_file(folder.join(name));
    folder.join(name).to_str().unwrap().to_owned()
}

pub fn scratch_file(name: &str, content: impl AsRef<[u8]>) -> String {
    let path = scratch(name);
    std::fs::write(&path, content).unwrap();
    path
}
