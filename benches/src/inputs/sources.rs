//! Where the real files come from.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use bench_common::Grammar;
use serde_json::Value;

/// A set of files in one language.
pub struct Source {
    pub name: &'static str,
    pub grammar: Grammar,
    origin: Origin,
    /// A glob, relative to the origin's directory.
    files: &'static str,
}

enum Origin {
    /// A dependency of this package.
    Crate(&'static str),
    Debian {
        package: &'static str,
        directory: &'static str,
    },
}

pub const GRAMMAR_JSON: Source = Source::in_crate(
    "grammar.json",
    Grammar::Json,
    "tree-sitter-typescript",
    "typescript/src/grammar.json",
);
pub const LUA: Source = Source::in_crate("Lua", Grammar::C, "lua-src", "lua-5.4.*/*.c");
pub const SQLITE: Source = Source::in_crate(
    "sqlite3.c",
    Grammar::C,
    "libsqlite3-sys",
    "sqlite3/sqlite3.c",
);
pub const SQLITE_HEADER: Source = Source::in_crate(
    "sqlite3.h",
    Grammar::C,
    "libsqlite3-sys",
    "sqlite3/sqlite3.h",
);
pub const PARSER_TABLES: Source = Source::in_crate(
    "parser.c",
    Grammar::C,
    "tree-sitter-typescript",
    "typescript/src/parser.c",
);
pub const SYN: Source = Source::in_crate("syn", Grammar::Rust, "syn", "src/**/*.rs");
pub const REGEX_AUTOMATA: Source = Source::in_crate(
    "regex-automata",
    Grammar::Rust,
    "regex-automata",
    "src/**/*.rs",
);
pub const POSTGRESQL: Source = Source {
    name: "PostgreSQL",
    grammar: Grammar::Sql,
    origin: Origin::Debian {
        package: "postgresql-15",
        directory: "/usr/share/postgresql/15",
    },
    files: "**/*.sql",
};

/// Only `constructs` reads Python, and with lexers of its own, so the grammar plays no part.
pub const PYTHON: Source = Source {
    name: "Python's library",
    grammar: Grammar::C,
    origin: Origin::Debian {
        package: "libpython3.11-stdlib",
        directory: "/usr/lib/python3.11",
    },
    files: "*.py",
};
pub const PYTHON_TOPICS: Source = Source {
    name: "topics.py",
    files: "pydoc_data/topics.py",
    ..PYTHON
};

impl Source {
    const fn in_crate(
        name: &'static str,
        grammar: Grammar,
        package: &'static str,
        files: &'static str,
    ) -> Self {
        Self {
            name,
            grammar,
            origin: Origin::Crate(package),
            files,
        }
    }

    /// The text of each file, in the order of their paths.
    pub fn read(&self, packages: &Packages) -> Result<Vec<String>> {
        let directory = match self.origin {
            Origin::Crate(name) => packages.directory(name)?,
            Origin::Debian { directory, .. } => Path::new(directory),
        };
        let pattern = format!(
            "{}/{}",
            glob::Pattern::escape(&directory.to_string_lossy()),
            self.files
        );
        glob::glob(&pattern)?
            .map(|path| read_text(&path?))
            .collect()
    }

    /// What to do when the source has no files.
    pub fn advice(&self) -> String {
        match self.origin {
            Origin::Crate(name) => format!("The locked version of {name} has no {}.", self.files),
            Origin::Debian { package, directory } => format!(
                "On Debian 12, run `apt-get install {package}`. Elsewhere, unpack that package with \
                 `dpkg-deb -x` and copy its {directory} into place."
            ),
        }
    }
}

/// Drops a byte-order mark, which only lexgen would pass over.
pub fn read_text(path: &Path) -> Result<String> {
    let text = fs::read_to_string(path).with_context(|| format!("cannot read {path:?}"))?;
    Ok(text.trim_start_matches('\u{FEFF}').to_owned())
}

/// The directories in which cargo has unpacked this package's direct dependencies.
pub struct Packages(HashMap<String, PathBuf>);

impl Packages {
    /// `cargo metadata` downloads what is missing, whichever target it is for.
    pub fn fetch() -> Result<Self> {
        let output = Command::new(env!("CARGO"))
            .args(["metadata", "--format-version=1"])
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .stderr(Stdio::inherit())
            .output()
            .context("cannot run cargo")?;
        ensure!(output.status.success(), "cargo could not fetch the inputs");
        let metadata = serde_json::from_slice(&output.stdout)?;
        Self::from_metadata(&metadata).context("unexpected output from `cargo metadata`")
    }

    fn from_metadata(metadata: &Value) -> Option<Self> {
        let resolve = &metadata["resolve"];
        let root = resolve["nodes"]
            .as_array()?
            .iter()
            .find(|node| node["id"] == resolve["root"])?;
        let dependencies = root["dependencies"].as_array()?;
        let mut directories = HashMap::new();
        for package in metadata["packages"].as_array()? {
            if dependencies.contains(&package["id"]) {
                let directory = Path::new(package["manifest_path"].as_str()?).parent()?;
                directories.insert(package["name"].as_str()?.to_owned(), directory.to_owned());
            }
        }
        Some(Self(directories))
    }

    fn directory(&self, name: &str) -> Result<&Path> {
        Ok(self
            .0
            .get(name)
            .with_context(|| format!("{name} is not a dependency of the benchmark"))?)
    }
}
