"""A suite is a module with a docstring, the names of its WORKLOADS, and run(names)."""
from . import build, classic, cold, embedding, library, relational, styles

SUITES = {
    "classic": classic, "relational": relational, "styles": styles, "library": library,
    "cold": cold, "build": build, "embedding": embedding,
}
