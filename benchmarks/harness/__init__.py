"""What the suites share: settings, processes, the compiler, fact bases, peers and reports."""
