//! Plurals and aligned columns.

use crate::diagnostic::width::cells;

/// `number` and `noun`, in the plural if need be.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Rows of cells, as indented lines with aligned columns.
pub(crate) fn align(rows: &[Vec<String>]) -> String {
    let width = |cell: &String| cells(cell);
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        widths[column] = widths[column].max(width(cell));
    }
    let mut text = String::new();
    for row in rows {
        let mut padding = 0;
        let mut line = String::new();
        for (cell, column_width) in row.iter().zip(&widths) {
            line += &" ".repeat(padding + 2);
            line += cell;
            padding = column_width - width(cell);
        }
        text += line.trim_end();
        text.push('\n');
    }
    text
}
