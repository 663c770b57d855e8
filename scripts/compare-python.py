#!/usr/bin/env python3
"""Compares the tokenize example's Python lexer with CPython's `tokenize` module.

Each token's kind, line, column and text must agree, INDENT and DEDENT included.
With no paths it takes the standard library of the Python that runs it.
The exit code is 1 if the two differ on a file in which CPython finds no error.
"""

import argparse
import collections
import io
import itertools
import json
import keyword
import pathlib
import re
import subprocess
import sys
import sysconfig
import tokenize

Token = collections.namedtuple("Token", "kind line column text")

# The example has no token for the encoding, the end, or a line break that ends no statement.
IGNORED = {"ENCODING", "ENDMARKER", "NL"}
SHARED_KINDS = {"Comment", "Dedent", "Indent", "Name", "Newline", "Number", "String"}
KEYWORD_KINDS = {word.capitalize() for word in keyword.kwlist}
ESCAPES = {"n": "\n", "r": "\r", "t": "\t", "\\": "\\"}


def build_example():
    command = "cargo build --release --example tokenize --message-format=json-render-diagnostics"
    root = pathlib.Path(__file__).resolve().parent.parent
    output = subprocess.run(command.split(), cwd=root, check=True, stdout=subprocess.PIPE).stdout
    return next(filter(None, (json.loads(line).get("executable") for line in output.splitlines())))


def python_files(paths):
    for path in paths:
        found = path.rglob("*.py") if path.is_dir() else [path]
        yield from sorted(f for f in found if "site-packages" not in f.relative_to(path).parts)


def cpython_tokens(source):
    """CPython's tokens, with the parts of an f-string joined as they were before 3.12."""
    lines = source.split("\n")
    open_strings = []
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        kind, (line, column), text = tokenize.tok_name[token.type], token.start, token.string
        if kind == "ERRORTOKEN":
            raise tokenize.TokenError(f"error token {text!a} on line {line}")
        if kind == "FSTRING_START":
            open_strings.append(token.start)
        elif kind == "FSTRING_END":
            kind, (line, column) = "STRING", open_strings.pop()
            last_line = lines[token.end[0] - 1][: token.end[1]]
            text = "\n".join(lines[line - 1 : token.end[0] - 1] + [last_line])[column:]
        if not open_strings and kind not in IGNORED:
            # The example shows the line break that a last line lacks.
            yield Token(kind, line, column + 1, "\n" if kind == "NEWLINE" else text)


def unescape(text):
    def character(escape):
        return chr(int(escape[1], 16)) if escape[1] else ESCAPES[escape[2]]

    return re.sub(r"\\(?:u\{(\w+)\}|(.))", character, text)


def lexgen_tokens(example, data):
    run = subprocess.run([example, "--lang", "python", "-"], input=data, capture_output=True)
    for row in run.stdout.decode().split("\n")[:-1]:
        position, _, kind, text = row.split("\t")
        kind = kind.upper() if kind in SHARED_KINDS else "NAME" if kind in KEYWORD_KINDS else "OP"
        yield Token(kind, *map(int, position.split(":")), unescape(text))
    if run.returncode != 0:
        yield run.stderr.decode().split("\n")[0]


def compare(example, data):
    """A verdict on one file, and the reason unless the two agree."""
    try:
        encoding, _ = tokenize.detect_encoding(io.BytesIO(data).readline)
        source = data.decode(encoding)
        # The example gets the bytes as they are, and prints CRLF as LF.
        expected = list(cpython_tokens(source.replace("\r\n", "\n")))
    except (SyntaxError, UnicodeError, tokenize.TokenError) as error:
        return "refused", error
    for theirs, ours in itertools.zip_longest(expected, lexgen_tokens(example, data)):
        if theirs != ours:
            return "differs", f"CPython has {theirs!s:.100}, lexgen has {ours!s:.100}"
    return "agrees", None


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=pathlib.Path, help="files or folders")
    parser.add_argument("--example", help="the built example; by default, a release build is made")
    arguments = parser.parse_args()
    for path in arguments.paths:
        if not path.exists():
            parser.error(f"{path} does not exist")
    files = list(python_files(arguments.paths or [pathlib.Path(sysconfig.get_path("stdlib"))]))
    if not files:
        parser.error("no Python files found")
    example = arguments.example or build_example()

    counts = collections.Counter()
    for file in files:
        verdict, reason = compare(example, file.read_bytes())
        counts[verdict] += 1
        if reason:
            print(f"{verdict}: {file}: {reason}")
    print(f"Python {sys.version.split()[0]}: {counts['agrees']} of {len(files)} files agree.")
    print(f"CPython's tokenize refuses {counts['refused']}, and {counts['differs']} differ.")
    return 1 if counts["differs"] else 0


if __name__ == "__main__":
    sys.exit(main())
