g3 1 1 0     # Maximise x*y with 1 <= x + y <= 4 and x, y >= 0
 2 1 1 1 0   # variables, constraints, objectives, ranges, equalities
 0 1
 0 0
 0 2 0
 0 0 0 1
 0 0 0 0 0
 2 2
 0 0
 0 0 0 0 0
C0           # budget
n0
O0 1
o2
v0
v1
r
0 1 4
b
2 0
2 0
k1
1
J0 2
0 1
1 1
G0 2
0 0
1 0
