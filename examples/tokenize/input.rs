//! Reads the file or standard input.

use std::io::{self, Read};
use std::path::PathBuf;
use std::string::FromUtf8Error;

use lexgen_runtime::Positions;

pub enum Input {
    Stdin,
    File(PathBuf),
}

impl Input {
    /// What messages call it.
    pub fn name(&self) -> String {
        match self {
            Input::Stdin => "<stdin>".to_owned(),
            Input::File(path) => path.display().to_string(),
        }
    }

    /// The whole text.
    pub fn read(&self) -> io::Result<String> {
        let bytes = match self {
            Input::File(path) => std::fs::read(path)?,
            Input::Stdin => {
                let mut bytes = Vec::new();
                io::stdin().read_to_end(&mut bytes)?;
                bytes
            }
        };
        String::from_utf8(bytes).map_err(|error| not_utf8(&error))
    }
}

fn not_utf8(error: &FromUtf8Error) -> io::Error {
    let offset = error.utf8_error().valid_up_to();
    let byte = error.as_bytes()[offset];
    let position = Positions::new(error.as_bytes()).at(offset);
    let message = format!("not valid UTF-8: byte 0x{byte:02X} at {position} (offset {offset})");
    io::Error::new(io::ErrorKind::InvalidData, message)
}
