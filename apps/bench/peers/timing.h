#include <algorithm>
#include <chrono>
#include <iostream>

// The time of one call, in ms.
template <class Task>
double timeOf(Task task) {
  const auto start = std::chrono::steady_clock::now();
  task();
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}
