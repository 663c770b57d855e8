#!/usr/bin/env python3
"""Checks the links in the Markdown files, and makes those of the manual work in rustdoc too.

    scripts/doc-links.py [--check]

A page of the manual is read both in the repository, where a link leads to a file, and in rustdoc,
where it must lead to a module. So such a page uses reference links, defined at its end as files.
rustdoc first reads `links.md`, which defines the same labels as modules, and a first definition wins.

Write an ordinary link, and run this to convert it. With --check it only says whether that is due.
"""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MANUAL = ROOT / "lexgen-runtime" / "manual"

CODE_OR_LINK = re.compile(r"^```.*?^```|`[^`\n]*`|\]\((?P<inline>[^):\s]+)\)|\]\[(?P<label>[^]\s]+)\]", re.M | re.S)
DEFINITION = re.compile(r"^\[(\S+)\]: ([^:\s]+)\n", re.M)


def anchors(page):
    """The anchors that a page's headings get."""
    prose = re.sub(r"^```.*?^```", "", page.read_text(), flags=re.M | re.S)
    headings = re.findall(r"^#+ (.*)", prose, re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def is_broken(page, target):
    name, _, anchor = target.partition("#")
    file = page.parent / name if name else page
    return not file.exists() or bool(anchor) and file.suffix == ".md" and anchor not in anchors(file)


def with_references(text):
    """The page with reference links only, and the target of each label."""
    known, used = dict(DEFINITION.findall(text)), {}

    def convert(match):
        target = match["inline"] or known.get(match["label"])
        if target is None or target.startswith("#"):
            return match.group()
        label = target.replace(".md", "").removeprefix("../")
        used[label] = target
        return f"][{label}]"

    body = CODE_OR_LINK.sub(convert, DEFINITION.sub("", text)).rstrip() + "\n"
    return body + ("\n" if used else "") + definitions(used), used


def definitions(targets):
    return "".join(f"[{label}]: {target}\n" for label, target in sorted(targets.items()))


def module(target, pages):
    """Whatever is not in the manual leads to its first page, which says where the rest is."""
    name, mark, anchor = target.partition("#")
    if name not in pages:
        return "crate::manual#in-the-repository"
    return f"crate::manual::{Path(name).stem.replace('-', '_')}{mark}{anchor}"


def converted_files():
    pages = {link.name: link.resolve() for link in MANUAL.iterdir() if link.is_symlink()}
    modules = {}
    for page in pages.values():
        text, targets = with_references(page.read_text())
        modules.update({label: module(target, pages) for label, target in targets.items()})
        yield page, text
    yield MANUAL / "links.md", f"[//]: # (Written by scripts/doc-links.py.)\n{definitions(modules)}\n"


def broken_links():
    names = subprocess.check_output(["git", "-C", ROOT, "ls-files", "*.md"], text=True).splitlines()
    for name in names:
        page = ROOT / name
        if page.parent != MANUAL and page.exists():
            text = page.read_text()
            targets = [match["inline"] for match in CODE_OR_LINK.finditer(text) if match["inline"]]
            targets += [target for _, target in DEFINITION.findall(text)]
            yield from (f"{name}: the link to {target} is broken" for target in targets if is_broken(page, target))


def main():
    faults = list(broken_links())
    for file, text in converted_files():
        if file.exists() and file.read_text() == text:
            continue
        if "--check" in sys.argv:
            faults.append(f"{file.relative_to(ROOT)}: run scripts/doc-links.py")
        else:
            file.write_text(text)
    print("\n".join(faults) or "the links are in order")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
