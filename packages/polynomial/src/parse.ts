import { Budget, TopoError, type BudgetOptions } from "@topo/control";
import { withinLimit } from "@topo/control/internal";
import { Fraction } from "./fraction";
import { unframe } from "./framing";
import { inferVariables, resolveNames } from "./names";
import { Polynomial } from "./polynomial";
import { readDecimal, type Rational } from "./rational";
import { CLOSING, fault, isName, type Token } from "./tokens";

export interface ParseOptions extends BudgetOptions {
  /** In order; inferred from the text where absent. */
  variables?: readonly string[];
  /** Named constants, such as `{ t: "(1+sqrt(5))/2" }`. Each may use those before it. */
  parameters?: Readonly<Record<string, Rational>>;
  /** @internal Refuse, before expanding it, a product that is past the limits for curves and surfaces. */
  forTensors?: boolean;
}

/** Reads an equation, `a = b` as a − b. The text is never evaluated as code. */
export const parse = (text: string, options: ParseOptions = {}): Polynomial => parseAll([text], options)[0];

/** Reads equations over the same variables. */
export function parseAll(texts: readonly string[], options: ParseOptions = {}): Polynomial[] {
  if (!Array.isArray(texts) || texts.some((text) => typeof text !== "string"))
    throw new TopoError("invalid-problem", "equations must be a list of strings");
  const { parameters = {} } = options;
  if (typeof parameters !== "object" || !parameters || Array.isArray(parameters))
    throw new TopoError("invalid-problem", "`parameters` must map names to constants");
  const { variables = inferVariables(texts, Object.keys(parameters)) } = options;
  if (!Array.isArray(variables)) throw new TopoError("invalid-problem", "`variables` must be a list of names");
  withinLimit("variables", variables.length);
  [...variables, ...Object.keys(parameters)].forEach((name, i, all) => {
    if (typeof name !== "string" || !isName(name))
      throw new TopoError("invalid-problem", `${JSON.stringify(String(name))} cannot be a name`);
    if (all.indexOf(name) < i) throw new TopoError("invalid-problem", `the name "${name}" is given twice`);
  });

  const budget = Budget.from(options);
  budget.begin("reading the equations");
  const names = new Map(variables.map((name) => [name, Polynomial.variable(variables, name)]));
  const read = (text: string): Polynomial => new Parser(text, variables, names, budget, options.forTensors).equation();
  for (const [name, value] of Object.entries(parameters)) {
    const constant = typeof value === "string" ? read(value) : Polynomial.constant(variables, value);
    if (!constant.isConstant) throw new TopoError("invalid-problem", `the parameter "${name}" is not a constant`);
    names.set(name, constant);
  }
  return texts.map(read);
}

const FUNCTIONS = ["sqrt", "frac", "Rational", "Power", "GoldenRatio"];

/** Recursive descent, expanding as it goes. */
class Parser {
  readonly #tokens: Token[];
  #next = 0;
  #depth = 0;

  constructor(
    private readonly text: string,
    private readonly variables: readonly string[],
    private readonly names: ReadonlyMap<string, Polynomial>,
    private readonly budget: Budget,
    private readonly forTensors = false,
  ) {
    const known = [...names.keys()];
    const { tokens, head } = unframe(text, known);
    const graphed = variables.find((name) => !head.some((argument) => argument.text === name));
    if (head.length && graphed && !tokens.some((token) => token.text === "=")) {
      const advice = `write "${graphed} = …" for its graph, or "… = 0" for its zeros`;
      throw fault("invalid-problem", `"${head[0].text}" is not a function of ${graphed}: ${advice}`, text, head[0].at);
    }
    this.#tokens = resolveNames(tokens, known, text);
  }

  equation(): Polynomial {
    const sympy = this.#take("Eq");
    if (sympy) this.#expect("(");
    let result = this.#sum();
    if (this.#take(sympy ? "," : "=")) result = result.sub(this.#sum());
    if (sympy) this.#expect(")");
    if (this.#token.kind !== "end") throw this.#unexpected("an operator");
    return result;
  }

  get #token(): Token {
    return this.#tokens[this.#next];
  }

  #take(symbol: string): boolean {
    const found = this.#token.kind === "symbol" && this.#token.text === symbol;
    if (found) this.#next++;
    return found;
  }

  #expect(symbol: string): void {
    if (!this.#take(symbol)) throw this.#unexpected(`"${symbol}"`);
  }

  #unexpected(wanted: string): TopoError {
    const { kind, text, at } = this.#token;
    return fault(
      "syntax",
      `expected ${wanted}${kind === "end" ? "" : `, not ${JSON.stringify(text.slice(0, 20))}`}`,
      this.text,
      at,
    );
  }

  /** Gives the arithmetic's own refusals a place in the text. */
  #located(at: number, compute: () => Polynomial): Polynomial {
    try {
      return compute();
    } catch (error) {
      throw error instanceof TopoError && error.code !== "cancelled"
        ? fault(error.code, error.message, this.text, at)
        : error;
    }
  }

  #sum(): Polynomial {
    const parts = [this.#product()];
    while (this.#token.text === "+" || this.#token.text === "-") parts.push(this.#product());
    return Polynomial.sum(parts);
  }

  #product(): Polynomial {
    for (let result = this.#signed(); ; ) {
      const { kind, text, at } = this.#token;
      let factor: Polynomial;
      if (this.#take("*")) factor = this.#signed();
      else if (this.#take("/")) factor = this.#reciprocal(at, this.#signed());
      // Side by side is a product, but "2 3" and "x 2" are more likely slips.
      else if (kind === "name" || CLOSING.has(text) || (kind === "symbol" && FUNCTIONS.includes(text)))
        factor = this.#signed();
      else if (kind === "number" && /^[)\]}]$/.test(this.#tokens[this.#next - 1].text)) factor = this.#signed();
      else return result;
      this.budget.spend(10 + result.terms.length);
      if (this.forTensors && result.terms.length > 1)
        checkTensor(result.degrees.map((degree, i) => degree + factor.degrees[i]));
      result = result.mul(factor, this.budget);
    }
  }

  #reciprocal(at: number, divisor: Polynomial): Polynomial {
    return this.#located(at, () => divisor.reciprocal());
  }

  #signed(): Polynomial {
    let negative = false;
    for (; this.#token.text === "-" || this.#token.text === "+"; this.#next++)
      negative = negative !== (this.#token.text === "-");
    let result = this.#atom();
    const { at } = this.#token;
    if (this.#take("^")) {
      const [base, exponent] = [result, this.#nested(() => this.#signed())];
      result = this.#located(at, () => power(base, exponent, this.forTensors, this.budget));
    }
    return negative ? result.neg() : result;
  }

  #nested(read: () => Polynomial): Polynomial {
    withinLimit("nesting", ++this.#depth);
    const result = read();
    this.#depth--;
    return result;
  }

  #pair(): Polynomial[] {
    const closing = CLOSING.get(this.#token.text);
    if (!closing) throw this.#unexpected("a bracket");
    this.#next++;
    return [",", closing].map((end) => {
      const argument = this.#nested(() => this.#sum());
      this.#expect(end);
      return argument;
    });
  }

  #atom(): Polynomial {
    const { kind, text, at } = this.#token;
    const closing = CLOSING.get(text);
    if (kind === "end" || (kind === "symbol" && !closing && !FUNCTIONS.includes(text)))
      throw this.#unexpected("a number, a name or a bracket");
    this.#next++;
    this.budget.spend(10);
    if (kind === "name") return this.names.get(text) as Polynomial;
    if (kind === "number") {
      const [numerator, denominator] = readDecimal(text);
      return Polynomial.fromTerms(
        this.variables,
        [{ exponents: this.variables.map(() => 0), roots: 0, numerator }],
        denominator,
      );
    }
    if (closing) {
      let inner = this.#nested(() => this.#sum());
      if (this.#take("over"))
        inner = inner.mul(
          this.#reciprocal(
            at,
            this.#nested(() => this.#sum()),
          ),
          this.budget,
        );
      this.#expect(closing);
      return inner;
    }
    if (text === "GoldenRatio")
      return Polynomial.squareRoot(this.variables, 5n).add(Polynomial.constant(this.variables, 1n)).scale("1/2");
    if (text === "Rational" || text === "Power") {
      const [a, b] = this.#pair();
      return this.#located(at, () =>
        text === "Power" ? power(a, b, this.forTensors, this.budget) : a.mul(b.reciprocal()),
      );
    }
    if (text === "sqrt" && this.#token.text === "[" && this.text[at] === "\\")
      throw fault("not-polynomial", "only square roots are supported", this.text, at);
    const argument = this.#nested(() => this.#atom());
    if (text === "sqrt") return this.#located(at, () => squareRoot(argument));
    return argument.mul(
      this.#reciprocal(
        at,
        this.#nested(() => this.#atom()),
      ),
      this.budget,
    );
  }
}

function rationalValue(p: Polynomial, where: string): Fraction {
  if (!p.isConstant) throw new TopoError("not-polynomial", `a variable is ${where}`);
  if (p.radicands.length) throw new TopoError("not-polynomial", `a square root is ${where}`);
  return new Fraction(p.terms[0]?.numerator ?? 0n, p.denominator);
}

function checkTensor(degrees: readonly number[]): void {
  withinLimit("tensorDegree", Math.max(0, ...degrees));
  withinLimit(
    "tensorSize",
    degrees.reduce((size, degree) => size * (degree + 1), 1),
  );
}

const squareRoot = (p: Polynomial): Polynomial => Polynomial.squareRoot(p.variables, rationalValue(p, "under a root"));

function power(base: Polynomial, exponent: Polynomial, forTensors: boolean, budget: Budget): Polynomial {
  const { s, n, d } = rationalValue(exponent, "in an exponent");
  if (d > 2n) throw new TopoError("not-polynomial", "an exponent is a fraction");
  if (n > Number.MAX_SAFE_INTEGER) withinLimit("degree", Infinity);
  if (forTensors) checkTensor(base.degrees.map((degree) => degree * Number(n)));
  if (d === 2n) base = squareRoot(base);
  return (s < 0n ? base.reciprocal() : base).pow(Number(n), budget);
}
