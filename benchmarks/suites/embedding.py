"""What embedding costs a Rust program: build time and size, and a typed lookup beside a HashMap."""
import shutil

from harness import facts, host
from harness.process import output, timed
from harness.settings import ROOT

WORKLOADS = ["footprint", "lookup"]

FAMILY = """sprolog_runtime::include_program!(family);
fn main() { for answer in family::Program::new().ancestor("ben") { println!("{answer:?}"); } }"""
EMPLOYEE = "employee(+Name:atom, -Dept:atom, -Salary:integer, -Manager:atom, -Age:integer) is semidet"


def footprint():
    shutil.rmtree(host.TARGET, ignore_errors=True)
    executable, seconds = timed(lambda: host.build(host.write("family", FAMILY, [ROOT / "examples/family.pl"])))
    empty = host.build(host.write("empty", 'fn main() { println!("david"); }'))
    added = (executable.stat().st_size - empty.stat().st_size) / 2**20
    print(f"cold release build {seconds:.0f} s, and {added:.2f} MB added to a stripped executable", flush=True)


def lookup():
    main = (ROOT / "benchmarks/hosts/lookup.rs").read_text()
    executable = host.build(host.write("staff", main, [facts.source("staff")], [EMPLOYEE]))
    lines = [line.split() for line in output(executable, facts.tables("staff")["employee"]).splitlines()]
    for _, queries, kilobytes in (line for line in lines if line[0] == "memory"):
        print(f"after {int(queries):,} queries with new atoms: {kilobytes} KB")
    timings = [line for line in lines if line[0] != "memory"]
    if len({total for _, total, _ in timings}) > 1:
        raise SystemExit(f"answers differ: {timings}")
    seconds = {name: float(each) for name, _, each in timings}
    print(f"lookup: sprolog {seconds['sprolog'] * 1e9:.0f} ns, HashMap {seconds['hashmap'] * 1e9:.0f} ns, "
          f"ratio {seconds['sprolog'] / seconds['hashmap']:.2f}")
    print(f"two threads: {2 * seconds['sprolog'] / seconds['threads']:.2f} times the throughput of one")


def run(names):
    for name in names:
        {"footprint": footprint, "lookup": lookup}[name]()
