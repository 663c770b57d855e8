//! What can go wrong with a file, in the form that editors and CI logs link to.

use std::fmt::{self, Debug, Display};
use std::path::Path;

/// The mistakes in a file, or why a file could not be used.
///
/// Each mistake is shown as `file:line:column: error: message`. `Debug` shows the same as `Display`,
/// so that a build script can end in `?` or `unwrap()`.
pub struct Error(String);

impl Error {
    /// A fault of the file as a whole.
    pub(super) fn of_file(path: &Path, message: impl Display) -> Self {
        Self(format!("{}: error: {message}", path.display()))
    }

    /// `line` and `column` start at 1.
    pub(super) fn at(path: &Path, line: usize, column: usize, message: impl Display) -> Self {
        Self(format!(
            "{}:{line}:{column}: error: {message}",
            path.display()
        ))
    }

    /// All the values, or else all the errors as one.
    pub(super) fn collect<T>(
        results: impl IntoIterator<Item = Result<T, Self>>,
    ) -> Result<Vec<T>, Self> {
        let (mut values, mut messages) = (Vec::new(), Vec::new());
        for result in results {
            match result {
                Ok(value) => values.push(value),
                Err(error) => messages.push(error.0),
            }
        }
        if messages.is_empty() {
            Ok(values)
        } else {
            Err(Self(messages.join("\n\n")))
        }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
