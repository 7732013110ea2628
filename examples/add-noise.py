"""Copies a table from 'symid simulate', with normal noise added to the state and without velocities.

    symid simulate ... | python3 add-noise.py LEVEL > noisy.csv
"""
import csv
import random
import sys

level = float(sys.argv[1])
generator = random.Random(1)
names, *rows = csv.reader(sys.stdin)
kept = [column for column, name in enumerate(names) if not name.endswith("/dt")]

print(",".join(names[column] for column in kept))
for row in rows:
    cells = [row[column] if names[column] == "time" else f"{generator.gauss(float(row[column]), level):.3f}" for column in kept]
    print(",".join(cells))
