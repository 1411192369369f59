"""The compiler under test."""
import os
import subprocess
import sys
import time
from functools import cache
from pathlib import Path

from .process import output
from .settings import ROOT, TARGET, WORK


@cache
def sprolog():
    """The compiler's path: SPROLOG, or else a release build of this checkout."""
    if "SPROLOG" in os.environ:
        return Path(os.environ["SPROLOG"]).resolve()
    command = ["cargo", "build", "--release", "--package", "sprolog", "--target-dir", TARGET]
    if subprocess.run(command, cwd=ROOT).returncode:
        sys.exit("the compiler does not build")
    return TARGET / "release" / "sprolog"


def build_command(sources, executable):
    return [sprolog(), "build", *sources, "-o", executable]


def build(sources, executable):
    output(*build_command(sources, executable))


@cache
def cache_runtime():
    """Get the runtime into the compiler's cache, so that no timed build pays for it."""
    source = WORK / "warm.pl"
    source.write_text("warm.\n")
    build([source], WORK / "warm")


def unseen_rule():
    """A file with a rule that no cache has seen, which makes a build compile the program's rules."""
    source = WORK / "unseen.pl"
    source.write_text(f"unseen(X, Y) :- Y is X + {time.time_ns() % 10**15}.\n")
    return source
