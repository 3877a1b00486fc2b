// The subcommands of `topo`, with their options and help.
import { TopoError, implicitize, type Kind, type PatchKind } from "@topo/topo";
import { Command, Option } from "commander";
import { version } from "../package.json";
import { answer } from "./answer";
import { parseSeconds, shieldEquations } from "./arguments";
import { runFile } from "./batch";
import { convert } from "./convert";
import { EXTENSIONS, print } from "./output";
import { poseEquations, poseModels, readModel, type Flags } from "./pose";
import { cutStack } from "./stack";
import { describeNote } from "./summary";
import { splines } from "./splines";

const box = (): Option =>
  new Option("-b, --box <ranges>", "-2..2 for every variable, or -2..2,0..1 for each; chosen by default");
const parameter = (): Option =>
  new Option("-p, --parameter <name=value>", "a named constant; may be repeated").argParser(
    (text, earlier: string[] = []) => [...earlier, text],
  );
const tolerance = (): Option => new Option("-t, --tolerance <length>", "the greatest distance from the true set");
const epsilon = (): Option => new Option("-e, --epsilon <length>", "stop at boxes of this size about singular points");
const strategy = (): Option => new Option("--strategy <name>", "sbd, rd, sbds, rds or rdl (the default)");
const digits = (): Option => new Option("--digits <count>", "give each coordinate with this many significant digits");
const method = (names: string) => (): Option =>
  new Option("-m, --method <name>", `subdivision (the default), ${names}`);
const order = (): Option =>
  new Option("--order <name>", "the monomial order; grevlex by default").choices(["grevlex", "lex"]);
const eliminate = (): Option =>
  new Option("--eliminate <names>", "an order that puts these variables first").conflicts("order");
const proof = (): Option => new Option("--proof", "prove the basis, where by default it is checked at a random prime");

const COMMANDS: [name: string, kind: Kind, description: string, options: (() => Option)[]][] = [
  ["roots", "roots", "the real roots of a polynomial, with multiplicities", [box]],
  ["solve", "system", "the real solutions of a system", [box, digits, strategy, method("or sturm"), epsilon]],
  ["curve", "curve", "a curve in two or more variables, as polylines", [box, tolerance, epsilon]],
  ["surface", "surface", "a surface, as triangles", [box, tolerance, epsilon]],
  ["groebner", "groebner", "the reduced Gröbner basis of an ideal", [order, eliminate, proof]],
  ["radical", "radical", "the same, of its radical", [order, eliminate, proof]],
];

const direction = (): Option => new Option("--direction <x,y,z>", "look along this direction");
const eye = (): Option => new Option("--eye <x,y,z>", "look from this point");
const plane = (): Option =>
  new Option("--plane <a,b,c,d>", "the plane ax + by + cz + d = 0").conflicts(["normal", "levels", "step"]);
const levels = (): Option =>
  new Option(
    "--levels <list>",
    "a stack of planes, as in 0.5,1,2 or 0..3; {n} or {level} in --output gives each a file",
  );
const step = (): Option => new Option("--step <length>", "between the levels of a range");
const normal = (): Option =>
  new Option("--normal <a,b,c>", "the levels are values of ax + by + cz; or x, y or z (the default)");
const weld = (): Option =>
  new Option("--weld <distance>", "join borders this close; chosen by default, and 0 is exact");
const modelTolerance = (): Option =>
  new Option("--model-tolerance <distance>", "the greatest distance from the true curves, in the model's units");
const view = (): Option =>
  new Option("--view <x,y,z>", "see a picture along this direction, or x, y, z, -z and so on; or corner");

const MODEL_FILE = ".bpt, Newell's format, OBJ or JSON; - for standard input";

const MODEL_COMMANDS: [name: string, kind: PatchKind, description: string, options: (() => Option)[]][] = [
  [
    "intersect",
    "intersection",
    "the curves in which two models of patches meet",
    [method("tracing, resultant, parameter-lines or approximate-implicitization")],
  ],
  [
    "self-intersect",
    "self-intersection",
    "the curves along which a model passes through itself",
    [method("resultant or parameter-lines")],
  ],
  ["silhouette", "silhouette", "the silhouette of a model", [direction, eye, method("or tracing")]],
  [
    "section",
    "section",
    "the section of a model by a plane, or by a stack of them",
    [plane, levels, step, normal, method("or tracing")],
  ],
];

function answerModels(kind: PatchKind, paths: string[], flags: Flags): Promise<void> {
  if (flags.levels !== undefined) return cutStack(paths[0], flags);
  if (kind === "section" && flags.plane === undefined)
    throw new TopoError("invalid-problem", "section needs --plane <a,b,c,d>, or --levels <list> for a stack");
  return answer(() => poseModels(kind, paths, flags), flags);
}

/** Runs the command line. A refusal is thrown. */
export async function execute(args: string[]): Promise<void> {
  const program = new Command("topo")
    .description("The true shape of algebraic curves and surfaces: certified, or with the boxes where it is not.")
    .version(version)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) =>
        write(
          `topo: ${text
            .replace(/^error: /, "")
            .trim()
            .replace(/\s+/g, " ")} [invalid-problem]\n`,
        ),
    })
    .addHelpText("after", '\nExample:\n  topo curve "y^2 = x^3 + x^2" --box -2..2 -o node.svg');

  for (const [name, kind, description, options] of COMMANDS) {
    const command = program
      .command(name)
      .description(description)
      .argument(
        "[equation...]",
        "each means = 0, unless it has an = of its own; or a file of them, or - for standard input",
      );
    for (const option of [...options, parameter]) command.addOption(option());
    command
      .option("--variables <names>", "the variables in order, as in x,y; inferred by default")
      .option("-f, --file <path>", "read the equations from a file of any name");
    withOutput(command).action((equations: string[], flags: Flags) =>
      answer(() => poseEquations(kind, equations, flags), flags),
    );
  }
  for (const [name, kind, description, options] of MODEL_COMMANDS) {
    const command = program.command(name).description(description).argument("<file>", MODEL_FILE);
    if (kind === "intersection")
      command.argument("[other]", "the second model, unless the first file holds two surfaces");
    for (const option of [...options, weld, modelTolerance, tolerance, epsilon, splines]) command.addOption(option());
    withOutput(command).action(() => answerModels(kind, command.args, command.opts()));
  }
  program
    .command("implicitize")
    .description("the exact equation of a patch")
    .argument("<file>", MODEL_FILE)
    .option("--seconds <time>", "the time allowed (45)")
    .action(async (path: string, { seconds }: Flags) => {
      const { model, notes } = await readModel(path);
      for (const note of notes) process.stderr.write(`${describeNote(note)}\n`);
      await print(`${implicitize(model, { seconds: parseSeconds(seconds) })}`);
    });
  const file = program
    .command("run")
    .description("the problem in a file, or one for each line of JSON Lines")
    .argument("<file>", "JSON, JSON Lines, .jsurf, .ms, Bertini's input or text; - for standard input")
    .option("-j, --jobs <count>", "read JSON Lines, and solve this many at once; one for each core by default");
  for (const option of [box, tolerance, epsilon, digits, parameter, weld, modelTolerance]) file.addOption(option());
  withOutput(file).action(runFile);
  program
    .command("convert")
    .description("a saved result, in another format")
    .argument("<file>", "the JSON of a result; - for standard input")
    .option("-o, --output <file>", `write ${EXTENSIONS}`)
    .addOption(view())
    .option("--json", "print the result in place of a summary")
    .addOption(splines())
    .action(convert);
  await program.parseAsync(shieldEquations(args, program), { from: "user" });
}

const withOutput = (command: Command): Command =>
  command
    .option("-o, --output <file>", `write ${EXTENSIONS}`)
    .addOption(view())
    .option("--threads <count>", "the most workers for a large problem; one for each core by default")
    .option("--json", "print the result in place of a summary")
    .option("--seconds <time>", "the time allowed (45)");
