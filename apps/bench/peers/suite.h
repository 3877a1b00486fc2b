// What the peers that run a whole suite share: each job is timed once, and answers on a line of its own.
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierSurface.hxx>
#include <unistd.h>

#include <vector>

#include "timing.h"

template <class Number>
Number next() {
  Number x;
  std::cin >> x;
  return x;
}

// The degree, the count of distinct knots, and each with its multiplicity.
struct Knots {
  int degree = next<int>(), count = next<int>();
  TColStd_Array1OfReal values{1, count};
  TColStd_Array1OfInteger multiplicities{1, count};
  Knots() {
    for (int i = 1; i <= count; i++) std::cin >> values(i) >> multiplicities(i);
  }
};

// Its rows and columns, and "x y z weight" for each control point; then 0 for a Bézier patch, or 1 and the knots in u and v.
inline Handle(Geom_Surface) readSurface() {
  const int rows = next<int>(), columns = next<int>();
  TColgp_Array2OfPnt points(1, rows, 1, columns);
  TColStd_Array2OfReal weights(1, rows, 1, columns);
  for (int i = 1; i <= rows; i++)
    for (int j = 1; j <= columns; j++) {
      double x, y, z;
      std::cin >> x >> y >> z >> weights(i, j);
      points(i, j) = gp_Pnt(x, y, z);
    }
  if (!next<int>()) return new Geom_BezierSurface(points, weights);
  const Knots u, v;
  return new Geom_BSplineSurface(points, weights, u.values, v.values, u.multiplicities, v.multiplicities, u.degree, v.degree);
}

// Curves as a graph. Ends within 1e-5 of each other are one vertex, whether or not the library says so.
struct Graph {
  std::vector<gp_Pnt> vertices;
  std::vector<int> ends;
  double length = 0;

  int vertexAt(const gp_Pnt& point) {
    for (size_t i = 0; i < vertices.size(); i++)
      if (vertices[i].Distance(point) < 1e-5) return i;
    vertices.push_back(point);
    return vertices.size() - 1;
  }

  void add(const gp_Pnt& from, const gp_Pnt& to, double own) {
    const int first = vertexAt(from), last = vertexAt(to);
    // What is shorter than that distance is no loop.
    if (first == last && own < 1e-4) return;
    ends.insert(ends.end(), {first, last});
    length += own;
  }
};

// Input: jobs, each after the seconds that it may take. Output: for each "= ms length vertices", and the ends of each edge.
// `job` fills the graph and returns its time. A job that runs over or throws ends the process.
template <class Job>
void serve(Job job) {
  std::cout.precision(12);
  for (unsigned seconds; std::cin >> seconds;) {
    alarm(seconds);
    Graph graph;
    const double time = job(graph);
    std::cout << "\n= " << time << ' ' << graph.length << ' ' << graph.vertices.size();
    for (const int end : graph.ends) std::cout << ' ' << end;
    std::cout << std::endl;
  }
}
