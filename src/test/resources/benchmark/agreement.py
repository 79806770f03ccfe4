"""The agreement in igraph and numpy, as a yardstick of speed: agreement.py FIRST SECOND DEALINGS.

It does less than Crossview: it gives every node the same weight, has no parts, and takes its interval from a jackknife
over 40 groups of nodes. It prints its seconds, not counting the reading, and then its estimate.
"""

import sys
import time

import igraph
import numpy as np

FOLDS = 5
GROUPS = 40


def read(path):
    with open(path) as lines:
        next(lines)
        pairs = {tuple(sorted(line.split()[:2])) for line in lines}
    return [pair for pair in sorted(pairs) if pair[0] != pair[1]]


def strata_of(degrees):
    classes = [np.floor(3 * np.log(degree + 1)).astype(int) for degree in degrees]
    return np.unique(classes[0] * 100 + classes[1], return_inverse=True)[1]


def scores(labels, edges, strata, counted):
    means = np.zeros((strata.max() + 1, labels.max() + 1))
    np.add.at(means, (strata[counted], labels[counted]), 1)
    means /= np.maximum(1, means.sum(axis=1, keepdims=True))
    one, other = edges.T
    together = labels[one] == labels[other]
    crossed = means[strata[one], labels[other]] + means[strata[other], labels[one]]
    return together - crossed + (means @ means.T)[strata[one], strata[other]]


def ratio(sums):
    return np.sqrt(sums[0, 1] * sums[1, 0] / (sums[0, 0] * sums[1, 1]))


def agreement(views, n, dealings):
    random = np.random.default_rng(1)
    strata = strata_of([np.bincount(edges.ravel(), minlength=n) for edges in views])
    groups = random.integers(GROUPS, size=n)
    sums = np.zeros((2, 2, GROUPS, GROUPS))
    for _ in range(dealings):
        keys = random.integers(1 << 30, size=n)
        folds = [(keys[edges[:, 0]] * keys[edges[:, 1]] >> 20) % FOLDS for edges in views]
        for fold in range(FOLDS):
            graphs = [igraph.Graph(n, edges[dealt != fold]) for edges, dealt in zip(views, folds, strict=True)]
            fits = [np.array(graph.community_leiden("modularity").membership) for graph in graphs]
            counted = (np.array(graphs[0].degree()) > 0) & (np.array(graphs[1].degree()) > 0)
            for y, edges in enumerate(views):
                held = edges[(folds[y] == fold) & counted[edges].all(axis=1)]
                for x, labels in enumerate(fits):
                    np.add.at(sums[x, y], tuple(groups[held].T), scores(labels, held, strata, counted))
    whole = sums.sum(axis=(2, 3))
    left_out = [whole - sums[:, :, g].sum(axis=2) - sums[:, :, :, g].sum(axis=2) + sums[:, :, g, g] for g in range(GROUPS)]
    return ratio(whole), np.sqrt((GROUPS - 1) * np.var([ratio(rest) for rest in left_out]))


def main():
    pairs = [read(path) for path in sys.argv[1:3]]
    shared = sorted(set.intersection(*({node for pair in view for node in pair} for view in pairs)))
    rows = {node: row for row, node in enumerate(shared)}
    views = [np.array([(rows[a], rows[b]) for a, b in view if a in rows and b in rows]) for view in pairs]
    start = time.perf_counter()
    value, error = agreement(views, len(shared), int(sys.argv[3]))
    print(f"{time.perf_counter() - start:.2f} {value:.3f} ± {2 * error:.3f}")


main()
