"""Writes the crates that the benchmark builds: each lexer twice, and each parser on lexgen-logos.

A lexer is cut out of its crate, so that it is rebuilt in seconds after a change to lexgen. The file
of that name in `excerpts/` is the frame: `take!("path": A, b);` there stands for the items `A` and
`b` of that file of the crate, unchanged but for attributes that only serve error reports.
"""

import re
from pathlib import Path
from typing import NamedTuple

import published

HERE = Path(__file__).resolve().parent


class Crate(NamedTuple):
    name: str
    version: str
    has_parser: bool = True
    # What the excerpt needs besides logos.
    dependencies: str = ""


CRATES = [
    Crate("protox-parse", "0.10.0"),
    Crate("cynic-parser", "0.11.2"),
    Crate("partiql-parser", "0.15.0"),
    Crate("wac-parser", "0.12.0"),
    Crate("bluejay-parser", "0.5.0"),
    Crate("c_lexer_logos", "0.1.1", has_parser=False, dependencies='internship = "0.6"'),
]

TAKE = re.compile(r'take!\("([^"]+)": ([^)]*)\);')
# rustfmt starts an item in the first column, and ends it there or on its first line.
ITEM = re.compile(
    r"^(?:#\[[^\n]*\n|//[^\n]*\n)*(?P<head>(?:pub(?:\(\w+\))? )?(?:enum|struct|fn|mod|impl)\b[^\n]*)(?:(?<=[;}])\n|\n.*?^\}\n)",
    re.MULTILINE | re.DOTALL,
)
DEFINED = re.compile(r"\b(?:enum|struct|fn|mod) (\w+)|^impl(?:<[^>]*>)? (?:(?:(?:From|Add)<.*>|Eq) for )?(\w+)(?:<[^>]*>)? \{")
REPORTING = re.compile(r"^ +#\[(?:error|label|diagnostic|help)\b.*?\]\n", re.MULTILINE | re.DOTALL)
REPORTING_DERIVE = re.compile(r"\b(?:thiserror::)?(?:Error|Diagnostic), (?=[\w, ]*\)\]\n)")
VARIANT = re.compile(r"^    ([A-Z]\w*)(?:\((.*)\))?,", re.MULTILINE)


def take(source, names):
    """The items with these names, with their inherent, `From`, `Add` and `Eq` implementations."""
    taken, found = [], set()
    for item in ITEM.finditer(source):
        defined = DEFINED.search(item["head"])
        if defined and (name := defined[1] or defined[2]) in names:
            found.add(name)
            taken.append(REPORTING_DERIVE.sub("", REPORTING.sub("", item[0])))
    if missing := set(names) - found:
        raise SystemExit(f"no item is called {', '.join(missing)}")
    return "\n".join(taken)


def arm(number, variant, field):
    """The arm of the caller's `match`. It reads the field, as a parser would."""
    if not field:
        return f"{variant} => {number}: 0,"
    if re.search(r"str|Str|\[u8\]", field):
        return f"{variant}(field) => {number}: field.len(),"
    return f"{variant}(field) => {number}: {{ std::hint::black_box(field); 0 }},"


def excerpt(crate):
    directory = published.unpacked(crate.name, crate.version)
    frame = (HERE / "excerpts" / f"{crate.name}.rs.in").read_text()
    code = TAKE.sub(lambda match: take((directory / match[1]).read_text(), re.findall(r"\w+", match[2])), frame)
    body = re.search(r"enum Token\b.*?^\}", code, re.MULTILINE | re.DOTALL)[0]
    arms = [arm(number, *variant) for number, variant in enumerate(VARIANT.findall(body), start=1)]
    caller = "\n    ".join(["published_caller::define_parse! {", *arms])
    return f"#![allow(warnings)]\n{code}\n{caller}\n}}\n"


def write(path, text):
    """Leaves a file alone that is right already, or Cargo would build it again."""
    if not path.exists() or path.read_text() != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)


def write_lexers(crate, directory):
    version = published.logos_version(published.unpacked(crate.name, crate.version))
    sides = {"logos": f'"{version}"', "lexgen": '{ package = "lexgen-logos", path = "../../../../lexgen-logos" }'}
    for side, logos in sides.items():
        name = f"{crate.name}-lexer-on-{side}"
        package = f'[package]\nname = "{name}"\nedition = "2021"\n'
        dependencies = f'logos = {logos}\npublished-caller = {{ path = "../../caller" }}\n{crate.dependencies}'
        write(directory / name / "Cargo.toml", f"{package}\n[dependencies]\n{dependencies}\n")
        write(directory / name / "src" / "lib.rs", excerpt(crate))


def prepare(directory):
    for crate in CRATES:
        write_lexers(crate, directory)
        whole = directory / f"{crate.name}-{crate.version}"
        if crate.has_parser and not whole.exists():
            published.copy(crate.name, crate.version, whole)
            published.switch_to_lexgen(whole)
