"""A minimum-leaf solver to start from: the best of some random depth-first trees.

Usage: solver.py GRAPH.csv SEED RESTARTS
"""
import csv
import random
import sys
from collections import Counter, defaultdict

Edge = tuple[str, str]
Graph = dict[str, list[str]]


def read_graph(path: str) -> Graph:
    graph: Graph = defaultdict(list)
    with open(path, newline="", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            graph[row["u"]].append(row["v"])
            graph[row["v"]].append(row["u"])
    return graph


def choose(graph: Graph, candidates: list[str], rng: random.Random) -> str:
    """Where the search goes next. Try your own rule here."""
    return rng.choice(candidates)


def depth_first_tree(graph: Graph, rng: random.Random) -> list[Edge]:
    path = [rng.choice(list(graph))]
    seen = set(path)
    tree: list[Edge] = []
    while path:
        candidates = [v for v in graph[path[-1]] if v not in seen]
        if not candidates:
            path.pop()
            continue
        v = choose(graph, candidates, rng)
        tree.append((path[-1], v))
        seen.add(v)
        path.append(v)
    return tree


def count_leaves(tree: list[Edge]) -> int:
    return list(Counter(v for edge in tree for v in edge).values()).count(1)


def main(path: str, seed: str, restarts: str) -> None:
    graph = read_graph(path)
    rng = random.Random(int(seed))
    # A vertex with one neighbour is a leaf of every tree.
    print("# bound", sum(len(neighbours) == 1 for neighbours in graph.values()))
    best = len(graph) + 1
    for _ in range(int(restarts)):
        tree = depth_first_tree(graph, rng)
        leaves = count_leaves(tree)
        if leaves < best:
            best = leaves
            csv.writer(sys.stdout, lineterminator="\n").writerows(tree)
            print(flush=True)  # The tree counts from the moment that this empty line arrives.


if __name__ == "__main__":
    main(*sys.argv[1:])
