"""The SQL peers: SQLite with every useful index, and DuckDB on one thread."""
import csv
import re
import sqlite3
import sys
from contextlib import closing

from . import facts
from .settings import FACTS, PROGRAMS

_parts = re.split(r"^-- (\w+)\n", (PROGRAMS / "queries.sql").read_text(), flags=re.M)
QUERIES = dict(zip(_parts[1::2], _parts[2::2]))
SCHEMA, INDEXES = QUERIES.pop("schema"), QUERIES.pop("indexes")


def _tables(base):
    return {name: path for name, path in facts.tables(base).items() if f"create table {name}(" in SCHEMA}


def sqlite_file(base):
    """The path of a fact base's SQLite database, written on first use."""
    path, tables = FACTS / f"{base}.sqlite", _tables(base)
    if not path.exists():
        unfinished = path.with_suffix(".sqlite-part")
        unfinished.unlink(missing_ok=True)
        with closing(sqlite3.connect(unfinished)) as database:
            database.executescript(SCHEMA)
            for name, table in tables.items():
                width = len(database.execute(f"select * from {name}").description)
                with open(table, newline="") as file:
                    database.executemany(f"insert into {name} values ({','.join('?' * width)})", csv.reader(file))
            database.executescript(INDEXES)
        unfinished.rename(path)
    return path


def duckdb_engine(base):
    """A connection to DuckDB, holding the fact base."""
    try:
        import duckdb
    except ImportError:
        sys.exit("this suite needs: pip install duckdb")
    duck = duckdb.connect()
    duck.execute("set threads = 1; set enable_progress_bar = false;" + SCHEMA)
    for name, table in _tables(base).items():
        quoted = str(table).replace("'", "''")
        duck.execute(f"copy {name} from '{quoted}' (header false, delim ',', quote '\"')")
    return duck


def engines(base):
    """A connection to each peer, holding the fact base."""
    duck = duckdb_engine(base)
    lite = sqlite3.connect(sqlite_file(base))
    lite.executescript("pragma cache_size = -2000000; pragma temp_store = memory;")
    return {"sqlite": lite, "duckdb": duck}
