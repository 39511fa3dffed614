"""Time igraph's maximal_cliques alone. Prints the count and the best time in seconds.

The graph comes on standard input: the number of nodes, then an edge on each line.
"""

import sys
import time

import igraph


def main() -> None:
    nodes = int(sys.stdin.readline())
    graph = igraph.Graph(nodes, [tuple(map(int, line.split())) for line in sys.stdin])
    times: list[float] = []
    while len(times) < 5 and sum(times) < 2:
        start = time.perf_counter()
        found = graph.maximal_cliques()
        times.append(time.perf_counter() - start)
        count = len(found)
        del found
    print(count, min(times))


if __name__ == "__main__":
    main()
