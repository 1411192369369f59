"""Queries in other styles over the same facts, and joins that are typed in, against SWI-Prolog."""
import re

from harness import compiler, facts, report
from harness.settings import PROGRAMS, SWIPL, WORK

from .relational import prolog_timings

COMPILED = {  # each query, and its fact base
    query: base
    for base in ("staff", "wordnet")
    for query in re.findall(r"^bench\((\w+)", (PROGRAMS / f"{base}_styles.pl").read_text(), re.M)
}
TYPED = {  # the compiler sees none of these
    "typed_outearns": ("staff", "employee(_, D, S, M, A), A > 40, dept(D, 1), employee(M, _, T, _, _), S > T"),
    "typed_nobody": ("staff", r"employee(E, _, _, _, _), \+ employee(_, _, _, E, _)"),
    "typed_synonyms": ("wordnet", r"word(S, A, _), word(S, B, _), A \== B"),
    "typed_siblings": ("wordnet", r"hypernym(A, P), hypernym(B, P), A \== B"),
}
ORDERS = ["good_order", "bad_order"]
WORKLOADS = [*COMPILED, *TYPED]


def goal(query):
    if query in TYPED:
        return rf"\+ \+ timed(aggregate_all(count, ({TYPED[query][1]}), N), N)"
    return f"timed({query})"


def compare(base, queries):
    sources = [facts.source(base), PROGRAMS / f"{base}_styles.pl", PROGRAMS / "timed.pl"]
    executable, goals = WORK / f"{base}_styles", [word for query in queries for word in ("-g", goal(query))]
    compiler.build(sources, executable)
    ours = prolog_timings(queries, executable, *goals)
    theirs = prolog_timings(queries, *SWIPL, *goals, "-t", "halt", *sources)
    return {query: report.row(query, {"sprolog": ours[query], "swipl": theirs[query]}) for query in queries}


def run(names):
    bases = {name: COMPILED[name] if name in COMPILED else TYPED[name][0] for name in names}
    rows = {}
    for base in dict.fromkeys(bases.values()):
        rows |= compare(base, [name for name in names if bases[name] == base])
    for title, group in (("compiled", COMPILED.keys() - ORDERS), ("typed in", TYPED)):
        print(f"{title}:")
        report.speed_ups([row for name, row in rows.items() if name in group])
