import { PLANE, isMonic } from "@topo/algebraic/internal";
import type { Budget } from "@topo/control";
import { Polynomial, divideExactly, gcd, squareFreeDecomposition, subresultant } from "@topo/polynomial";
import { toTables, type Table } from "../table";
import { SPACE, type Frame } from "./frame";

/** A square-free factor of the outline, in `PLANE`. */
export interface Factor {
  polynomial: Polynomial;
  table: Table;
  /** Whether it divides each principal subresultant coefficient. It is coprime to the others. */
  divides: boolean[];
  /** The degree of the gcd of f and its derivative in w, over its smooth points. */
  order: number;
  /** A bit for each face of the box whose plane meets the surface over it. */
  faces: number;
}

/** A polynomial in `SPACE`: for each power of w, one in t and s. */
export type Stack = readonly Table[];

const toStack = (p: Polynomial): Stack => toTables(p.coefficientsIn("w"));

/** The plane curve off which the real roots in w are simple, and stay in the box or out of it. */
export class Outline {
  readonly factors: Factor[];
  /** A bit for each face that the surface contains. */
  readonly contained: number;
  readonly f: Stack;
  readonly gradient: Stack[];
  /** Those of f and its derivative in w. */
  readonly subresultants: Stack[];
  readonly principals: Polynomial[];

  /** `met` tells whether the surface may meet each face. */
  constructor(
    readonly frame: Frame,
    met: readonly boolean[],
    budget: Budget,
  ) {
    const { f, faces, scale } = frame;
    const chain = Array.from({ length: f.degrees[0] }, (_, k) =>
      subresultant(f, f.derivative("w"), "w", k, { budget }).primitive(),
    );
    this.f = toStack(f);
    this.gradient = SPACE.map((name) => toStack(f.derivative(name)));
    this.subresultants = chain.map(toStack);
    this.principals = chain.map((p, k) => (p.coefficientsIn("w")[k] ?? p.scale(0n)).over(PLANE).primitive());

    const [, t, s] = SPACE.map((name) => Polynomial.variable(SPACE, name));
    const sections = faces.map(([a, b, c], face) => {
      if (!met[face]) return Polynomial.constant(PLANE, 1n);
      const rest = Polynomial.sum([s.scale(a), t.scale(b), Polynomial.constant(SPACE, scale)]);
      return (c ? f.substitute("w", rest.scale(`-1/${c}`), budget) : rest).over(PLANE);
    });
    this.contained = sections.reduce((mask, p, face) => mask | (Number(p.isZero) << face), 0);

    let basis: Polynomial[] = [];
    const quotient = (a: Polynomial, b: Polynomial): Polynomial | undefined => divideExactly(a, b, { budget });
    /** Splits the basis by a polynomial, and gives what that has besides. */
    const refine = (p: Polynomial): Polynomial => {
      basis = basis.flatMap((q) => {
        const common = gcd(p, q, { budget });
        p = quotient(p, common) as Polynomial;
        return [common, quotient(q, common) as Polynomial].filter((part) => !part.isConstant);
      });
      return p;
    };
    for (const p of [this.principals[0], ...sections])
      for (const { factor } of squareFreeDecomposition(p, { budget })) {
        const rest = refine(factor);
        if (!rest.isConstant) basis.push(rest);
      }
    this.principals.slice(1).forEach(refine);

    this.factors = basis.map((p) => {
      const divides = this.principals.map((principal) => !!quotient(principal, p));
      return {
        polynomial: p.primitive(),
        table: toTables([p.primitive()])[0],
        divides,
        order: divides.indexOf(false),
        faces: sections.reduce((mask, section, face) => mask | (Number(!!quotient(section, p)) << face), 0),
      };
    });
  }

  /** Whether s can sweep it. */
  get isMonic(): boolean {
    return [...this.factors.map(({ polynomial }) => polynomial), ...this.principals].every(isMonic);
  }
}
