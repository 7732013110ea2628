"""Times a floating-point null space of the conditions Df(x)·Ax = A·f(x), for maps of degree at most k.

Usage: null_space.py ROUTE DEGREE, with the list of the matrices A as JSON on standard input.
Prints the dimension and the seconds. Building the conditions is not timed.
"""
import itertools
import json
import sys
import time

import numpy as np
from scipy import linalg, sparse
from scipy.sparse import csgraph


def conditions(generator, degree):
    """The sparse matrix that takes the coefficients of a map of one degree to those of its defect."""
    size = len(generator)
    monomials = list(itertools.combinations_with_replacement(range(size), degree))
    number = {monomial: i for i, monomial in enumerate(monomials)}
    rates = sparse.dok_matrix((len(monomials), len(monomials)))
    for monomial in monomials:
        for place, variable in enumerate(monomial):
            for other in np.flatnonzero(generator[variable]):
                image = tuple(sorted(monomial[:place] + (other,) + monomial[place + 1:]))
                rates[number[image], number[monomial]] += generator[variable, other]
    return sparse.kron(rates, sparse.identity(size)) - sparse.kron(sparse.identity(len(monomials)), generator)


def by_svd(matrix):
    """SciPy's own null space, on the rows that are not zero."""
    rows = matrix[matrix.getnnz(axis=1) > 0]
    if rows.shape[0] == 0:
        return np.identity(matrix.shape[1])
    (triangle,) = linalg.qr(rows.toarray(), mode="r")
    return linalg.null_space(triangle[:matrix.shape[1]], rcond=1e-10)


def by_cholesky(matrix):
    """A pivoted Cholesky factor of the Gram matrix: the quickest dense route, at half the digits."""
    gram = (matrix.T @ matrix).toarray()
    factor, pivots, rank, _ = linalg.lapack.dpstrf(gram, tol=1e-10 * max(gram.max(), 1))
    kernel = np.zeros((len(gram), len(gram) - rank))
    kernel[pivots[rank:] - 1] = np.identity(len(gram) - rank)
    if 0 < rank < len(gram):
        kernel[pivots[:rank] - 1] = -linalg.solve_triangular(factor[:rank, :rank], factor[:rank, rank:], check_finite=False)
    return kernel


def split(matrix):
    """The columns in groups that share no row."""
    count, labels = csgraph.connected_components(abs(matrix).T @ abs(matrix), directed=False)
    return [matrix[:, labels == label].tocsr() for label in range(count)]


def main():
    route = {"svd": by_svd, "cholesky": by_cholesky}[sys.argv[1]]
    generators = np.array(json.load(sys.stdin), dtype=float)
    systems = [sparse.vstack([conditions(generator, degree) for generator in generators]).tocsc() for degree in range(int(sys.argv[2]) + 1)]
    for system in systems:
        system.eliminate_zeros()
    start = time.perf_counter()
    dimension = sum(route(part).shape[1] for system in systems for part in split(system))
    print(dimension, time.perf_counter() - start)


main()
