"""Solve an MPS file of `spsp export` with scipy.optimize.milp, which is HiGHS.

Arguments: the file, and a limit in seconds. Prints the time of the call alone and the
maximum. The limit ends the process, since HiGHS 1.2 can overrun its own.
"""

import signal
import sys
import time

import numpy
from scipy import optimize, sparse


def read(path: str) -> dict:
    """Return milp's arguments. The first row is the objective."""
    rows: dict[str, int] = {}
    columns: dict[str, int] = {}
    senses, whole, at_row, at_column, values = [], [], [], [], []
    rhs, upper = {}, {}
    section, integer = "", False
    with open(path, encoding="utf-8") as file:
        for line in file:
            words = line.split()
            if not line.startswith(" "):
                section = words[0]
            elif section == "ROWS":
                rows[words[1]] = len(senses)
                senses.append(words[0])
            elif section == "COLUMNS" and words[1] == "'MARKER'":
                integer = words[2] == "'INTORG'"
            elif section == "COLUMNS":
                if words[0] not in columns:
                    columns[words[0]] = len(whole)
                    whole.append(int(integer))
                at_row.append(rows[words[1]])
                at_column.append(columns[words[0]])
                values.append(float(words[2]))
            elif section == "RHS":
                rhs[rows[words[1]]] = float(words[2])
            elif section == "BOUNDS" and words[0] == "UP":
                upper[columns[words[2]]] = float(words[3])
            else:
                raise ValueError(f"{path}: cannot read {line!r}")
    matrix = sparse.csr_matrix((values, (at_row, at_column)), shape=(len(rows), len(columns)))
    low = [rhs.get(row, 0) if sense in "GE" else -numpy.inf for row, sense in enumerate(senses)]
    high = [rhs.get(row, 0) if sense in "LE" else numpy.inf for row, sense in enumerate(senses)]
    return {
        "c": matrix[0].toarray()[0],
        "integrality": whole,
        "bounds": optimize.Bounds(0, [upper.get(column, numpy.inf) for column in range(len(whole))]),
        "constraints": optimize.LinearConstraint(matrix[1:], low[1:], high[1:]),
    }


def main() -> None:
    model = read(sys.argv[1])
    signal.setitimer(signal.ITIMER_REAL, float(sys.argv[2]))
    start = time.perf_counter()
    result = optimize.milp(**model, options={"mip_rel_gap": 0})
    seconds = time.perf_counter() - start
    signal.setitimer(signal.ITIMER_REAL, 0)
    if not result.success:
        sys.exit(result.message)
    print(seconds, -result.fun)


if __name__ == "__main__":
    main()
