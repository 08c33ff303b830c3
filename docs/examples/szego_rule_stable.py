"""The rule of szego_rule.py, computed without any polynomial's coefficients.

Usage: szego_rule_stable.py Q N. Writes rule.csv.
"""
import sys

import numpy as np

q, n = float(sys.argv[1]), int(sys.argv[2])
delta = np.array([(-1) ** k * q ** (k / 2) for k in range(1, n)])
sigma = np.sqrt(1 - delta**2)

# The nodes are the eigenvalues of a product of reflections, which is orthogonal.
# For real delta, leaving its last column as it is puts a node at z = 1.
matrix = np.eye(n)
for k, (d, s) in enumerate(zip(delta, sigma)):
    matrix[:, k : k + 2] = matrix[:, k : k + 2] @ [[-d, s], [s, d]]
z = np.linalg.eigvals(matrix)

# Szego's recurrence, on the values of the orthonormal polynomials at the nodes.
phi, star, total = np.ones(n), np.ones(n), np.ones(n)
for d, s in zip(delta, sigma):
    phi, star = (z * phi + d * star) / s, (star + d * z * phi) / s
    total += abs(phi) ** 2

np.savetxt("rule.csv", np.c_[np.angle(z), 1 / total], delimiter=",", header="theta,weight")
