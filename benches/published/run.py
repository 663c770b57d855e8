#!/usr/bin/env python3
"""Measures lexgen on code that others have published, and prints Markdown tables.

    benches/published/run.py [--build] SECTION [-r ROUNDS] [WORD ...]

Sections:
  lexers   The lexers of published crates, on their version of logos and on lexgen-logos.
  parsers  The whole parse of the same crates. The first build takes some minutes.
  peers    Our grammars beside hand-written lexers.
  oxc      The same for the lexer of oxc, which takes long to build.

A WORD keeps the rows whose name contains it. With --build, the program is built but not run, and
its path is printed. Crates and texts are fetched by name into `fetched/`; that needs npm.
"""

import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(HERE.parents[1] / "scripts"))
import crates
import texts

SECTIONS = ["lexers", "parsers", "peers", "oxc"]


def main():
    arguments = [argument for argument in sys.argv[1:] if argument != "--build"]
    if not arguments or arguments[0] not in SECTIONS:
        sys.exit(__doc__)
    section, options = arguments[0], arguments[1:]
    crates.prepare(HERE / "fetched")
    texts.prepare(HERE / "fetched" / "texts")
    target = HERE / "target"
    build = ["cargo", "build", "--release", "--target-dir", target, "--features", section, "--bin", section]
    if subprocess.run(build, cwd=HERE, check=False).returncode != 0:
        sys.exit(1)
    program = target / "release" / section
    if "--build" in sys.argv:
        print(program)
    else:
        sys.exit(subprocess.run([program, *options], check=False).returncode)


main()
