// Reads n, p and an n x n matrix, and finds its rank by PLUQ or by LUdivine.
// Balanced doubles let FFPACK add the most products before it must reduce modulo a 23-bit prime.
#include "timing.h"
#include <vector>
#include <fflas-ffpack/fflas-ffpack-config.h>
#include <givaro/modular-balanced.h>
#include <fflas-ffpack/ffpack/ffpack.h>

int main(int, char** argv) {
    std::ios::sync_with_stdio(false);
    bool use_pluq = std::string(argv[1]) == "PLUQ";
    size_t n = next_number();
    Givaro::ModularBalanced<double> field(next_number());
    std::vector<double> matrix(n * n);
    for (double& entry : matrix) field.init(entry, (int64_t)next_number());

    // Both functions overwrite their matrix. The copy is not timed.
    double* copy = FFLAS::fflas_new(field, n, n);
    std::vector<size_t> rows(n), columns(n);
    size_t rank = 0;
    print_times(std::stoi(argv[2]), [&] { std::copy(matrix.begin(), matrix.end(), copy); }, [&] {
        rank = use_pluq
            ? FFPACK::PLUQ(field, FFLAS::FflasNonUnit, n, n, copy, n, rows.data(), columns.data())
            : FFPACK::LUdivine(field, FFLAS::FflasNonUnit, FFLAS::FflasNoTrans, n, n, copy, n, rows.data(), columns.data());
    });
    std::cout << rank << std::endl;
}
