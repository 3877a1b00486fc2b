#include <algorithm>
#include <chrono>
#include <iostream>

// The least time of one call, in ms, of those that start within the time given.
template <class Task>
double leastTime(double milliseconds, Task task) {
  const auto now = [] {
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch()).count();
  };
  double best = 1e300;
  const double end = now() + milliseconds;
  do {
    const double start = now();
    task();
    best = std::min(best, now() - start);
  } while (now() < end);
  return best;
}
