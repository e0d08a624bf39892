"""Runs the authors' solver as a black box: authors_solver.py COST.npy DISTANCE.npy MODEL CONVEX RADIUS X Y.

It prints the seconds that the solver took. This is a script of its own because hfmpy needs Python 3.12 or later.
"""

import importlib
import sys
import time

import numpy as np

NAMES = {"reeds-shepp": "ReedsSheppForward2", "dubins": "Dubins2", "elastica": "Elastica2"}


def main() -> None:
    cost_file, distance_file, model, convex, radius, x, y = sys.argv[1:]
    cost = np.load(cost_file).transpose(2, 1, 0).astype(float, order="C")
    solver = importlib.import_module(f"HFMpy.HFM_{'Convex' * int(convex)}{NAMES[model]}").HFMIO()
    solver.set_string("arrayOrdering", "RowMajor")
    for key, value in {"gridScale": 1, "xi": float(radius), "eps": 0.1, "exportValues": 1, "verbosity": 0}.items():
        solver.set_scalar(key, value)
    arrays = {"cost": cost, "dims": cost.shape, "origin": (-0.5, -0.5), "seeds": [(float(x), float(y), 0)]}
    if int(convex):
        arrays["walls"] = np.broadcast_to(np.arange(cost.shape[2]) == cost.shape[2] - 1, cost.shape)
    for key, array in arrays.items():
        solver.set_array(key, np.ascontiguousarray(array, float))
    start = time.perf_counter()
    solver.run()
    print(time.perf_counter() - start)
    # That solver leaves the factor 3/4 out of the elastica's Hamiltonian.
    np.save(
        distance_file, solver.get_array("values").transpose(2, 1, 0) * (2 / np.sqrt(3) if model == "elastica" else 1)
    )


if __name__ == "__main__":
    main()
