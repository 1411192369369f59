"""A suite is a module with a docstring, the names of its WORKLOADS, and run(names)."""
from . import build, classic, cold, embedding, library, output, relational, styles, tabling

SUITES = {
    "classic": classic, "relational": relational, "styles": styles, "tabling": tabling, "library": library,
    "output": output, "cold": cold, "build": build, "embedding": embedding,
}
