"""igraph's Leiden partition of a weighted edge list, whose two directions are added up.

weighted_leiden.py NODES SEED raw|log < EDGES   reads lines of "from to weight", and prints each node's community
"""
import math
import random
import sys

import igraph

rows = [line.split() for line in sys.stdin]
network = igraph.Graph(int(sys.argv[1]), [(int(a), int(b)) for a, b, _ in rows])
network.es["weight"] = [float(weight) for _, _, weight in rows]
network.simplify(combine_edges="sum")
weights = [math.log1p(weight) if sys.argv[3] == "log" else weight for weight in network.es["weight"]]
random.seed(int(sys.argv[2]))
labels = network.community_leiden("modularity", weights, n_iterations=-1).membership
for label, degree in zip(labels, network.degree()):
    print(label if degree > 0 else "isolated")
