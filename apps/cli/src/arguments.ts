// Parses the values of flags, and keeps an equation that begins with a minus sign from being taken for one.
import { TopoError, type PictureOptions, type Problem } from "@topo/topo";
import type { Command } from "commander";

export const parseList = (text: string): string[] => text.split(",").map((item) => item.trim());

/** `-2..2` for every variable, or `-2..2,0..1` for each. */
export function parseBox(text: string): Problem["box"] {
  if (text === "auto") return text;
  const ranges = parseList(text).map((range): [string, string] => {
    const ends = range.split("..");
    // Three dots could be read two ways.
    if (ends.length !== 2 || range.includes("...") || ends.includes(""))
      throw new TopoError(
        "invalid-problem",
        `--box expects ranges such as -2..2 or -2..2,0..1, not ${JSON.stringify(range)}`,
      );
    return [ends[0], ends[1]];
  });
  return ranges.length === 1 ? ranges[0] : ranges;
}

/** `x`, `y`, `z`, `-z` and so on, or three numbers that are not all 0. */
function parseDirection(text: string, flag: string): string[] {
  const [, sign, axis] = /^([+-]?)([xyz])$/i.exec(text.trim()) ?? [];
  if (axis) return [..."xyz"].map((name) => (name === axis.toLowerCase() ? `${sign}1` : "0"));
  const vector = parseList(text);
  if (
    vector.length === 3 &&
    vector.every((x) => /^[-+−]?\.?\d[\d./e+-]*$/i.test(x)) &&
    vector.some((x) => Number(x) !== 0)
  )
    return vector;
  throw new TopoError(
    "invalid-problem",
    `${flag} expects x, y, z or a direction such as 1,0,2, not ${JSON.stringify(text)}`,
  );
}

export const parseNormal = (text = "z"): string[] => parseDirection(text, "--normal");

export const parseView = (text: string | undefined): PictureOptions["view"] =>
  text === undefined || text === "corner" ? text : { direction: parseDirection(text, "--view") };

export function parseParameters(texts: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    texts.map((text) => {
      const match = /^([^=]+)=(.+)$/s.exec(text);
      if (!match) throw new TopoError("invalid-problem", `--parameter expects name=value, not ${JSON.stringify(text)}`);
      return [match[1].trim(), match[2]];
    }),
  );
}

/** Puts a space before each equation that begins with a minus sign, which would otherwise be taken for an option. */
export function shieldEquations(args: readonly string[], program: Command): string[] {
  const command = program.commands.find((candidate) => candidate.name() === args[0]);
  if (!command || command.registeredArguments[0].name() !== "equation") return [...args];
  const option = (arg: string) => command.options.find(({ short, long }) => arg === short || arg === long);
  return args.map((arg, i) => {
    const isValue = option(args[i - 1] ?? "")?.required;
    return /^-[^-]/.test(arg) && !isValue && !option(arg) && arg !== "-h" && arg !== "-V" ? ` ${arg}` : arg;
  });
}

export function parseSeconds(text: string | undefined): number | undefined {
  if (text !== undefined && !(Number(text) > 0))
    throw new TopoError("invalid-problem", "--seconds expects a positive number");
  return text === undefined ? undefined : Number(text);
}

export function parseCount(text: string | undefined, flag: string): number | undefined {
  if (text !== undefined && !(/^[1-9]\d*$/.test(text) && Number(text) <= 256))
    throw new TopoError("invalid-problem", `${flag} expects a whole number from 1 to 256`);
  return text === undefined ? undefined : Number(text);
}

export function parseDigits(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new TopoError("invalid-problem", "--digits expects a positive whole number");
  return Number(text);
}
