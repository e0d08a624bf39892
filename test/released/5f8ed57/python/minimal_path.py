"""Finds the cheapest path round a wall that only ever turns one way."""

import convex_geodesic as cg
import numpy as np

cost = np.ones((60, 80, 100), np.float32)
walls = np.zeros((80, 100), bool)
walls[40, :60] = True
seed, end = (10, 20, 0), (10, 60, 30)

u = cg.distance(cost, seed, radius=10, walls=walls)
path = cg.geodesic(cost, seed, end, radius=10, walls=walls, distances=u)
print(f"the path costs {u[end[::-1]]:.1f} and reaches x = {path[:, 0].max():.1f}")
