// Reads NURBS surfaces as geomdl exports them.
import { TopoError } from "@topo/control";
import type { Numeral } from "../numeral";
import { refuseTrimmed } from "./trims";

/** What geomdl's `export_json` writes. */
export interface GeomdlFile {
  shape: {
    data: {
      degree_u: Numeral;
      degree_v: Numeral;
      knotvector_u: Numeral[];
      knotvector_v: Numeral[];
      size_u: Numeral;
      size_v: Numeral;
      control_points: { points: Numeral[][]; weights?: Numeral[] };
    }[];
  };
}

/** Its surfaces, as `@topo/patches` takes them. Trimming curves are refused, since leaving them out would change the shape. */
export function fromGeomdl({ shape }: GeomdlFile) {
  if (!Array.isArray(shape?.data)) throw new TopoError("invalid-problem", "a geomdl file needs `shape.data`");
  refuseTrimmed(shape.data);
  return shape.data.map((surface) => {
    const [height, width] = [Number(surface?.size_u), Number(surface?.size_v)];
    const { points, weights } = surface?.control_points ?? {};
    if (!Array.isArray(points) || !(width >= 1) || points.length !== height * width)
      throw new TopoError("invalid-problem", "a geomdl surface needs size_u × size_v control points");
    const rows = <T>(flat: T[]): T[][] =>
      Array.from({ length: height }, (_, i) => flat.slice(i * width, (i + 1) * width));
    return {
      degreeU: surface.degree_u,
      degreeV: surface.degree_v,
      knotsU: surface.knotvector_u,
      knotsV: surface.knotvector_v,
      controlPoints: rows(points),
      weights: Array.isArray(weights) ? rows(weights) : undefined,
    };
  });
}
