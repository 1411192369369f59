"""A suite is a module with a docstring, the names of its WORKLOADS, and run(names)."""
from . import build, classic, cold, embedding, library, relational

SUITES = {
    "classic": classic, "relational": relational, "library": library,
    "cold": cold, "build": build, "embedding": embedding,
}
