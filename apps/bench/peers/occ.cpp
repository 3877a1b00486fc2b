// Times Open CASCADE's intersection of two surfaces. A job is the two, as suite.h reads them.
#include <GCPnts_AbscissaPoint.hxx>
#include <GeomAPI_IntSS.hxx>
#include <GeomAdaptor_Curve.hxx>

#include "suite.h"

int main() {
  serve([](Graph& graph) {
    const auto first = readSurface(), second = readSurface();
    GeomAPI_IntSS meeting;
    const double time = timeOf([&] { meeting.Perform(first, second, 1e-7); });
    for (int i = 1; meeting.IsDone() && i <= meeting.NbLines(); i++) {
      const GeomAdaptor_Curve line(meeting.Line(i));
      graph.add(line.Value(line.FirstParameter()), line.Value(line.LastParameter()), GCPnts_AbscissaPoint::Length(line));
    }
    return time;
  });
}
