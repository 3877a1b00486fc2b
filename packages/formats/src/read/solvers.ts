import { TopoError } from "@topo/control";
import { withinLimit } from "@topo/control/internal";
import { unreadable, type Statement } from "./text";

const unsupported = (message: string): TopoError => new TopoError("invalid-problem", message);
const items = (text: string): string[] =>
  text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);

/** SURFER's file, which is in the form of Java's properties. Its zoom gives the box. */
export function readJsurf(text: string): Statement {
  const properties = new Map<string, string>();
  const unescape = (value: string): string =>
    value.replace(/\\(u[\da-fA-F]{4}|.)/g, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : "nrtf".includes(code) ? " " : code,
    );
  for (const [, key, value] of text
    .replace(/^[^\S\n]*[#!].*/gm, "")
    .replace(/\\[^\S\n]*\n[^\S\n]*/g, "")
    .matchAll(/^[^\S\n]*(\w+)[^\S\n]*[=:]?(.*)/gm))
    properties.set(key, unescape(value).trim());
  const equation = properties.get("surface_equation");
  if (!equation) throw unreadable("it has no surface_equation");
  const parameters = [...properties].flatMap(([key, value]) =>
    key.startsWith("surface_parameter_") ? [[key.slice(18), value]] : [],
  );
  const zoom = Number(properties.get("scale_factor") ?? NaN);
  const reach = Number((10 ** zoom).toPrecision(2));
  if (properties.has("scale_factor") && !(reach > 0 && reach < Infinity))
    throw unreadable("its scale_factor is not a number of a usable size");
  return {
    kind: "surface",
    equations: [equation],
    variables: ["x", "y", "z"],
    parameters: Object.fromEntries(parameters),
    box: reach ? [-reach, reach] : undefined,
  };
}

/** msolve's file: the variables, the characteristic, and polynomials between commas. */
export function readMsolve(text: string): Statement {
  const [, names, characteristic, rest] =
    /^(.+)\n\s*(\d+)[^\S\n]*\n([^]*)$/.exec(text.replace(/(?:#|%|\/\/).*/g, "").trim()) ?? [];
  if (!rest) throw unreadable("it needs a line of variables, a line with the characteristic, and then polynomials");
  if (Number(characteristic))
    throw unsupported(`its characteristic is ${characteristic.slice(0, 20)}, and real shapes need 0`);
  return { variables: items(names), equations: items(rest) };
}

/** Bertini's input. Constants and subfunctions are written out where they are used. */
export function readBertini(text: string): Statement {
  const body = text
    .replace(/(?:%|#|\/\/).*/g, "")
    .replace(/^\s*CONFIG\b[^]*?\bEND;?/i, "")
    .replace(/^\s*INPUT\b/i, "")
    .replace(/\bEND\b[^]*/i, "");
  const [variables, functions]: string[][] = [[], []];
  const values = new Map<string, string>();
  let length = 0;
  for (const statement of body
    .split(";")
    .map((own) => own.trim())
    .filter(Boolean)) {
    const [, name, value] = /^(\w+)\s*=([^]*)$/.exec(statement) ?? [];
    const [, word, list] = /^([a-z_]+)\s([^]*)$/i.exec(statement) ?? [];
    if (name) {
      if (value.includes("=")) throw unreadable(`the definition of ${name} lacks its semicolon`);
      const expand = (own: string): string => {
        withinLimit("characters", (length += values.get(own)?.length ?? 0));
        return values.has(own) ? `(${values.get(own)})` : own;
      };
      values.set(name, value.trim().replace(/\b[A-Za-z]\w*/g, expand));
    } else if (/^variable(?:_group)?$/i.test(word)) for (const own of items(list)) variables.push(own);
    else if (/^function$/i.test(word)) for (const own of items(list)) functions.push(own);
    else if (/^(?:hom_variable_group|pathvariable|parameter|random|random_real)$/i.test(word))
      throw unsupported(`"${word}" has no meaning for a real shape in a box`);
    else if (!/^(?:constant|subfunction)$/i.test(word))
      throw unreadable(`cannot read the statement ${JSON.stringify(statement.slice(0, 40))}`);
  }
  const missing = functions.find((name) => !values.has(name));
  if (!variables.length || !functions.length || missing)
    throw unreadable(missing ? `the function ${missing} is not defined` : "it needs a variable_group and a function");
  return { variables, equations: functions.map((name) => values.get(name) as string) };
}
