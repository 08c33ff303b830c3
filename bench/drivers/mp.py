"""mpmath's side of dot, exp, log, lsq and roots. ../driver.go describes the request."""
import sys
from timeit import timeit

from mpmath import mp

job, bits, count, columns, budget, *words = sys.stdin.read().split()
mp.prec, count, columns, budget = int(bits), int(count), int(columns), float(budget)
numbers = [mp.mpc(re, im) for re, im in zip(words[::2], words[1::2])]
x, y = numbers[: count // 2], numbers[count // 2 :]
if job == "lsq":
    rows = count // (columns + 1)
    a = mp.matrix([numbers[i : rows * columns : rows] for i in range(rows)])
    b = mp.matrix(numbers[-rows:])

one_pass = {
    "dot": lambda: [mp.fdot(x, y)],
    "exp": lambda: [mp.exp(z) for z in numbers],
    "log": lambda: [mp.log(z) for z in numbers],
    "lsq": lambda: mp.qr_solve(a, b)[0],
    "roots": lambda: mp.polyroots(numbers[::-1], maxsteps=1000),
}[job]

answer = one_pass()
if budget:
    times = []
    while sum(times) < budget:
        times.append(timeit(one_pass, number=1))
    print(min(times))
else:
    for z in answer:
        print(mp.nstr(z.real, mp.dps + 3), mp.nstr(z.imag, mp.dps + 3))
