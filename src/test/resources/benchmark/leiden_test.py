"""A plain igraph and numpy test of two edge lists, to time the adaptive test against.

leiden_test.py A.tsv B.tsv PERMUTATIONS   G statistics of 8 pairs of partitions at 3 resolutions, under the degree null
leiden_test.py A.tsv RESOLUTION           the mean modularity and milliseconds of igraph's Leiden, for 1 and 2 iterations
"""
import random
import sys
import time

import igraph
import numpy as np


def edges(path):
    with open(path) as lines:
        pairs = (line.split()[:2] for line in list(lines)[1:])
        return [(a, b) for a, b in pairs if a != b]


def graph(pairs, ids):
    row = {name: index for index, name in enumerate(sorted(ids))}
    return igraph.Graph(len(row), [(row[a], row[b]) for a, b in pairs if a in row and b in row]).simplify()


def leiden(network, resolution, iterations=2):
    return np.array(network.community_leiden("modularity", None, resolution, n_iterations=iterations).membership)


def labels(network, resolution):
    isolated = np.array(network.degree()) == 0
    return np.unique(np.where(isolated, -1, leiden(network, resolution)), return_inverse=True)[1]


def test(paths, permutations):
    lists = [edges(path) for path in paths]
    shared = set.intersection(*({name for pair in pairs for name in pair} for pairs in lists))
    first, second = (graph(pairs, shared) for pairs in lists)
    scales = [[(labels(first, r) * len(shared), labels(second, r)) for _ in range(8)] for r in (1, 4, 16)]
    degrees = np.array(second.degree())
    strata = np.searchsorted(np.sort(degrees), degrees) // 20
    places = np.argsort(strata, kind="stable")
    rng = np.random.default_rng(1)

    def shuffled():
        order = np.empty_like(places)
        order[places] = np.argsort(strata + rng.random(len(strata)))
        return order

    def measures(order):
        tables = ([np.unique(a + b[order], return_counts=True)[1] for a, b in scale] for scale in scales)
        return [sum(counts @ np.log(counts) for counts in scale) for scale in tables]

    sample = np.array([measures(shuffled()) for _ in range(100)])
    orders = (np.arange(len(shared)) if m == 0 else shuffled() for m in range(permutations + 1))
    scores = (np.array([measures(order) for order in orders]) - sample.mean(0)) / sample.std(0)
    statistics = (np.maximum(scores, 0) ** 2).sum(1)
    print("p =", np.mean(statistics >= statistics[0]))


def quality(path, resolution):
    pairs = edges(path)
    network = graph(pairs, {name for pair in pairs for name in pair})
    for iterations in (1, 2):
        start = time.process_time()
        found = [leiden(network, resolution, iterations) for _ in range(30)]
        each = (time.process_time() - start) / 30
        # Graph.modularity of igraph 0.10 drops the resolution.
        modularity = np.mean([igraph.GraphBase.modularity(network, list(p), None, resolution) for p in found])
        print(f"{iterations} iterations: {modularity:.4f}, {1e3 * each:.1f} ms;", end=" ")


random.seed(1)
if len(sys.argv) == 4:
    test(sys.argv[1:3], int(sys.argv[3]))
else:
    quality(sys.argv[1], float(sys.argv[2]))
