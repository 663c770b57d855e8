#!/usr/bin/env python3
"""Tries a derived lexer in rust-analyzer, as an editor would.

It needs `rust-analyzer` and the sources of the standard library: rustup's components, or Debian's
`rust-web-analyzer`, `rust-web-src` and `cargo-web` with `/usr/bin` first in PATH.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROJECT = ROOT / "target" / "editor"
FILE = PROJECT / "src" / "lib.rs"

MANIFEST = f"""[workspace]
[package]
name = "editor"
edition = "2024"
[dependencies]
lexgen-runtime.path = "{ROOT / 'lexgen-runtime'}"
"""

SOURCE = r"""use lexgen_runtime::{Lexer, Scanner};

#[derive(Default)]
pub struct State {
    pub lines: usize,
}

#[derive(Lexer, Debug)]
#[lexer(extras = State, modes(Code, Text), skip " +", skip("\n", |s| s.extras.lines += 1))]
pub enum Token<'s> {
    #[token("let")]
    Let,
    #[regex("[0-9]+", |s| s.slice().parse().ok())]
    Int(u64),
    #[regex("[a-z]+", |s| shout(s.slice()))]
    Word(String),
    #[regex("'[^']*'", unquote)]
    Quoted(&'s str),
    #[token("<", push = Text)]
    #[token(">", mode = Text, pop)]
    Bracket,
}

fn shout(text: &str) -> String {
    text.to_uppercase()
}

fn unquote<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> &'s str {
    scanner.slice().trim_matches('\'')
}

pub fn first(text: &str) -> usize {
    let mut tokens = Token::lexer(text);
    tokens.switch_mode(TokenMode::Text);
    tokens.next();
    tokens.span().end
}

pub mod hosts {
    include!("hosts.rs");
}
"""

# In these, `@` is the cursor. Each edit is the text that it replaces, and what has been typed.
COMPLETIONS = [
    ("s.slice().parse().ok()", "s.sl@", "slice"),
    ("s.slice().parse().ok()", "s.@", "slice"),
    ("s.slice().parse().ok()", "s.slice().@", "parse"),
    ("s.slice().parse().ok()", "{ let n = s.slice().le@ }", "len"),
    ("s.extras.lines += 1", "s.extras.@", "lines"),
    ("shout(s.slice())", "sho@", "shout"),
    ("shout(s.slice())", "shout(s.@), mode = Code", "slice"),
]
DEFINITIONS = [
    ("|s| sh@out(", "fn shout"),
    (", unq@uote)", "fn unquote"),
    ("s.extras.li@nes", "pub lines"),
    ("|s| s.sli@ce()", "fn slice"),
]
HALF_TYPED = [
    ('#[token("let")]', typed)
    for typed in ["#[token]", "#[token()]", '#[token("let", )]', '#[token("let", |s| )]', '#[regex("(")]',
                  '#[token("let", mode = )]', '#[token("let", |s| s.)]', "#[tok]", "#[lexer()]"]
] + [
    ("extras = State,", typed)
    for typed in ["extras = State, error = ,", "extras = State, ski", "extras = State, subpatterns = ,",
                  "extras = State, crate = ,"]
]


class Server:
    """A client of the language server protocol that does one thing at a time."""

    def __init__(self):
        self.process = subprocess.Popen(
            ["rust-analyzer"], cwd=PROJECT, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        )
        self.count = 0
        self.request("initialize", {
            "rootUri": PROJECT.as_uri(),
            "capabilities": {"experimental": {"serverStatusNotification": True}, "textDocument": {"diagnostic": {}}},
            "initializationOptions": {"checkOnSave": False, "cachePriming": {"enable": False}},
        })
        self.send({"method": "initialized", "params": {}})
        while not (status := self.receive().get("params") or {}).get("quiescent"):
            pass
        if status["health"] != "ok":
            sys.exit(f"rust-analyzer: {status['message']}")
        document = {"uri": FILE.as_uri(), "languageId": "rust", "version": 0, "text": SOURCE}
        self.send({"method": "textDocument/didOpen", "params": {"textDocument": document}})

    def send(self, message):
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self):
        length = int(self.process.stdout.readline().split(b":")[1])
        self.process.stdout.readline()
        return json.loads(self.process.stdout.read(length))

    def request(self, method, params):
        """Asks again if the server gave up because something changed."""
        for _ in range(20):
            self.count += 1
            self.send({"id": self.count, "method": method, "params": params})
            while (answer := self.receive()).get("id") != self.count or "method" in answer:
                pass
            if "error" not in answer:
                return answer["result"]
        sys.exit(f"{method}: {answer['error']}")

    def ask(self, method, text, file=FILE):
        """Makes `text` the open file, and asks about the place of its `@`."""
        before = text.partition("@")[0].split("\n")
        self.count += 1
        self.send({"method": "textDocument/didChange", "params": {
            "textDocument": {"uri": FILE.as_uri(), "version": self.count},
            "contentChanges": [{"text": text.replace("@", "")}],
        }})
        position = {"line": len(before) - 1, "character": len(before[-1])}
        return self.request(f"textDocument/{method}", {"textDocument": {"uri": file.as_uri()}, "position": position})

    def completions(self, text):
        items = (self.ask("completion", text) or {"items": []})["items"]
        return [item.get("filterText", item["label"]) for item in items]

    def definitions(self, text):
        files = [(Path(place["uri"].removeprefix("file://")), place) for place in self.ask("definition", text) or []]
        return [file.read_text().split("\n")[place["range"]["start"]["line"]] for file, place in files]


def checks(server):
    """Yields what was tried, and whether it worked."""
    for file in (FILE, FILE.with_name("hosts.rs")):
        faults = [item["message"] for item in server.ask("diagnostic", SOURCE, file)["items"]]
        yield f"no false errors in {file.name} {faults or ''}", not faults
    faults = server.ask("diagnostic", SOURCE.replace("[0-9]+", "[0-9"))["items"]
    yield "a bad pattern is shown", any("unclosed" in item["message"] for item in faults)
    for old, typed, wanted in COMPLETIONS:
        yield f"`{typed}` completes to `{wanted}`", wanted in server.completions(SOURCE.replace(old, typed, 1))
    for place, wanted in DEFINITIONS:
        lines = server.definitions(SOURCE.replace(place.replace("@", ""), place, 1))
        yield f"`{place}` leads to `{wanted}`", any(wanted in line for line in lines)
    for old, typed in HALF_TYPED:
        text = SOURCE.replace(old, typed, 1).replace("tokens.span()", "tokens.sp@")
        yield f"`Token::lexer` is known beside `{typed}`", "span" in server.completions(text)


def main():
    FILE.parent.mkdir(parents=True, exist_ok=True)
    (PROJECT / "Cargo.toml").write_text(MANIFEST)
    FILE.write_text(SOURCE)
    shutil.copy(ROOT / "Cargo.lock", PROJECT)
    shutil.copy(ROOT / "tests/compile/hosts/lexers.rs", FILE.with_name("hosts.rs"))
    os.environ["CARGO_TARGET_DIR"] = str(PROJECT / "target")
    server = Server()
    results = list(checks(server))
    server.process.kill()
    for what, works in results:
        print("ok  " if works else "FAIL", what)
    return 0 if all(works for _, works in results) else 1


if __name__ == "__main__":
    sys.exit(main())
