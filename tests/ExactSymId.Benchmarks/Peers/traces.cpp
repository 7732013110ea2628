// Reads n, m and m edges, and finds generators of the graph's automorphism group with Traces. No canonical form is asked for.
// The adjacency lists are built and sorted before the clock starts, and the generators are not stored.
// It prints the number of orbits, and the decimal logarithm of the order.
#include "timing.h"
#include <cmath>
#include <vector>

// The header is written for C, which has another name for this keyword.
#define _Thread_local thread_local
#include <nauty/traces.h>

int main(int, char** argv) {
    std::ios::sync_with_stdio(false);
    int n = next_number();
    long m = next_number();
    std::vector<std::vector<int>> neighbours(n);
    for (long edge = 0; edge < m; edge++) {
        int a = next_number();
        int b = next_number();
        neighbours[a].push_back(b);
        neighbours[b].push_back(a);
    }

    SG_DECL(sparse);
    SG_ALLOC(sparse, n, 2 * m, "the graph");
    sparse.nv = n;
    sparse.nde = 0;
    for (int vertex = 0; vertex < n; vertex++) {
        std::sort(neighbours[vertex].begin(), neighbours[vertex].end());
        sparse.v[vertex] = sparse.nde;
        sparse.d[vertex] = neighbours[vertex].size();
        for (int other : neighbours[vertex]) sparse.e[sparse.nde++] = other;
    }

    std::vector<int> labels(n), partition(n), orbits(n);
    TracesStats stats;
    print_times(std::stoi(argv[2]), [] {}, [&] {
        DEFAULTOPTIONS_TRACES(options);
        Traces(&sparse, labels.data(), partition.data(), orbits.data(), &options, &stats, nullptr);
    });
    std::cout << stats.numorbits << "\n" << std::fixed << std::log10(stats.grpsize1) + stats.grpsize2 << std::endl;
}
