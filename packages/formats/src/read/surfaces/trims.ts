// Refuses trimmed surfaces, since one that was read as whole would have another shape.
import type { TopoError } from "@topo/control";
import { unsupported } from "../text";
import { quote } from "./words";

/** What geomdl and other programs call them. */
const TRIMS = /^(?:(?:is_?)?trim|holes?$|(?:outer|inner)_?(?:loop|boundar|wire))/i;

export const trimmed = (name: string, sign: string): TopoError =>
  unsupported(`${name} is trimmed (${sign}), and trimmed surfaces are not read. Export it untrimmed`);

/** Geomdl has the curves under `data`. */
function isEmpty(value: unknown): boolean {
  if (typeof value !== "object" || !value) return !value || value === "0";
  return !Object.keys("data" in value && Array.isArray(value.data) ? value.data : value).length;
}

/** Throws if one of some surfaces, which may be in nested lists, has a field of trimming curves. */
export function refuseTrimmed(model: unknown): void {
  const surfaces: unknown[] = [model].flat(2);
  surfaces.forEach((surface, i) => {
    if (typeof surface !== "object" || !surface) return;
    const field = Object.entries(surface).find(([name, value]) => TRIMS.test(name) && !isEmpty(value));
    if (field) throw trimmed(surfaces.length > 1 ? `surface ${i}` : "the surface", `it has ${quote(field[0])}`);
  });
}
