// Reads equations as people type them: tokens, frame, indices, heads, names, grammar, and then the arithmetic.
// The rules are in docs/equations.md. The text is never evaluated as code.
import { Budget, LIMITS, TopoError, type BudgetOptions } from "@topo/control";
import { expected, withinLimit } from "@topo/control/internal";
import type { Rational } from "../rational";
import type { Algebra, Element } from "./algebra";
import { refuseDamage } from "./damage";
import { expand, type Scope } from "./expand";
import { refuseRow, unframe, unwrap } from "./framing";
import { takeHead } from "./heads";
import { fuseIndices, type Equation } from "./indices";
import { mayBeExpanded, readMonomials, spaced } from "./monomials";
import { checkArguments, findFunctions, resolveNames, splitKnown } from "./names";
import { toPlain } from "./plain";
import { Notes, Source } from "./source";
import { parseSides, type Expression } from "./syntax";
import { isName, tokenize } from "./tokens";
import { inferUnknowns, type Headed, type Need } from "./unknowns";

export interface ParseOptions extends BudgetOptions {
  /** In order; inferred from the text where absent. */
  variables?: readonly string[];
  /** Named constants, such as `{ t: "(1+sqrt(5))/2" }`. Each may use those before it. */
  parameters?: Readonly<Record<string, Rational>>;
  /** @internal Refuse, before expanding it, a product that is past the limits for curves and surfaces. */
  forTensors?: boolean;
  /** @internal */
  need?: Need;
}

/** Equations, and how they were understood. */
export interface Reading<P> {
  polynomials: P[];
  /** Each in plain notation. */
  reads: string[];
  notes: string[];
}

/**
 * The variables of some equations. A variable is a Greek letter's name, or one letter with any digits, subscript or index
 * after it, so `xy` is a product. They are sorted: x, y, z, w, then the others by alphabet and number.
 */
export function inferVariables(equations: readonly string[], parameters: readonly string[] = []): string[] {
  if (!Array.isArray(parameters)) throw expected("a list of names", parameters);
  checkNames([], parameters);
  return inferUnknowns(prepare(equations, parameters, undefined, new Notes()), parameters, { least: 0 });
}

export function checkNames(variables: readonly string[], parameters: readonly string[]): void {
  if (!Array.isArray(variables)) throw new TopoError("invalid-problem", "`variables` must be a list of names");
  withinLimit("variables", variables.length);
  [...variables, ...parameters].forEach((name, i, all) => {
    if (typeof name !== "string" || !isName(name))
      throw new TopoError("invalid-problem", `${JSON.stringify(String(name))} cannot be a name`);
    if (all.indexOf(name) < i) throw new TopoError("invalid-problem", `the name "${name}" is given twice`);
  });
}

/** The tokens of each equation proper, and its head. */
function prepare(
  texts: readonly string[],
  parameters: readonly string[],
  variables: readonly string[] | undefined,
  notes: Notes,
): Headed[] {
  if (!Array.isArray(texts) || Array.from(texts).some((text) => typeof text !== "string"))
    throw new TopoError("invalid-problem", "equations must be a list of strings");
  const known = [...(variables ?? []), ...parameters];
  const equations = texts.map((text): Equation => {
    const source = new Source(text, notes);
    refuseRow(source);
    const equation = { source, tokens: tokenize(source) };
    refuseDamage(source);
    unframe(source, equation.tokens);
    findFunctions(equation, known);
    return equation;
  });
  fuseIndices(equations, known, !!variables);
  const counts = new Map<string, number>();
  for (const { tokens } of equations)
    for (const { kind, text } of tokens) if (kind === "name") counts.set(text, (counts.get(text) ?? 0) + 1);
  const uses = (name: string): number => counts.get(name) ?? 0;
  const isKnown = (name: string): boolean => !!splitKnown(name, known);
  return equations.map((equation) => {
    const head = takeHead(equation, isKnown, (name) => parameters.includes(name), uses);
    if (head) unwrap(equation.source, equation.tokens);
    return { ...equation, head };
  });
}

/** The variable that a definition gives the value of, where it stands for its graph and not for its zeros. */
function heightOf(equation: Headed, all: readonly Headed[], variables: readonly string[]): string | undefined {
  const { source, tokens, head = {} } = equation;
  const name = head.name?.text;
  if (name && variables.includes(name)) return name;
  const takes = ({ head }: Headed, variable: string): boolean =>
    !!head?.arguments?.some((own) => own === variable || own === variable.replace(/[\d_[\]()]+$/, ""));
  const mentions = (variable: string): boolean => tokens.some(({ text }) => text === variable);
  const spare = head.arguments
    ? variables.filter((variable) => !all.some((other) => takes(other, variable)))
    : variables.filter((variable) => all.length === 1 && !mentions(variable));
  const title = name ? `"${name}"` : "the function";
  if (!spare.length && head.name && !tokens.some(({ kind }) => kind === "name"))
    throw source.fault(
      "syntax",
      `${title} could be a function that is not defined, or a constant: write it out`,
      head.name.at,
    );
  if (!spare.length) {
    source.notes.add("zeros", `${title} stands for its zeros`);
    return undefined;
  }
  if (head.arguments && spare.length === 1 && !mentions(spare[0])) {
    source.notes.add("graph", `${title} stands for its graph, with ${spare[0]} for its value`);
    return spare[0];
  }
  const advice = `write "${spare.at(-1)} = …" for its graph, or "… = 0" for its zeros`;
  throw source.fault(
    "invalid-problem",
    `${title} is not a function of ${spare.join(" and ")}: ${advice}`,
    head.name?.at ?? 0,
  );
}

/** `2e-3` is a number, though with a name `e` about it could be 2·e − 3. */
function checkExponents({ source, tokens }: Equation, known: readonly string[]): void {
  if (!known.includes("e") && !known.includes("E")) return;
  for (const { kind, text, at, end } of tokens) {
    const [, mantissa, letter, rest] = (kind === "number" && /^(.*)([eE])([-+]\d+)$/.exec(text)) || [];
    if (!known.includes(letter)) continue;
    if (/^(?!1$)\d+$/.test(mantissa))
      throw source.ambiguous(at, end, `${mantissa}*10^(${rest})`, `${mantissa}*${letter}${rest}`);
    source.notes.add("exponent", `"${text}" is read as a number, with no ${letter} in it`);
  }
}

const difference = ([left, right]: Expression[]): Expression =>
  right ? { type: "sum", parts: [left, { type: "negative", of: right }] } : left;

/** Where every text is an expanded polynomial, in the variables that are listed or else in x, y and z. */
function readExpanded<P extends Element<P>>(
  algebra: Algebra<P>,
  texts: readonly string[],
  { variables, forTensors, need = { least: 0 } }: ParseOptions,
  budget: Budget,
): Reading<P> | undefined {
  if (!Array.isArray(texts) || !Array.from(texts).every(mayBeExpanded)) return undefined;
  if (!variables) {
    const names = texts.map((text) => [..."xyz"].filter((name) => text.includes(name)).join("*"));
    if (!names.every(Boolean) || texts.some((text) => /[A-Za-w_]|[xyz]\w/.test(text))) return undefined;
    variables = inferUnknowns(prepare(names, [], undefined, new Notes()), [], need);
  }
  const polynomials: P[] = [];
  for (const text of texts) {
    const polynomial = readMonomials(algebra, text, variables, LIMITS[forTensors ? "tensorDegree" : "degree"], budget);
    if (!polynomial) return undefined;
    polynomials.push(polynomial);
  }
  return { polynomials, reads: texts.map((text) => `${spaced(text)} = 0`), notes: [] };
}

export function readEquations<P extends Element<P>>(
  algebra: Algebra<P>,
  texts: readonly string[],
  options: ParseOptions,
): Reading<P> {
  const budget = Budget.from(options);
  const { parameters = {}, need = { least: 0 } } = options;
  if (typeof parameters !== "object" || !parameters || Array.isArray(parameters))
    throw new TopoError("invalid-problem", "`parameters` must map names to constants");
  const constants = Object.keys(parameters);
  checkNames(options.variables === undefined ? [] : options.variables, constants);
  budget.begin("reading the equations");
  const expanded = !constants.length && readExpanded(algebra, texts, options, budget);
  if (expanded) return expanded;
  const notes = new Notes();
  const equations = prepare(texts, constants, options.variables, notes);
  const { variables = inferUnknowns(equations, constants, need) } = options;
  withinLimit("variables", variables.length);
  if (!options.variables && variables.some((name) => !/^[xyz]$/.test(name)))
    notes.add("unknowns", `the unknowns are taken to be ${variables.join(", ")}`);

  const values = new Map(variables.map((name) => [name, algebra.variable(variables, name)]));
  const scope: Scope<P> = { algebra, variables, values, budget, forTensors: !!options.forTensors };
  const sidesOf = (equation: Equation): Expression[] => {
    const known = [...values.keys()];
    checkExponents(equation, known);
    equation.tokens = resolveNames(equation, known);
    checkArguments(equation, variables);
    return parseSides(equation.source, equation.tokens);
  };
  for (const [name, value] of Object.entries(parameters)) {
    const source = new Source(typeof value === "string" ? value : "", notes);
    const equation = { source, tokens: tokenize(source) };
    while (/^[.,;]$/.test(equation.tokens.at(-1)?.text ?? "")) equation.tokens.pop();
    findFunctions(equation, [...values.keys()]);
    const constant =
      typeof value === "string"
        ? expand(difference(sidesOf(equation)), source, scope)
        : algebra.constant(variables, value);
    if (!constant.isConstant) throw new TopoError("invalid-problem", `the parameter "${name}" is not a constant`);
    values.set(name, constant);
  }

  const reads: string[] = [];
  const polynomials = equations.map((equation) => {
    const { source, head } = equation;
    const sides = sidesOf(equation);
    if (head && sides.length > 1 && variables.includes(head.name?.text ?? ""))
      throw source.fault("syntax", "an equation has one equals sign", head.name?.at ?? 0);
    const height = head && sides.length === 1 ? heightOf(equation, equations, variables) : undefined;
    if (height) sides.unshift({ type: "name", text: height });
    if (height && height === head?.name?.text && head.arguments)
      notes.add("graph", `"${height}(${head.arguments.join(", ")})" is read as ${height} itself`);
    const polynomial = expand(difference(sides), source, scope);
    const plain = `${toPlain(sides[0])} = ${sides[1] ? toPlain(sides[1]) : 0}`;
    if (polynomial.isConstant) notes.add("constant", `"${source.slice(0)}" does not depend on any unknown`);
    reads.push(plain);
    return polynomial;
  });
  return { polynomials, reads, notes: notes.all };
}
