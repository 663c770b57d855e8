//! Edits the user's text in place, so that their comments and layout stay as they were.

use std::ops::Range;

/// Replaces a range of the text. With no replacement, it also takes the blanks that would be left over.
pub(super) struct Edit {
    pub(super) range: Range<usize>,
    pub(super) replacement: String,
}

pub(super) fn apply(text: &str, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    let (mut result, mut done) = (String::new(), 0);
    for Edit { range, replacement } in edits {
        result += &text[done.min(range.start)..range.start];
        result += &replacement;
        done = range.end;
        if replacement.is_empty() {
            done += close_gap(&mut result, &text[done..]);
        }
    }
    result + &text[done..]
}

/// Tidies the place where something was removed, and returns how much of `after` to leave out.
fn close_gap(before: &mut String, after: &str) -> usize {
    let rest = after.trim_start_matches([' ', '\t']);
    let blanks = after.len() - rest.len();
    if !rest.starts_with('\n') {
        return blanks;
    }
    before.truncate(before.trim_end_matches([' ', '\t']).len());
    blanks + usize::from(before.is_empty() || before.ends_with('\n'))
}

#[cfg(test)]
mod tests {
    use super::{Edit, apply};

    /// Removes each `#` from `text`.
    fn check(text: &str, expected: &str) {
        let edits = text.match_indices('#').map(|(at, _)| Edit {
            range: at..at + 1,
            replacement: String::new(),
        });
        assert_eq!(apply(text, edits.collect()), expected);
    }

    #[test]
    fn a_removal_leaves_no_blank_line_and_no_stray_space() {
        check("a\n    #\n    # #\n    b\n", "a\n    b\n");
        check("#\n    # # b, #\n    # // c\n", "    b,\n    // c\n");
    }
}
