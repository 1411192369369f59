from_neighbour(yes).
