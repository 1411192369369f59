"""The Datalog peer: the `ascent` crate, in a crate of its own outside the workspace."""
from functools import cache

from . import facts, host
from .settings import ROOT

DEPENDENCY = '[dependencies]\nascent = { version = "=0.8.1", default-features = false }\n'
QUERIES = {"closure": "link", "same_generation": "child"}  # each query, and the relation that it reads


@cache
def _executable():
    main = (ROOT / "benchmarks/hosts/ascent.rs").read_text()
    return host.build(host.write("ascent_peer", main, extra=DEPENDENCY))


def command(query, runs):
    """A command that prints the query's answer, and the seconds of the last of its runs."""
    return [_executable(), query, facts.tables("network")[QUERIES[query]], runs]
