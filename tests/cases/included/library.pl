:- multifile(shared/1).
:- ensure_loaded(neighbour).

shared(library).
from_library(once).
