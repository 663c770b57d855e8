#!/usr/bin/env python3
"""Runs the tests of published crates on logos and then on lexgen-logos, and prints a table.

    scripts/test-published.py [NAME@VERSION ...]    (default: the crates of docs/from-logos.md)

Only the line that names logos is changed. The script fails if a test that passes on logos does not
pass afterwards, but for those in EXPECT_A_FAULT. It takes about 20 minutes, and works in $TMPDIR/lexgen-published.
"""

import json
import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

sys.dont_write_bytecode = True
import published

CRATES = """
    protox-parse@0.10.0 cynic-parser@0.11.2 partiql-parser@0.15.0 wac-parser@0.12.0
    c_lexer_logos@0.1.1 parsit@0.2.0 lc3-ensemble@0.10.0 yara-x-parser@1.5.0
    bluejay-parser@0.5.0 h11types@0.0.4 lelwel@0.10.4 wasm-wave@0.264.0
    wdl-grammar@0.13.0 beancount-parser-lima@0.6.0 pygmalion-lexer@0.1.0
""".split()

# Some tests of these crates do not build without them.
FEATURES = {"cynic-parser": "pretty,report", "wdl-grammar": "codespan"}

# These expect logos 0.14 to miss a match that it has already passed, which logos 0.16 no longer does.
EXPECT_A_FAULT = {
    "beancount-parser-lima": {
        "--lib lexer::tests::ignored_lines_non_comment_ignored",
        "--lib lexer::tests::ignored_lines_non_comment_non_flag",
        "--lib lexer::tests::invalid_commas_in_integer",
        "--lib lexer::tests::lexer_error_invalid_text",
    },
}

WORK = Path(tempfile.gettempdir()) / "lexgen-published"
ENVIRONMENT = {
    **os.environ,
    "CARGO_TARGET_DIR": str(WORK / "target"),
    "CARGO_INCREMENTAL": "0",
    "CARGO_PROFILE_DEV_DEBUG": "0",
    # Where a package leaves out its snapshots, the run on logos records them for the other.
    "INSTA_UPDATE": "unseen",
}
CHECKS = 5
COLOR = re.compile(r"\x1b\[[\d;]*m")


class Outcome(NamedTuple):
    passed: set
    failed: set


def cargo(directory, *arguments):
    options = {"capture_output": True, "text": True, "errors": "replace"}
    return subprocess.run(["cargo", *arguments], cwd=directory, env=ENVIRONMENT, check=False, **options)


def test_targets(directory):
    """The arguments that pick each. They run one by one, since a package may lack files that some need."""
    package = json.loads(cargo(directory, "metadata", "--no-deps", "--format-version=1").stdout)["packages"][0]
    return ["--lib", "--doc"] + [f"--test={target['name']}" for target in package["targets"] if target["kind"] == ["test"]]


def run_tests(directory, features):
    """The names of the tests that pass, and of those that fail."""
    results, transcript = {"ok": set(), "FAILED": set()}, ""
    for target in test_targets(directory):
        run = cargo(directory, "test", target, "--features", features)
        transcript += f"== {target}\n{run.stderr}{run.stdout}"
        tests = re.findall(r"^test (.*?)\s+\.\.\. (ok|FAILED)", COLOR.sub("", run.stdout), re.MULTILINE)
        for name, result in tests:
            results[result].add(f"{target} {name}")
        # A harness of the crate's own may print no such lines. Then the target is one test.
        if not tests and "running 0 tests" not in run.stdout and "Running" in run.stderr:
            results["ok" if run.returncode == 0 else "FAILED"].add(target)
    Path(f"{directory}.log").write_text(transcript)
    return Outcome(results["ok"], results["FAILED"])


def processor_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def time_check(directory):
    """The processor time that checking the library takes."""
    start = processor_seconds()
    # A new flag makes Cargo check again. Touching a file might also rerun a build script.
    check = cargo(directory, "rustc", "--lib", "--profile=check", "--", f"--cfg=run_{time.time_ns()}")
    if check.returncode != 0:
        sys.exit(check.stderr)
    return processor_seconds() - start


def least_check_times(directories):
    """They take turns, so that other load hits them alike. The first round checks the dependencies."""
    rounds = [[time_check(directory) for directory in directories] for _ in range(1 + CHECKS)]
    return [min(times) for times in zip(*rounds[1:])]


def compare(crate):
    """Prints the crate's row, and tells whether all is well."""
    name, version = crate.split("@")
    theirs, ours = (WORK / f"{name}-{version}-{generator}" for generator in ["logos", "lexgen"])
    published.copy(name, version, theirs)
    before = run_tests(theirs, FEATURES.get(name, ""))
    shutil.rmtree(ours, ignore_errors=True)
    shutil.copytree(theirs, ours)
    published.switch_to_lexgen(ours)
    after = run_tests(ours, FEATURES.get(name, ""))
    tests = f"{len(before.passed)} | {len(after.passed)} | {len(before.failed)}"
    times = " | ".join(f"{seconds:.2f}" for seconds in least_check_times([theirs, ours]))
    print(f"| `{name}` {version} | {published.logos_version(theirs)} | {tests} | {times} |", flush=True)
    lost = sorted(before.passed - after.passed - EXPECT_A_FAULT.get(name, set()))
    if lost:
        print(f"{crate} loses {len(lost)} tests, such as {lost[0]}; see the logs in {WORK}", file=sys.stderr)
    if not before.passed:
        print(f"{crate} passes no test on logos, so it shows nothing", file=sys.stderr)
    return bool(before.passed) and not lost


def main():
    crates = sys.argv[1:] or CRATES
    if not all(re.fullmatch(r"[\w-]+@[\w.+-]+", crate) for crate in crates):
        sys.exit(__doc__)
    WORK.mkdir(exist_ok=True)
    print("| Crate | logos | Pass on logos | Pass on lexgen | Fail on logos | Check on logos, s | Check on lexgen, s |")
    print("| --- | --- | ---: | ---: | ---: | ---: | ---: |", flush=True)
    if not all([compare(crate) for crate in crates]):
        sys.exit(1)


main()
