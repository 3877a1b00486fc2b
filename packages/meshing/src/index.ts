/** @module @topo/meshing */
// Certified triangle meshes for the real surface of one equation in a box, with its singular points and curves.
// portable/: the words of the code that is compiled to WebAssembly too.
// mesh/: the mesh as it is built and changed, its vertices on the grid, and its strata.
// smooth/: the test that a cell holds one smooth disc (Alberti and Mourrain §5.1).
// grid/: the walk, a subdivision on flat arrays that draws as it goes.
// improve/: better triangles, by changes that are proved to be isotopies.
// kernel/: runs those two in WebAssembly where it can.
// cells/: from the leaves of a subdivision to one mesh.
// cones/: isolated singular points and tangencies with the box, each proved to be a cone.
// arrangement/: surfaces made of simpler ones: planes, cylinders, and smooth factors that cross.
// projection/: the mesh of any surface with rational coefficients, lifted from a decomposition of the plane.
// task/: what every route is given and gives back.
// drafts/: unproved meshes from samples, shown while the routes run.
// polar/: Alberti and Mourrain's Algorithm 5.3, which guesses in the cells that are not proved.
// routes/: the ways to a whole surface, which surface.ts tries: one in each by-….ts, and what several share.
export { meshSurface, trianglesOf, type Triangles } from "./entries";
export type { Strata } from "./mesh/strata";
export type { SurfaceOptions, SurfaceTopology } from "./surface";
