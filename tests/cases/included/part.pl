:- op(500, xfx, <+>).

scattered(3).
from_part(a <+> b).
