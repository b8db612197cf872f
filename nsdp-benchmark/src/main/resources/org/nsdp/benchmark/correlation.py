"""Solves the convex form of a correlation model with CVXOPT's coneqp; prints the objective and the solver's time.

Minimise |X - H|^2 with a unit diagonal and z I <= X <= 10 z I. The unknowns are the entries above the diagonal, and z.
"""
import re
import sys
import time

from cvxopt import matrix, solvers, spmatrix

with open(sys.argv[1], encoding="utf-8") as model:
    rows = re.search(r"param H = \[(.*?)]", model.read(), re.S)[1].split(";")
H = [[float(entry) for entry in row.split(",")] for row in rows]
n = len(H)
pairs = [(i, j) for j in range(n) for i in range(j)]
z = len(pairs)

P = spmatrix(4.0, range(z), range(z), (z + 1, z + 1))
q = matrix([-2 * (H[i][j] + H[j][i]) for i, j in pairs] + [0.0])
constant = sum((H[i][j] - (i == j)) ** 2 for i in range(n) for j in range(n))

# h - G x holds X - z I, then 10 z I - X, each by columns; CVXOPT reads the lower triangles.
entries = []
for offset, sign, factor in (0, -1.0, 1.0), (n * n, 1.0, -10.0):
    entries += [(sign, offset + i * n + j, k) for k, (i, j) in enumerate(pairs)]
    entries += [(factor, offset + i * n + i, z) for i in range(n)]
G = spmatrix(*zip(*entries), (2 * n * n, z + 1))
identity = [float(i == j) for i in range(n) for j in range(n)]
h = matrix(identity + [-entry for entry in identity])

began = time.perf_counter()
answer = solvers.coneqp(P, q, G, h, {"l": 0, "q": [], "s": [n, n]}, options={"show_progress": False})
print("seconds", time.perf_counter() - began)
if answer["status"] == "optimal":
    print("objective", answer["primal objective"] + constant)
