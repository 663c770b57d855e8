//! Markdown tables that also line up in a terminal.

/// The cell of something that was not measured.
pub const MISSING: &str = "-";

pub struct Table {
    title: String,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(title: &str, header: impl IntoIterator<Item = impl ToString>) -> Self {
        let header = header.into_iter().map(|cell| cell.to_string()).collect();
        Self {
            title: title.to_owned(),
            rows: vec![header],
        }
    }

    pub fn add_row(&mut self, label: &str, cells: impl IntoIterator<Item = String>) {
        let mut row = vec![label.to_owned()];
        row.extend(cells);
        row.resize(self.rows[0].len(), MISSING.to_owned());
        self.rows.push(row);
    }

    /// Prints nothing if the table has no rows.
    pub fn print(&self) {
        let [header, body @ ..] = &self.rows[..] else {
            return;
        };
        if body.is_empty() {
            return;
        }
        let width = |column: usize| {
            self.rows
                .iter()
                .map(|row| row[column].chars().count())
                .fold(3, usize::max)
        };
        let widths: Vec<usize> = (0..header.len()).map(width).collect();
        let mut rule: Vec<String> = widths
            .iter()
            .map(|&width| format!("{:->width$}", ":"))
            .collect();
        rule[0] = "-".repeat(widths[0]);
        println!("### {}\n", self.title);
        for row in [header, &rule].into_iter().chain(body) {
            print!("| {:<1$} |", row[0], widths[0]);
            for (cell, width) in row.iter().zip(&widths).skip(1) {
                print!(" {cell:>width$} |");
            }
            println!();
        }
        println!();
    }
}
