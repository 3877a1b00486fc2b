// Prints the additions of doubles in a nanosecond that one core can do: in vectors of 128 bits, and in its widest.
#include "timing.h"

template <class Vector>
double rate() {
  constexpr int BYTES = sizeof(Vector), CHAINS = 12, ROUNDS = 1000000;
  const auto add = [] {
    Vector sums[CHAINS], step = Vector{} + 0.5;
    for (int k = 0; k < CHAINS; k++) sums[k] = step * double(k);
    for (int i = 0; i < ROUNDS; i++)
#pragma GCC unroll 12
      for (int k = 0; k < CHAINS; k++) sums[k] += step;
    for (int k = 1; k < CHAINS; k++) sums[0] += sums[k];
    volatile double kept = sums[0][0];
    for (int lane = 1; lane < BYTES / 8; lane++) kept = kept + sums[0][lane];
  };
  // A peak is the most that the core ever does.
  double least = timeOf(add);
  for (int i = 0; i < 50; i++) least = std::min(least, timeOf(add));
  return 1e-6 * CHAINS * ROUNDS * (BYTES / 8) / least;
}

typedef double Two __attribute__((vector_size(16)));
typedef double Four __attribute__((vector_size(32)));
typedef double Eight __attribute__((vector_size(64)));

int main() { std::cout << rate<Two>() << ' ' << std::max(rate<Four>(), rate<Eight>()); }
