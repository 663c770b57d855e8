"""Fetches a published crate by name, and moves it from logos to lexgen-logos."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# Cargo writes each dependency of a published manifest as a table, with the version on its first line.
LOGOS_VERSION = re.compile(r'^(\[(?:[^\]\n]*\.)?(?:dev-)?dependencies\.logos\]\n)version = "([^"]*)"', re.MULTILINE)


def unpacked(name, version):
    """The directory in which Cargo keeps the crate's source. It must not be changed."""
    registries = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo")) / "registry" / "src"
    pattern = f"*/{name}-{version}"
    if not any(registries.glob(pattern)):
        # Inside a workspace, `cargo info` would look there first.
        command = ["cargo", "info", "--quiet", f"{name}@{version}"]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, cwd=tempfile.gettempdir())
    return next(registries.glob(pattern))


def copy(name, version, directory):
    """Puts a fresh copy of the crate at `directory`, without its lock file."""
    shutil.rmtree(directory, ignore_errors=True)
    shutil.copytree(unpacked(name, version), directory)
    (directory / "Cargo.lock").unlink(missing_ok=True)


def logos_version(directory):
    """The version of logos that the crate asks for, such as 0.14."""
    requirement = LOGOS_VERSION.search((directory / "Cargo.toml").read_text()).group(2)
    return re.search(r"\d+\.\d+", requirement).group()


def switch_to_lexgen(directory):
    """Changes where the dependency `logos` comes from, and nothing else."""
    manifest = directory / "Cargo.toml"
    source = f"package = \"lexgen-logos\"\npath = '{ROOT / 'lexgen-logos'}'"
    text, count = LOGOS_VERSION.subn(lambda match: match.group(1) + source, manifest.read_text())
    if count == 0:
        raise SystemExit(f"{manifest} does not depend on logos")
    manifest.write_text(text)
