from_consulted(yes).
