//! A generated cargo project with default profiles, and the measuring of its builds.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};
use bench_common::{Flavor, Generator};

/// The exit code of `timeout` when time ran out.
const TIMED_OUT: i32 = 124;

/// These would take the builds away from cargo's defaults.
const IGNORED_VARIABLES: [&str; 5] = [
    "CARGO_BUILD_BUILD_DIR",
    "CARGO_ENCODED_RUSTFLAGS",
    "CARGO_INCREMENTAL",
    "RUSTC_WRAPPER",
    "RUSTFLAGS",
];

const BASELINE: &str = "std::hint::black_box(&text);";
const LEXING: &str =
    "for token in Token::lexer(&text).spanned() { let _ = std::hint::black_box(token); }";

pub struct Project {
    directory: PathBuf,
    timeout_seconds: u64,
}

#[derive(Clone, Copy)]
pub enum Profile {
    Check,
    Release,
}

#[derive(Clone, Copy)]
pub struct Usage {
    pub wall_seconds: f64,
    pub cpu_seconds: f64,
    /// Of the largest process.
    pub peak_bytes: f64,
}

/// In bytes.
#[derive(Clone, Copy, Default)]
pub struct Size {
    pub code: i64,
    pub read_only_data: i64,
}

pub fn check_tools() -> Result<()> {
    for (tool, package) in [
        ("time", "time"),
        ("timeout", "coreutils"),
        ("size", "binutils"),
    ] {
        let works = Command::new(tool)
            .arg("--version")
            .output()
            .is_ok_and(|output| output.status.success());
        ensure!(
            works,
            "section `build` needs GNU `{tool}`: on Debian, run `apt-get install {package}`"
        );
    }
    Ok(())
}

impl Project {
    pub fn create(flavor: Flavor, timeout_seconds: u64) -> Result<Self> {
        let package = Path::new(env!("CARGO_MANIFEST_DIR"));
        let directory = package.join("target/projects").join(flavor.name);
        let dependency = match flavor.generator {
            Generator::Logos => "logos = \"*\"".to_owned(),
            Generator::Lexgen => format!(
                "lexgen-runtime.path = {:?}",
                package.join("../lexgen-runtime")
            ),
        };
        let manifest = format!(
            "[workspace]\n[package]\nname = \"program\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n"
        );
        fs::create_dir_all(directory.join("src"))?;
        fs::write(directory.join("Cargo.toml"), manifest)?;
        // The lock file selects the versions whose speed is measured.
        fs::copy(package.join("Cargo.lock"), directory.join("Cargo.lock"))?;
        Ok(Self {
            directory,
            timeout_seconds,
        })
    }

    /// Builds the dependencies, and the program without a lexer.
    pub fn prepare(&self) -> Result<()> {
        self.write_baseline()?;
        for profile in [Profile::Check, Profile::Release] {
            run(self.command(env!("CARGO")).args(profile.build_arguments()))?;
        }
        Ok(())
    }

    pub fn write_baseline(&self) -> Result<()> {
        self.write_main("", BASELINE)
    }

    pub fn write_program(&self, lexer: &str) -> Result<()> {
        self.write_main(lexer, LEXING)
    }

    fn write_main(&self, items: &str, work: &str) -> Result<()> {
        let read = "let text = std::io::read_to_string(std::io::stdin()).unwrap();";
        let source = format!("{items}\nfn main() {{\n    {read}\n    {work}\n}}\n");
        Ok(fs::write(self.directory.join("src/main.rs"), source)?)
    }

    /// Builds the program and its dependencies from nothing. `None` on a timeout.
    pub fn build_all(&self, profile: Profile) -> Result<Option<Usage>> {
        run(self
            .command(env!("CARGO"))
            .args(["clean", "--profile", profile.name()]))?;
        self.measure(profile)
    }

    /// Builds the program alone. Cleaning it also drops its incremental cache. `None` on a timeout.
    pub fn build_program(&self, profile: Profile) -> Result<Option<Usage>> {
        run(self.command(env!("CARGO")).args([
            "clean",
            "--profile",
            profile.name(),
            "--package",
            "program",
        ]))?;
        self.measure(profile)
    }

    fn measure(&self, profile: Profile) -> Result<Option<Usage>> {
        let mut command = self.command("time");
        command.args([
            "--format",
            "%U %S %M",
            "timeout",
            &self.timeout_seconds.to_string(),
            env!("CARGO"),
        ]);
        let start = Instant::now();
        let output = command.args(profile.build_arguments()).output()?;
        let wall_seconds = start.elapsed().as_secs_f64();
        if output.status.code() == Some(TIMED_OUT) {
            return Ok(None);
        }
        let log = String::from_utf8_lossy(&output.stderr);
        ensure!(
            output.status.success(),
            "the build in {:?} failed:\n{log}",
            self.directory
        );
        let figures: Vec<f64> = log
            .lines()
            .last()
            .unwrap_or_default()
            .split(' ')
            .flat_map(str::parse)
            .collect();
        let [user, system, kibibytes] = figures[..] else {
            bail!("unexpected output from `time`:\n{log}")
        };
        Ok(Some(Usage {
            wall_seconds,
            cpu_seconds: user + system,
            peak_bytes: kibibytes * 1024.0,
        }))
    }

    /// Of the latest release build.
    pub fn size(&self) -> Result<Size> {
        let mut size = Size::default();
        for line in run(self.command("size").args(["-A", "target/release/program"]))?.lines() {
            match line.split_whitespace().collect::<Vec<_>>()[..] {
                [".text", bytes, _] => size.code += bytes.parse::<i64>()?,
                [".rodata" | ".data.rel.ro", bytes, _] => {
                    size.read_only_data += bytes.parse::<i64>()?
                }
                _ => {}
            }
        }
        Ok(size)
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(&self.directory)
            .env("CARGO_TARGET_DIR", "target");
        for name in IGNORED_VARIABLES {
            command.env_remove(name);
        }
        command
    }
}

impl Profile {
    fn name(self) -> &'static str {
        match self {
            Self::Check => "dev",
            Self::Release => "release",
        }
    }

    fn build_arguments(self) -> &'static [&'static str] {
        match self {
            Self::Check => &["check", "--offline"],
            Self::Release => &["build", "--offline", "--release"],
        }
    }
}

impl Size {
    pub fn over(self, baseline: Self) -> Self {
        Self {
            code: self.code - baseline.code,
            read_only_data: self.read_only_data - baseline.read_only_data,
        }
    }
}

/// The standard output of a command that must succeed.
fn run(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .with_context(|| format!("cannot run {command:?}"))?;
    ensure!(
        output.status.success(),
        "{command:?} failed:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
