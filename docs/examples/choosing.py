"""Print the tables of docs/choosing.md, from runs of the szego command.

Usage: python3 choosing.py analytic|jump|noise|uneven [PATH-TO-SZEGO]
"""

import functools
import json
import math
import random
import statistics
import subprocess
import sys
from fractions import Fraction

SZEGO = sys.argv[2] if len(sys.argv) > 2 else "szego"
RULES = ["interpolatory", "mock-Szegő", "mixed", "mixed, unweighted"]
SIZES = range(30, 41)


@functools.cache
def integrate(q, *args, stdin=None):
    command = [SZEGO, "integrate", "--measure", f"rogers-szego:q={q}", *map(str, args), "--digits", "50", "--format", "json"]
    return json.loads(subprocess.run(command, input=stdin, capture_output=True, text=True, check=True).stdout)


def integral(q, f, *breaks):
    return integrate(q, "--f", f, "--n", 1, "--reference", *breaks)["reference"]


def errors(exact, q, *args, stdin=None):
    """Return m, and the error of each of RULES."""
    result = integrate(q, *args, stdin=stdin)
    unweighted = integrate(q, *args, "--regression", "unweighted", stdin=stdin)
    estimates = [result["estimates"][key] for key in ("interpolatory", "mock_szego", "mixed")] + [unweighted["estimates"]["mixed"]]
    return [result["m"]] + [math.hypot(*(Fraction(e[part]) - Fraction(exact[part]) for part in ("re", "im"))) for e in estimates]


def noisy_errors(q, angles, rng):
    """Return errors() for samples of exp(cos θ) with a normal noise of 0.001."""
    rows = "".join(f"{t:.14f},{math.exp(math.cos(t)) + rng.gauss(0, 1e-3):.14f}\n" for t in angles)
    return errors(integral(q, "exp(cos(theta))"), q, "-", stdin="theta,value\n" + rows)


def head(*labels):
    print("|", " | ".join([*labels, "m", *RULES]), "|")
    print("|" + "---|" * (len(labels) + 1 + len(RULES)))


def row(labels, runs):
    """Print the medians over the runs, with an error in bold if it is 3 times the least or more."""
    m, *medians = (statistics.median_low(column) for column in zip(*runs))
    cells = [f"**{e:.1e}**" if e >= 3 * min(medians) else f"{e:.1e}" for e in medians]
    print("|", " | ".join(map(str, [*labels, m, *cells])), "|", flush=True)


def grid(n):
    return [2 * math.pi * j / n for j in range(n)]


def analytic():
    head("F", "q")
    for f in ["exp(z)", "1/(z-1.2)", "1/(z+1.2)"]:
        for q in [0.5, 0.8, 0.95]:
            row([f"`{f}`", q], [errors(integral(q, f), q, "--f", f, "--n", n) for n in SIZES])


def jump():
    head("F is 1 on", "q")
    for start, end in [(0.3, 2), (2.5, 4)]:
        f = f"heaviside(theta-{start})-heaviside(theta-{end})"
        for q in [0.5, 0.8, 0.95]:
            exact = integral(q, f, "--breaks", f"{start},{end}")
            row([f"({start}, {end})", q], [errors(exact, q, "--f", f, "--n", n) for n in SIZES])
        exact = integral(0.5, f, "--breaks", f"{start},{end}")
        row([f"({start}, {end}), `--m 12`", 0.5], [errors(exact, 0.5, "--f", f, "--n", n, "--m", 12) for n in SIZES])


def noise():
    head("N", "q")
    for n in [16, 64]:
        for q in [0.5, 0.8, 0.95]:
            row([n, q], [noisy_errors(q, grid(n), random.Random(seed)) for seed in range(21)])


def uneven():
    n, q = 40, 0.8
    layouts = {
        "jittered": lambda rng: [t + rng.uniform(0, 0.8) * 2 * math.pi / n for t in grid(n)],
        "random": lambda rng: sorted(rng.uniform(0, 2 * math.pi) for _ in range(n)),
        "gap at π": lambda rng: [t for t in grid(n) if abs(t - math.pi) > 0.7],
        "gap at 0.5": lambda rng: [t for t in grid(n) if abs(t - 0.5) > 0.3],
    }
    head("nodes", "data")
    for name, layout in layouts.items():
        rngs = [random.Random(seed) for seed in range(11)]
        nodes = [layout(rng) for rng in rngs]
        files = ["".join(f"{t:.14f}\n" for t in angles) for angles in nodes]
        for f in ["exp(z)", "1/(z+1.2)"]:
            row([name, f"`{f}`"], [errors(integral(q, f), q, "--f", f, "--angles", "-", stdin=text) for text in files])
        row([name, "noisy"], [noisy_errors(q, angles, rng) for angles, rng in zip(nodes, rngs)])


TABLES = {table.__name__: table for table in (analytic, jump, noise, uneven)}

if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1] not in TABLES:
        sys.exit(__doc__)
    TABLES[sys.argv[1]]()
