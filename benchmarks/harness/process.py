"""Run commands, and measure their time and memory."""
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple


class Timing(NamedTuple):
    answer: str
    seconds: float


def output(*command, cwd=None):
    """The command's standard output. Ends the run if the command fails."""
    words = list(map(str, command))
    try:
        done = subprocess.run(words, cwd=cwd, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    except FileNotFoundError:
        sys.exit(f"{words[0]} is not installed; benchmarks/README.md lists what each suite needs")
    if done.returncode:
        sys.exit(f"{' '.join(words)} exited {done.returncode}: {done.stderr[-2000:]}")
    return done.stdout


def timed(action):
    start = time.perf_counter()
    answer = action()
    return Timing(answer, time.perf_counter() - start)


def peak_megabytes(*command):
    """Run the command, and give the peak resident memory of its largest process."""
    # Measured by GNU time, because a child forked from Python starts with Python's own peak.
    with tempfile.NamedTemporaryFile() as figure:
        output("time", "-f", "%M", "-o", figure.name, *command)
        return int(Path(figure.name).read_text()) / 1024
