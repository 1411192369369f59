from_listed(yes).
