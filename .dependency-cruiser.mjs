// Holds the layers of docs/architecture.md: imports go one way, between packages and between the stages within one.

/** Each package imports only from those before it. */
const PACKAGES = [
  "control",
  "interval",
  "complex",
  "polynomial",
  "modular",
  "bernstein",
  "groebner",
  "descartes",
  "projected-polyhedron",
  "subdivision",
  "algebraic",
  "stratification",
  "curves",
  "meshing",
  "implicitize",
  "patches",
  "loops",
  "formats",
  "topo",
];

/** Likewise, the folders of each large package. */
const STAGES = {
  polynomial: ["modular", "surds", "read", "algebra", "factor"],
  groebner: ["lanes", "f4", "finite"],
  descartes: ["doubles", "exact"],
  formats: ["read", "write"],
  topo: ["kinds", "threads"],
  bernstein: ["tensor", "convert", "form"],
  subdivision: ["tree", "blocks", "unproved", "refusals", "arrangement"],
  stratification: ["fibres", "surface", "curve", "plane", "strata"],
  curves: ["subdivision", "cones", "factors", "sweep", "routes"],
  meshing: [
    "portable",
    "mesh",
    "smooth",
    "grid",
    "improve",
    "kernel",
    "cells",
    "cones",
    "arrangement",
    "projection",
    "task",
    "drafts",
    "polar",
    "routes",
  ],
  patches: ["model", "weld", "paths", "tubes", "seams", "single", "jobs", "pair", "self", "loops"],
};

const oneWay = (root, names) =>
  names.slice(0, -1).map((name, i) => ({
    name: "upward-import",
    severity: "error",
    from: { path: `^${root}/${name}/` },
    to: { path: `^${root}/(${names.slice(i + 1).join("|")})/` },
  }));

export default {
  forbidden: [
    { name: "cycle", severity: "error", from: {}, to: { circular: true } },
    { name: "package-imports-app", severity: "error", from: { path: "^packages/" }, to: { path: "^apps/" } },
    {
      name: "past-an-entry",
      severity: "error",
      from: { path: "^((?:packages|apps)/[^/]+)/" },
      to: { path: "^packages/", pathNot: ["^$1/", "/src/(index|internal[^/]*)\\.ts$"] },
    },
    ...oneWay("packages", PACKAGES),
    ...Object.entries(STAGES).flatMap(([name, stages]) => oneWay(`packages/${name}/src`, stages)),
  ],
  options: {
    includeOnly: "^(packages|apps)/[^/]+/src/",
    // Imports of types count too.
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
  },
};
