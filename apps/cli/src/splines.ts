// `--splines`: fits splines to curves on patches, and sets them beside the result's own fields.
import { fitSplines, type PathSpline, type Result } from "@topo/topo";
import { Option } from "commander";
import { parseSeconds } from "./arguments";
import type { Flags } from "./pose";

export const splines = (): Option => new Option("--splines", "fit cubic B-splines to the curves, for .dxf and JSON");

/** A result of another kind is refused. */
export const withSplines = <R extends Result>(result: R, flags: Flags): R & { splines?: PathSpline[] } =>
  flags.splines ? { ...result, splines: fitSplines(result, { seconds: parseSeconds(flags.seconds) }) } : result;
