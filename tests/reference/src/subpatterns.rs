//! The subpatterns that any rule set may use. Each is a class in brackets, so writing it out as
//! text is right both inside a class and outside.

const DEFINITIONS: [(&str, &str); 3] = [("early", "[a-c]"), ("not_k", "[^k]"), ("stop", "[S0 ]")];

/// The name and the pattern of each one that `regexes` use.
pub(crate) fn used<'a>(
    regexes: impl Iterator<Item = &'a String> + Clone,
) -> impl Iterator<Item = (&'static str, &'static str)> {
    let is_used = move |(name, _): &(&str, &str)| {
        regexes
            .clone()
            .any(|regex| regex.contains(&reference(name)))
    };
    DEFINITIONS.into_iter().filter(is_used)
}

pub(crate) fn write_out(regex: &str) -> String {
    let replace =
        |regex: String, (name, pattern): (&str, &str)| regex.replace(&reference(name), pattern);
    DEFINITIONS.into_iter().fold(regex.to_owned(), replace)
}

fn reference(name: &str) -> String {
    format!("(?&{name})")
}
