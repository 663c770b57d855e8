//! Where the files of one enum go, and a name for them that no other enum has.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fmt};

use quote::ToTokens;
use syn::DeriveInput;
use syn::ext::IdentExt;

/// What tells apart crates of one name: packages, their versions, and a binary beside a library.
const CRATE_VARIABLES: [&str; 4] = [
    "CARGO_PKG_NAME",
    "CARGO_PKG_VERSION",
    "CARGO_CRATE_NAME",
    "CARGO_BIN_NAME",
];

/// The enums that this process has dumped. A derive is not told its module, so enums of one name in
/// one file are numbered as they come. Unlike a line number, that stays the same through edits.
static SEEN: Mutex<Vec<Origin>> = Mutex::new(Vec::new());

#[derive(Clone, PartialEq)]
pub(super) struct Origin {
    name: String,
    file: String,
    line: usize,
    /// A macro can define several enums at one place.
    definition: String,
}

impl Origin {
    pub(super) fn of(input: &DeriveInput) -> Self {
        // Only the compiler knows where a token came from, and asking anyone else panics.
        let span = proc_macro::is_available().then(|| input.ident.span().unwrap());
        Self {
            name: input.ident.unraw().to_string(),
            file: span.map(|span| span.file()).unwrap_or_default(),
            line: span.map_or(0, |span| span.line()),
            definition: input.to_token_stream().to_string(),
        }
    }

    /// Cargo runs the compiler in the workspace's root, but for a dependency from elsewhere it
    /// runs it among that dependency's sources, which a relative `setting` must not litter.
    pub(super) fn directory(&self, setting: &Path) -> Option<PathBuf> {
        let current = env::current_dir().unwrap_or_default();
        let is_foreign = Path::new(&self.file).is_absolute()
            && env::var_os("CARGO_PRIMARY_PACKAGE").is_none()
            && env::var_os("CARGO_MANIFEST_DIR")
                .is_some_and(|package| current == Path::new(&package));
        (setting.is_absolute() || !is_foreign).then(|| current.join(setting))
    }

    /// `crate-Enum-hash`.
    pub(super) fn file_stem(&self) -> String {
        let mut hasher = DefaultHasher::new();
        // With `cfg(test)` a crate can have other enums, and Cargo builds both forms at once.
        let is_test = env::args_os().any(|argument| argument == "--test");
        (CRATE_VARIABLES.map(env::var_os), is_test).hash(&mut hasher);
        // The name is hashed too, for file systems that ignore case.
        (&self.file, &self.name, self.number()).hash(&mut hasher);
        let krate = env::var("CARGO_CRATE_NAME").unwrap_or_else(|_| "crate".to_owned());
        format!("{krate}-{}-{:08x}", self.name, hasher.finish() as u32)
    }

    fn number(&self) -> usize {
        let mut seen = SEEN.lock().unwrap_or_else(PoisonError::into_inner);
        if !seen.contains(self) {
            seen.push(self.clone());
        }
        let earlier = seen.iter().take_while(|&other| other != self);
        earlier
            .filter(|other| other.name == self.name && other.file == self.file)
            .count()
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "enum {}", self.name)?;
        if !self.file.is_empty() {
            write!(f, " at {}:{}", self.file, self.line)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::Origin;

    #[test]
    fn outside_the_compiler_an_enum_has_a_name_and_no_place() {
        let input = syn::parse_str("enum Token {}").unwrap();
        assert_eq!(Origin::of(&input).to_string(), "enum Token");
    }
}
