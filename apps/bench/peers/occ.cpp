// Times Open CASCADE's intersection of two patches. Input: milliseconds; then for each patch its rows and columns, and
// "x y z weight" for each control point. Output: the least time in ms, then the two ends of each line.
#include <GeomAPI_IntSS.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_Curve.hxx>

#include "timing.h"

Handle(Geom_BezierSurface) readPatch() {
  int rows, columns;
  std::cin >> rows >> columns;
  TColgp_Array2OfPnt points(1, rows, 1, columns);
  TColStd_Array2OfReal weights(1, rows, 1, columns);
  for (int i = 1; i <= rows; i++)
    for (int j = 1; j <= columns; j++) {
      double x, y, z;
      std::cin >> x >> y >> z >> weights(i, j);
      points(i, j) = gp_Pnt(x, y, z);
    }
  return new Geom_BezierSurface(points, weights);
}

int main() {
  double milliseconds;
  std::cin >> milliseconds;
  const auto first = readPatch(), second = readPatch();
  GeomAPI_IntSS meeting;
  std::cout << leastTime(milliseconds, [&] { meeting.Perform(first, second, 1e-7); });
  std::cout.precision(17);
  for (int i = 1; meeting.IsDone() && i <= meeting.NbLines(); i++) {
    const auto line = meeting.Line(i);
    for (const auto& end : {line->Value(line->FirstParameter()), line->Value(line->LastParameter())})
      std::cout << ' ' << end.X() << ' ' << end.Y() << ' ' << end.Z();
  }
}
