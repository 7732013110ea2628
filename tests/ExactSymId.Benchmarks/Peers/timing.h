// A peer is run as "PEER FUNCTION RUNS", and reads its problem from standard input.
// It prints the time of each call in seconds, on one line, and then its result.
#include <algorithm>
#include <chrono>
#include <iostream>
#include <string>

// What prepare() does before each call is not timed.
template <class Prepare, class Call>
void print_times(int runs, Prepare prepare, Call call) {
    for (int run = 0; run < runs; run++) {
        prepare();
        auto start = std::chrono::steady_clock::now();
        call();
        std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
        std::cout << elapsed.count() << " ";
    }
    std::cout << std::endl;
}

inline long next_number() {
    long value = 0;
    std::cin >> value;
    return value;
}
