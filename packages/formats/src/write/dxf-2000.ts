// The frame of a DXF file of release 2000. Unlike release 12 it holds splines, but it needs a handle on everything, and
// tables, blocks and dictionaries even where they say nothing.
import { group, place, section } from "./dxf-groups";

export interface Entity {
  type: string;
  layer: string;
  /** Its subclass, and the groups of that. */
  subclass: string;
  groups: string;
}

const SPACES = ["*Model_Space", "*Paper_Space"];

/** Each table, with the subclass of its records, their names, and what else each of those needs. */
const tablesFor = (layers: readonly string[]): [string, string, string[], (string | number)[]][] => [
  ["VPORT", "Viewport", [], []],
  ["LTYPE", "Linetype", ["ByBlock", "ByLayer", "Continuous"], [70, 0, 3, "", 72, 65, 73, 0, 40, 0]],
  ["LAYER", "Layer", ["0", ...layers], [70, 0, 62, 7, 6, "Continuous"]],
  ["STYLE", "TextStyle", ["Standard"], [70, 0, 40, 0, 41, 1, 50, 0, 71, 0, 42, 1, 3, "txt", 4, ""]],
  ["VIEW", "View", [], []],
  ["UCS", "UCS", [], []],
  ["APPID", "RegApp", ["ACAD"], [70, 0]],
  ["DIMSTYLE", "DimStyle", ["Standard"], [70, 0]],
  ["BLOCK_RECORD", "Block", SPACES, []],
];

/** The sections of a file that has these entities in its model space. */
export function sectionsOf2000(entities: readonly Entity[]): string[] {
  let count = 0;
  const newHandle = (): string => (++count).toString(16).toUpperCase();
  const spaces = SPACES.map(newHandle);
  const [root, groups, plotStyles, plotStyle] = [0, 1, 2, 3].map(newHandle);
  const entity = (type: string, owner: string, layer: string, subclass: string): string =>
    group(0, type, 5, newHandle(), 330, owner, 100, "AcDbEntity", 8, layer, 100, subclass);

  const tables = tablesFor([...new Set(entities.map(({ layer }) => layer))]).flatMap(
    ([type, subclass, names, rest]) => {
      const table = newHandle();
      const isDimensions = type === "DIMSTYLE";
      const record = (name: string, i: number): string =>
        group(
          group(0, type, isDimensions ? 105 : 5, names === SPACES ? spaces[i] : newHandle(), 330, table),
          group(100, "AcDbSymbolTableRecord", 100, `AcDb${subclass}TableRecord`, 2, name, ...rest),
          ...(type === "LAYER" ? [390, plotStyle] : []),
        );
      return [
        group(0, "TABLE", 2, type, 5, table, 330, 0, 100, "AcDbSymbolTable", 70, names.length),
        ...(isDimensions ? [group(100, "AcDbDimStyleTable")] : []),
        ...names.map(record),
        group(0, "ENDTAB"),
      ];
    },
  );
  const blocks = SPACES.flatMap((name, i) => [
    group(entity("BLOCK", spaces[i], "0", "AcDbBlockBegin"), 2, name, 70, 0, place([0, 0, 0]), 3, name, 1, ""),
    entity("ENDBLK", spaces[i], "0", "AcDbBlockEnd"),
  ]);
  const drawn = entities.map((own) => group(entity(own.type, spaces[0], own.layer, own.subclass), own.groups));
  const dictionary = (type: string, handle: string, owner: string): string =>
    group(0, type, 5, handle, 330, owner, 100, "AcDbDictionary", 281, 1);
  const objects = [
    group(dictionary("DICTIONARY", root, "0"), 3, "ACAD_GROUP", 350, groups, 3, "ACAD_PLOTSTYLENAME", 350, plotStyles),
    dictionary("DICTIONARY", groups, root),
    group(dictionary("ACDBDICTIONARYWDFLT", plotStyles, root), 3, "Normal", 350, plotStyle),
    group(100, "AcDbDictionaryWithDefault", 340, plotStyle),
    group(0, "ACDBPLACEHOLDER", 5, plotStyle, 330, plotStyles),
  ];
  return [
    section("HEADER", [group(9, "$ACADVER", 1, "AC1015", 9, "$HANDSEED", 5, newHandle())]),
    section("CLASSES", []),
    section("TABLES", tables),
    section("BLOCKS", blocks),
    section("ENTITIES", drawn),
    section("OBJECTS", objects),
  ];
}
