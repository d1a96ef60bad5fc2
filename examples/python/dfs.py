"""A minimum-leaf solver: the best of some random depth-first trees.

Usage: dfs.py GRAPH.csv SEED RESTARTS. Prints the tree, one edge a line.
"""
import csv
import random
import sys
from collections import Counter, defaultdict

Edge = tuple[str, str]


def depth_first_tree(neighbours: dict[str, list[str]], rng: random.Random) -> list[Edge]:
    path = [rng.choice(list(neighbours))]
    seen = set(path)
    tree: list[Edge] = []
    while path:
        unseen = [v for v in neighbours[path[-1]] if v not in seen]
        if not unseen:
            path.pop()
            continue
        v = rng.choice(unseen)
        tree.append((path[-1], v))
        seen.add(v)
        path.append(v)
    return tree


def leaves(tree: list[Edge]) -> int:
    return list(Counter(v for edge in tree for v in edge).values()).count(1)


def main(graph: str, seed: str, restarts: str) -> None:
    neighbours: dict[str, list[str]] = defaultdict(list)
    with open(graph, newline="", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            neighbours[row["u"]].append(row["v"])
            neighbours[row["v"]].append(row["u"])
    rng = random.Random(int(seed))
    trees = (depth_first_tree(neighbours, rng) for _ in range(int(restarts)))
    best = min(trees, key=leaves)
    csv.writer(sys.stdout, lineterminator="\n").writerows(best)


if __name__ == "__main__":
    main(*sys.argv[1:])
