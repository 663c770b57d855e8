//! An input, and the group in whose table it stands.

use bench_common::{Grammar, Text};

/// Inputs that share a table and a mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    Real,
    Fields,
    NonAscii,
    Short,
    Snippets,
    Separate,
    Awkward,
}

/// A row of a table: texts that are each lexed on their own, and timed together.
pub struct Input {
    pub group: Group,
    pub name: String,
    pub grammar: Grammar,
    pub texts: Vec<Text>,
}

impl Group {
    pub const ALL: [Self; 7] = [
        Self::Real,
        Self::Fields,
        Self::NonAscii,
        Self::Short,
        Self::Snippets,
        Self::Separate,
        Self::Awkward,
    ];

    /// The name that `--inputs` matches.
    pub fn name(self) -> &'static str {
        match self {
            Self::Real => "real",
            Self::Fields => "fields",
            Self::NonAscii => "non-ascii",
            Self::Short => "short",
            Self::Snippets => "snippets",
            Self::Separate => "separate",
            Self::Awkward => "awkward",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Real => "Real files",
            Self::Fields => "Rust with `&str` fields and parsed integers",
            Self::NonAscii => "Generated: Rust sources respelled in Cyrillic, Greek and CJK",
            Self::Short => "Distinct lines under 100 bytes, each lexed on its own",
            Self::Snippets => "Pieces of about 300 bytes, each lexed on its own",
            Self::Awkward => "Made to defeat the guessing of `tokenize`",
            Self::Separate => "Source files of 2 to 50 KB, each lexed on its own",
        }
    }
}

impl Input {
    pub fn bytes(&self) -> usize {
        self.texts.iter().map(|text| text.as_str().len()).sum()
    }

    /// `GROUP/NAME`.
    pub fn path(&self) -> String {
        format!("{}/{}", self.group.name(), self.name)
    }

    pub fn label(&self) -> String {
        match self.group {
            Group::Real | Group::Fields | Group::Awkward => self.name.clone(),
            Group::Short | Group::Snippets | Group::Separate => {
                format!("{} ({})", self.name, self.texts.len())
            }
            Group::NonAscii => {
                let bytes = self.texts.iter().flat_map(|text| text.as_str().bytes());
                let percent = 100 * bytes.filter(|byte| !byte.is_ascii()).count() / self.bytes();
                format!("{} ({percent}% of bytes non-ASCII)", self.name)
            }
        }
    }
}
