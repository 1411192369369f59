"""Writing a million answers to a file, as a whole process, against the sqlite3 shell."""
import csv
import json
import subprocess
from statistics import median

from harness import compiler, facts, report, sql
from harness.process import Timing, peak_megabytes, timed
from harness.settings import PROGRAMS, WORK

ROWS = "employee(Name, Dept, Salary, Manager, Age)"
SELECT = "select * from employee"
# For each: sprolog's format and other options, sqlite3's mode, and its query.
WRITES = {
    "csv": (["csv"], "-csv", SELECT),
    "json": (["json"], "-json", SELECT),
    "sorted": (["csv", "--sort", "Age, ~Salary, Name"], "-csv", f"{SELECT} order by age, salary desc, name"),
    "distinct": (["csv", "--select", "Salary, Age", "--distinct"], "-csv", "select distinct salary, age from employee"),
}
WORKLOADS = [*WRITES, "memory"]
RUNS = 5


def write(command, path):
    with open(path, "wb") as file:
        subprocess.run(command, stdin=subprocess.DEVNULL, stdout=file, check=True)


def digest(path, name):
    """Stands for the rows of a file, whatever their quotes, line ends and header."""
    with open(path, newline="") as file:
        rows = [tuple(row.values()) for row in json.load(file)] if name == "json" else [*map(tuple, csv.reader(file))][1:]
    # SQL promises no order unless it is asked for one.
    return hash(tuple(rows if name == "sorted" else sorted(rows)))


def compare(name, executable, database):
    options, mode, query = WRITES[name]
    commands = {
        "sprolog": [executable, "-q", ROWS, "--format", *options],
        "sqlite": ["sqlite3", mode, "-header", database, query],
    }
    paths = {system: WORK / f"output-{system}.txt" for system in commands}
    # In turns, so that both meet the same load.
    runs = [{system: timed(lambda: write(command, paths[system])).seconds for system, command in commands.items()}
            for _ in range(RUNS)]
    timings = {system: Timing(digest(path, name), median(run[system] for run in runs)) for system, path in paths.items()}
    for path in paths.values():
        path.unlink()
    return report.row(name, timings)


def memory(executable):
    """The same facts are written once and then five times over, so only the number of answers grows."""
    report.megabytes("csv memory", {
        f"rows x {times}": peak_megabytes(executable, "-q", f"between(1, {times}, _), {ROWS}", "--format", "csv")
        for times in (1, 5)
    })


def run(names):
    executable, database = WORK / "staff-output", sql.sqlite_file("staff")
    compiler.build([facts.source("staff"), PROGRAMS / "staff.pl"], executable)
    report.speed_ups([compare(name, executable, database) for name in names if name in WRITES])
    if "memory" in names:
        memory(executable)
