// For nmod_mat_rank, reads n, p and an n x n matrix. For the solvers, reads n and the n x (n + 1) matrix (A | b).
#include "timing.h"
#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/nmod_mat.h>

static void rank(long n, int runs) {
    nmod_mat_t a;
    nmod_mat_init(a, n, n, next_number());
    for (long i = 0; i < n * n; i++) nmod_mat_entry(a, i / n, i % n) = next_number();
    long result = 0;
    print_times(runs, [] {}, [&] { result = nmod_mat_rank(a); });
    std::cout << result << std::endl;
}

static void solve(long n, int runs, bool common_denominator) {
    fmpz_mat_t a, b, numerators;
    fmpz_t denominator;
    fmpq_mat_t x;
    fmpz_mat_init(a, n, n);
    fmpz_mat_init(b, n, 1);
    fmpz_mat_init(numerators, n, 1);
    fmpz_init(denominator);
    fmpq_mat_init(x, n, 1);
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) fmpz_set_si(fmpz_mat_entry(a, i, j), next_number());
        fmpz_set_si(fmpz_mat_entry(b, i, 0), next_number());
    }

    if (common_denominator) {
        print_times(runs, [] {}, [&] { fmpz_mat_solve_dixon_den(numerators, denominator, a, b); });
        fmpq_mat_set_fmpz_mat_div_fmpz(x, numerators, denominator);
    } else {
        print_times(runs, [] {}, [&] { fmpq_mat_solve_fmpz_mat(x, a, b); });
    }
    for (long i = 0; i < n; i++) std::cout << fmpq_get_str(nullptr, 10, fmpq_mat_entry(x, i, 0)) << "\n";
}

int main(int, char** argv) {
    std::ios::sync_with_stdio(false);
    flint_set_num_threads(1);
    std::string function = argv[1];
    int runs = std::stoi(argv[2]);
    long n = next_number();
    if (function == "nmod_mat_rank") rank(n, runs);
    else solve(n, runs, function == "fmpz_mat_solve_dixon_den");
}
