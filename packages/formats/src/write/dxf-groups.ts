// The pairs of a code and a value that every DXF file is made of.

export const group = (...pairs: (string | number)[]): string => pairs.join("\n");

/** The point with this index among those of an entity. */
export const place = (point: readonly number[], index = 0): string =>
  group(...point.flatMap((x, k) => [10 * (k + 1) + index, x]));

export const section = (name: string, content: readonly string[]): string =>
  [group(0, "SECTION", 2, name), ...content, group(0, "ENDSEC")].join("\n");
