//! Pieces of text that the tables of several stages share.

pub(super) fn heading(title: &str, states: usize, shown: usize) -> String {
    let count = crate::render::text::count(states, "state");
    match states - shown {
        0 => format!("{title}: {count}\n"),
        hidden => format!("{title}: {count} (not shown: {hidden} inside UTF-8 characters)\n"),
    }
}

/// A set of numbers in braces, cut short if it is long.
pub(super) fn braces(mut numbers: Vec<usize>) -> String {
    const MOST: usize = 12;
    numbers.sort_unstable();
    let mut members: Vec<_> = numbers.iter().take(MOST).map(usize::to_string).collect();
    if numbers.len() > MOST {
        members.push(format!("… {} more", numbers.len() - MOST));
    }
    format!("{{{}}}", members.join(","))
}
