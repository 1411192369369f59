"""Warm queries over large fact bases, against SWI-Prolog, SQLite and DuckDB."""
import re

from harness import compiler, facts, report, sql
from harness.process import Timing, output, timed
from harness.settings import PROGRAMS, SWIPL, WORK

WORKLOADS = {  # each query, and its fact base; the tabled ones are in the tabling suite
    query: base
    for base in facts.BASES
    for query in re.findall(r"^bench\((\w+),(?!.*abolish_all_tables)", (PROGRAMS / f"{base}.pl").read_text(), re.M)
}


def prolog_timings(queries, *command):
    lines = (line.split() for line in output(*command).splitlines())
    return {query: Timing(answer, float(seconds)) for query, (answer, seconds) in zip(queries, lines, strict=True)}


def sql_timing(engine, query):
    def answer():
        return str(engine.execute(sql.QUERIES[query]).fetchone()[0])

    answer()
    return timed(answer)


def compare(base, queries):
    sources = [facts.source(base), PROGRAMS / f"{base}.pl", PROGRAMS / "timed.pl"]
    goal = f"forall(member(Q, [{','.join(queries)}]), timed(Q))"
    compiler.build(sources, WORK / base)
    prologs = {
        "sprolog": prolog_timings(queries, WORK / base, "-g", goal),
        "swipl": prolog_timings(queries, *SWIPL, "-g", goal, "-t", "halt", *sources),
    }
    engines = sql.engines(base)
    for query in queries:
        timings = {system: results[query] for system, results in prologs.items()}
        if query in sql.QUERIES:
            timings |= {system: sql_timing(engine, query) for system, engine in engines.items()}
        yield report.row(query, timings)


def run(names):
    rows = []
    for base in dict.fromkeys(WORKLOADS[name] for name in names):
        rows += compare(base, [name for name in names if WORKLOADS[name] == base])
    report.speed_ups(rows)
