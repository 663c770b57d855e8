"""Gathers real text in each language from published packages, one directory a language."""

import shutil
import subprocess
import tarfile
import tempfile
from pathlib import Path

import crates
import published


def crate(name, version):
    return lambda _scratch: published.unpacked(name, version)


def manifests(scratch):
    """Those of the crates that the benchmark measures, with their lock files."""
    for measured in crates.CRATES:
        for path in published.unpacked(measured.name, measured.version).glob("Cargo.*"):
            shutil.copy(path, scratch / f"{measured.name}-{path.name}")
    return scratch


def npm(package):
    def fetch(scratch):
        packed = subprocess.run(["npm", "pack", "--silent", package], cwd=scratch, check=True, capture_output=True, text=True)
        with tarfile.open(scratch / packed.stdout.strip()) as archive:
            for member in archive:
                if member.isfile():
                    (scratch / Path(member.name).name).write_bytes(archive.extractfile(member).read())
        return scratch

    return fetch


def debian(package, directory):
    def find(_scratch):
        if not Path(directory).is_dir():
            raise SystemExit(f"{directory} is missing: on Debian 12, run `apt-get install {package}`")
        return Path(directory)

    return find


LANGUAGES = {
    "protobuf": (crate("protobuf-src", "2.1.1+27.1"), "**/*.proto"),
    "GraphQL": (npm("@octokit/graphql-schema@15.26.1"), "schema.graphql"),
    "SQL": (debian("postgresql-15", "/usr/share/postgresql/15"), "**/*.sql"),
    "WIT": (crate("wit-parser", "0.264.0"), "**/*.wit"),
    "C": (crate("lua-src", "551.1.1"), "lua-5.4.*/*.c"),
    "Python": (debian("libpython3.11-stdlib", "/usr/lib/python3.11"), "*.py"),
    "Rust": (crate("regex-automata", "0.4.19"), "src/**/*.rs"),
    "JavaScript": (npm("acorn@8.14.0"), "acorn.js"),
    "TOML": (manifests, "*"),
}


def prepare(directory):
    for language, (origin, pattern) in LANGUAGES.items():
        if (directory / language).exists():
            continue
        with tempfile.TemporaryDirectory() as scratch:
            files = sorted(path for path in origin(Path(scratch)).glob(pattern) if path.is_file())
            gathered = Path(scratch) / "gathered"
            gathered.mkdir()
            for number, path in enumerate(files):
                shutil.copy(path, gathered / f"{number:04}-{path.name}")
            directory.mkdir(parents=True, exist_ok=True)
            shutil.move(gathered, directory / language)
