// Times CGAL's analysis of a plane curve. Input: the number of runs, then "i j coefficient" for each term.
// Output: a line for each run, with its time in ms, then x and y of each point that has other than two half-branches.
#include <CGAL/Algebraic_kernel_d_2.h>
#include <CGAL/Gmpz.h>

#include "timing.h"

using Kernel = CGAL::Algebraic_kernel_d_2<CGAL::Gmpz>;
using Traits = CGAL::Polynomial_traits_d<Kernel::Polynomial_2>;

void analyse(const Kernel::Polynomial_2& f) {
  // A kernel remembers its curves, so each run has its own.
  Kernel kernel;
  Kernel::Curve_analysis_2 curve;
  std::cout << timeOf([&] {
    curve = kernel.construct_curve_2_object()(Traits::Make_square_free()(f));
    const int events = curve.number_of_status_lines_with_event();
    for (int i = 0; i < events; i++) curve.status_line_at_event(i);
    for (int i = 0; i <= events; i++) curve.status_line_of_interval(i);
  });
  for (int i = 0; i < curve.number_of_status_lines_with_event(); i++) {
    const auto line = curve.status_line_at_event(i);
    for (int j = 0; j < line.number_of_events(); j++) {
      const auto [left, right] = line.number_of_incident_branches(j);
      if (left + right + 2 * line.covers_line() == 2) continue;
      const auto [x, y] = line.algebraic_real_2(j).to_double();
      std::cout << ' ' << x << ' ' << y;
    }
  }
  std::cout << std::endl;
}

int main() {
  int runs;
  std::cin >> runs;
  std::vector<std::pair<CGAL::Exponent_vector, CGAL::Gmpz>> terms;
  std::string digits;
  for (int i, j; std::cin >> i >> j >> digits;) terms.push_back({{i, j}, CGAL::Gmpz(digits)});
  const auto f = Traits::Construct_polynomial()(terms.begin(), terms.end());
  std::cout.precision(17);
  while (runs--) analyse(f);
}
