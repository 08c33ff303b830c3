"""The n-point Szego rule of the Rogers-Szego weight, with a node at z = 1.

Usage: szego_rule.py Q N. Writes rule.csv and polynomials.csv.
"""
import sys

import numpy as np

q, n = float(sys.argv[1]), int(sys.argv[2])

# Szego's recurrence, on coefficients in NumPy's order, highest power first.
rho, norm, family = np.array([1.0]), 1.0, []
for k in range(1, n + 1):
    family.append((rho, norm))
    delta = (-1) ** k * q ** (k / 2)
    rho = np.append(rho, 0) + delta * np.append(0, rho[::-1].conj())
    norm *= 1 - abs(delta) ** 2

# The nodes are the zeros of rho + tau rho*, where tau makes z = 1 one of them.
star = rho[::-1].conj()
tau = -np.polyval(rho, 1) / np.polyval(star, 1)
para = rho + tau * star
z = np.roots(para)

# The weights are the Christoffel numbers.
weight = 1 / sum(abs(np.polyval(p, z)) ** 2 / norm for p, norm in family)

np.savetxt("rule.csv", np.c_[np.angle(z), weight], delimiter=",", header="theta,weight")
np.savetxt("polynomials.csv", np.c_[rho, para][::-1], header="szego_polynomial para_orthogonal")
