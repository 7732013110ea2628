// Reads n and the n x (n + 1) matrix (A | b), and solves Ax = b by IML's lifting over BLAS.
#include "timing.h"
#include <vector>
#include <gmp.h>
extern "C" {
#include <iml.h>
}

int main(int, char** argv) {
    std::ios::sync_with_stdio(false);
    long n = next_number();
    std::vector<long> a(n * n);
    mpz_t* b = new mpz_t[n];
    mpz_t* numerators = new mpz_t[n];
    mpz_t denominator;
    mpz_init(denominator);
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) a[i * n + j] = next_number();
        mpz_init_set_si(b[i], next_number());
        mpz_init(numerators[i]);
    }

    print_times(std::stoi(argv[2]), [] {}, [&] { nonsingSolvMM(RightSolu, n, 1, a.data(), b, numerators, denominator); });

    // Lowest terms are needed only for the comparison, so they are not timed.
    mpq_t x;
    mpq_init(x);
    for (long i = 0; i < n; i++) {
        mpq_set_num(x, numerators[i]);
        mpq_set_den(x, denominator);
        mpq_canonicalize(x);
        std::cout << mpq_get_str(nullptr, 10, x) << "\n";
    }
}
