//! All the mistakes in a grammar, as one error.

use std::fmt;
use std::ops::Deref;

use crate::diagnostic::Diagnostic;

/// The mistakes in a grammar, at least one, in the order of its rules. It derefs to a slice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    pub(crate) fn new(mut list: Vec<Diagnostic>) -> Self {
        sort(&mut list);
        Self(list)
    }

    /// An error, unless `list` is empty.
    #[cfg(feature = "full")]
    pub(crate) fn check(list: Vec<Diagnostic>) -> Result<(), Self> {
        if list.is_empty() {
            Ok(())
        } else {
            Err(Self::new(list))
        }
    }
}

/// The errors in `list`, or if there are none, its warnings.
pub(crate) fn warnings_unless_errors(
    mut list: Vec<Diagnostic>,
) -> Result<Vec<Diagnostic>, Diagnostics> {
    if list.iter().all(Diagnostic::is_warning) {
        sort(&mut list);
        list.dedup();
        return Ok(list);
    }
    list.retain(|diagnostic| !diagnostic.is_warning());
    Err(Diagnostics::new(list))
}

fn sort(list: &mut [Diagnostic]) {
    list.sort_by_key(|diagnostic| (diagnostic.site().rule(), diagnostic.site()));
}

impl From<Diagnostic> for Diagnostics {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(vec![diagnostic])
    }
}

impl Deref for Diagnostics {
    type Target = [Diagnostic];

    fn deref(&self) -> &[Diagnostic] {
        &self.0
    }
}

impl IntoIterator for Diagnostics {
    type Item = Diagnostic;
    type IntoIter = std::vec::IntoIter<Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a> IntoIterator for &'a Diagnostics {
    type Item = &'a Diagnostic;
    type IntoIter = std::slice::Iter<'a, Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let messages: Vec<String> = self.iter().map(Diagnostic::to_string).collect();
        f.write_str(&messages.join("\n\n"))
    }
}

impl std::error::Error for Diagnostics {}
