"""Times sampling at 128^3 and scikit-image's marching cubes.

Input: JSON with the number of runs, the box, and the terms as [i, j, k, coefficient].
Output: the better time in ms, the number of components, and the Euler characteristic.
"""
import json
import sys
import time

import numpy
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from skimage.measure import marching_cubes

job = json.load(sys.stdin)


def mesh():
    x, y, z = (numpy.linspace(low, high, 128) for low, high in job["box"])
    values = numpy.zeros((128, 128, 128))
    for i, j, k, c in job["terms"]:
        values += (c * x**i)[:, None, None] * (y**j)[None, :, None] * (z**k)[None, None, :]
    if not values.min() < 0 < values.max():
        return numpy.zeros((0, 3)), numpy.zeros((0, 3), int)
    return marching_cubes(values, 0)[:2]


best = float("inf")
for _ in range(job["runs"]):
    start = time.perf_counter()
    vertices, faces = mesh()
    best = min(best, time.perf_counter() - start)

count = len(vertices)
edges = numpy.unique(numpy.sort(faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)), axis=0)
parts = count and connected_components(coo_matrix((numpy.ones(len(edges)), edges.T), (count, count)), False)[0]
print(1000 * best, parts, count - len(edges) + len(faces))
