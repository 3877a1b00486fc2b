// Times Open CASCADE's section of a whole model, with its default settings. A job is a model; then 0 and a, b, c and d of
// a plane, or 1 and another model. A model is a count and that many surfaces, which are sewn before the clock starts.
#include <BRepAdaptor_Curve.hxx>
#include <BRepAlgoAPI_Section.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_AbscissaPoint.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>
#include <gp_Pln.hxx>

#include "suite.h"

TopoDS_Shape readModel() {
  BRepBuilderAPI_Sewing sewing;
  for (int count = next<int>(); count--;) sewing.Add(BRepBuilderAPI_MakeFace(readSurface(), Precision::Confusion()).Face());
  sewing.Perform();
  return sewing.SewedShape();
}

gp_Pln readPlane() {
  double a, b, c, d;
  std::cin >> a >> b >> c >> d;
  return gp_Pln(a, b, c, d);
}

template <class Tool>
double cut(const TopoDS_Shape& model, const Tool& tool, Graph& graph) {
  TopoDS_Shape curves;
  const double time = timeOf([&] { curves = BRepAlgoAPI_Section(model, tool).Shape(); });
  TopTools_IndexedMapOfShape vertices, edges;
  TopExp::MapShapes(curves, TopAbs_VERTEX, vertices);
  TopExp::MapShapes(curves, TopAbs_EDGE, edges);
  for (int i = 1; i <= vertices.Extent(); i++) graph.vertexAt(BRep_Tool::Pnt(TopoDS::Vertex(vertices(i))));
  for (int i = 1; i <= edges.Extent(); i++) {
    const auto& edge = TopoDS::Edge(edges(i));
    if (BRep_Tool::Degenerated(edge)) continue;
    const double length = GCPnts_AbscissaPoint::Length(BRepAdaptor_Curve(edge));
    graph.add(BRep_Tool::Pnt(TopExp::FirstVertex(edge)), BRep_Tool::Pnt(TopExp::LastVertex(edge)), length);
  }
  return time;
}

int main() {
  serve([](Graph& graph) {
    const auto model = readModel();
    return next<int>() ? cut(model, readModel(), graph) : cut(model, readPlane(), graph);
  });
}
