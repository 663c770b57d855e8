//! Lexes commands as they arrive on an async connection.
//!
//! `cargo run --example async_stream`

use std::io;

use lexgen_runtime::{Lexer, Step};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWriteExt};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +")]
enum Token<'s> {
    #[token("set")]
    Set,
    #[regex(r"\w+")]
    Word(&'s str),
    #[regex(r"\r?\n")]
    Newline,
}

async fn serve(mut connection: impl AsyncRead + Unpin) -> io::Result<()> {
    let mut tokens = Token::stream();
    tokens.set_limit(1024);
    let mut chunk = [0; 4096];
    loop {
        match tokens.next_lexeme()? {
            Step::Token((token, mut lexeme)) => println!("{} {token:?}", lexeme.position()),
            Step::NeedsInput => match connection.read(&mut chunk).await {
                Ok(0) => tokens.finish(),
                Ok(count) => tokens.feed(&chunk[..count]),
                // The stream asks again.
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            },
            Step::Finished => return Ok(()),
        }
    }
}

fn main() -> io::Result<()> {
    let runtime = tokio::runtime::Builder::new_current_thread().build()?;
    runtime.block_on(async {
        // A pipe that holds two bytes stands in for a socket, and cuts words and characters.
        let (mut client, connection) = tokio::io::duplex(2);
        let server = tokio::spawn(serve(connection));
        client.write_all("set size groß\r\nquit".as_bytes()).await?;
        drop(client);
        server.await?
    })
}
