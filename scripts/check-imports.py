#!/usr/bin/env python3
"""Fails if the modules of a crate import each other in a cycle.

    scripts/check-imports.py [CRATE_ROOT.rs ...]    (default: every crate in the repository)

A module depends on the module that defines each item it names, whether by `use` or by a path in
code, and through any number of re-exports. A folder counts as one module to its siblings, and the
items in its `mod.rs` count as one more file inside it. Three things are no dependency: a re-export,
code under `#[cfg(test)]`, and an item defined in a library's root, which is its facade.
"""

import re
import subprocess
import sys
from collections import defaultdict, deque
from os.path import normpath
from pathlib import Path

TOKEN = re.compile(
    r"""(?P<space>\s+|//[^\n]*|/\*.*?\*/)
      | [bc]?r(?P<hashes>\#*)".*?"(?P=hashes) | [bc]?"(?:[^"\\]|\\.)*" | b?'(?:[^'\\]|\\[^\n][^']*)'
      | \w+ | :: | .""",
    re.DOTALL | re.VERBOSE,
)
CLOSERS = {"(": ")", "[": "]", "{": "}"}


class Group(list):
    """The tokens between a pair of brackets."""

    def __init__(self, opener):
        super().__init__()
        self.opener = opener


def token_trees(text):
    stack = [Group("")]
    for match in TOKEN.finditer(text):
        token = match.group()
        if token in CLOSERS:
            stack[-1].append(Group(token))
            stack.append(stack[-1][-1])
        elif token in CLOSERS.values():
            stack.pop()
        elif not match.group("space"):
            stack[-1].append(token)
    return stack[0]


def items(tokens):
    """Splits tokens after each `;` and `{...}`, and yields each part's attributes and the rest."""
    attributes, item = [], []
    for token in tokens:
        if isinstance(token, Group) and item in (["#"], ["#", "!"]):
            attributes.append(token)
            item = []
            continue
        item.append(token)
        if token == ";" or isinstance(token, Group) and token.opener == "{" and "use" not in item[:3]:
            yield attributes, item
            attributes, item = [], []
    if item:
        yield attributes, item


def is_for_tests(attribute):
    if attribute[:1] != ["cfg"]:
        return False
    condition = attribute[1]
    return condition == ["test"] or condition[0] == "all" and "test" in condition[1]


def use_paths(tokens, prefix=()):
    """Yields the name and the path of each import in a `use` tree."""
    path, alias = list(prefix), None
    for before, token in zip([None, *tokens], [*tokens, ","]):
        if isinstance(token, Group):
            yield from use_paths(token, path)
            path = list(prefix)
        elif token in (",", ";"):
            if len(path) > len(prefix):
                path = path[:-1] if path[-1] == "self" else path
                yield alias or path[-1], path
            path, alias = list(prefix), None
        elif before == "as":
            alias = token
        elif token not in ("::", "as"):
            path.append(token)


class Module:
    def __init__(self, name, parent, file, folder, tokens):
        self.name, self.parent, self.file, self.folder = name, parent, file, folder
        self.children, self.imports, self.globs, self.defined, self.paths = {}, {}, [], set(), []
        for attributes, item in items(tokens):
            if not any(map(is_for_tests, attributes)):
                self.read_item(attributes, item)

    def read_item(self, attributes, item):
        is_public = item[0] == "pub"
        if is_public:
            item = item[2:] if isinstance(item[1], Group) else item[1:]
        if item[0] == "mod":
            self.read_module(attributes, item[1], item[2])
        elif item[0] == "use":
            for name, path in use_paths(item[1:]):
                if name == "*":
                    self.globs.append(path[:-1])
                else:
                    self.imports[name] = path
                if not is_public:
                    self.paths.append(path)
        else:
            kinds = ("struct", "enum", "trait", "type", "fn", "const", "static", "union")
            self.defined.update(b for a, b in zip(item, item[1:]) if a in kinds and isinstance(b, str))
            self.read_code(item)

    def read_module(self, attributes, name, body):
        is_inline = self.parent is not None and self.parent.file == self.file
        base = self.folder if is_inline else self.file.parent
        named = [Path(normpath(base / a[2].strip('"'))) for a in attributes if a[0] == "path"]
        file, folder = self.file, [*named, self.folder / name][0]
        if body == ";":
            files = named or [self.folder / f"{name}.rs", folder / "mod.rs"]
            file = next(filter(Path.exists, files), files[0])
            folder = file.parent if named else folder
            body = token_trees(file.read_text())
        self.children[name] = Module(name, self, file, folder, body)

    def read_code(self, tokens):
        path = []
        for before, token, after in zip([None, *tokens], tokens, [*tokens[1:], None]):
            if isinstance(token, Group):
                if before == "::":
                    self.paths.extend(full for _, full in use_paths(token, path))
                self.read_code(token)
            elif token != "::":
                path = [*path, token] if before == "::" else [token]
                # A lone word counts only if it was imported, since it may well be a variable.
                if after != "::" and (len(path) > 1 or token in self.imports and token[0].isupper()):
                    self.paths.append(path)

    def ancestry(self):
        return [*self.parent.ancestry(), self] if self.parent else [self]

    def descendants(self):
        yield self
        for child in self.children.values():
            yield from child.descendants()

    def look_up(self, name, seen):
        """What `name` means here: the module that it is or that defines it, and which of the two."""
        if name in ("crate", "self", "super"):
            return {"crate": self.ancestry()[0], "self": self, "super": self.parent}[name], True
        if name in self.children:
            return self.children[name], True
        if (self, name) in seen:
            return None, False
        seen = seen | {(self, name)}
        if name in self.defined:
            return self, False
        if name in self.imports:
            return self.resolve(self.imports[name], seen)
        for glob in self.globs:
            source, is_module = self.resolve(glob, seen)
            if is_module and (found := source.look_up(name, seen))[0]:
                return found
        return None, False

    def resolve(self, path, seen=frozenset()):
        module, is_module = self, True
        for name in path:
            if module is None or not is_module or name == "*":
                break
            module, is_module = module.look_up(name, seen)
        return module, is_module and module is not None


def dependencies(root, has_facade):
    """For each module, the graph of its children and its own items, with a reason for each edge."""
    graphs = defaultdict(lambda: defaultdict(dict))
    for user in root.descendants():
        for path in user.paths:
            target, is_module = user.resolve(path)
            if target in (None, user) or is_module or has_facade and root in (user, target):
                continue
            ours, theirs = user.ancestry(), target.ancestry()
            depth = sum(a is b for a, b in zip(ours, theirs))
            source, sink = (line[min(depth, len(line) - 1)] for line in (ours, theirs))
            # A module written inline belongs to its file.
            if user.file != target.file:
                graphs[ours[depth - 1]][source].setdefault(sink, f"{user.file} uses {'::'.join(path)}")
    return graphs.values()


def shortest_cycle(graph, start):
    queue, seen = deque([(start, [])]), set()
    while queue:
        module, reasons = queue.popleft()
        for target, reason in graph.get(module, {}).items():
            if target is start:
                return [*reasons, reason]
            if target not in seen:
                seen.add(target)
                queue.append((target, [*reasons, reason]))
    return None


def cycles(file):
    root = Module("crate", None, file, file.parent, token_trees(file.read_text()))
    found = {}
    for graph in dependencies(root, has_facade=file.name == "lib.rs"):
        for cycle in filter(None, (shortest_cycle(graph, module) for module in graph)):
            found.setdefault(frozenset(cycle), cycle)
    return found.values()


def crate_roots():
    repository = Path(__file__).resolve().parent.parent
    listing = ["git", "-C", repository, "ls-files", "--cached", "--others", "--exclude-standard"]
    names = subprocess.check_output([*listing, "*/lib.rs", "*/main.rs"], text=True).splitlines()
    base = Path() if Path.cwd() == repository else repository
    return [base / name for name in names if (base / name).exists()]


def main():
    roots = [Path(argument) for argument in sys.argv[1:]] or crate_roots()
    found = [cycle for root in roots for cycle in cycles(root)]
    for cycle in found:
        print("import cycle:", *cycle, sep="\n    ")
    print(f"{len(found)} import cycles in {len(roots)} crates")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
