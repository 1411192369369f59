"""The database, sorting, text, big integers and other libraries, in CPU seconds, against `swipl -O`."""
import re
from statistics import median

from harness import compiler, report
from harness.process import Timing, output
from harness.settings import PROGRAMS, SWIPL, WORK

SOURCE = PROGRAMS / "library.pl"
WORKLOADS = re.findall(r"^work\((\w+)", SOURCE.read_text(), re.M)


def measure(*command):
    runs = [output(*command).splitlines() for _ in range(3)]
    return Timing(runs[0][0], median(float(seconds) for _, seconds in runs))


def compare(name):
    goal = f"timed({name})"
    return report.row(name, {
        "swipl": measure(*SWIPL, "-g", goal, "-t", "halt", SOURCE),
        "sprolog": measure(WORK / "library", "-g", goal),
    })


def run(names):
    compiler.build([SOURCE], WORK / "library")
    report.speed_ups([compare(name) for name in names])
