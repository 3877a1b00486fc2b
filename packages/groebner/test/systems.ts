// Systems whose solutions are known, and the primes that the solver meets first.
import { parseAll } from "@topo/polynomial";
import { fieldPair } from "../src/lanes/primes";

const range = (n) => [...Array(n).keys()];
export const read = (n, texts) => parseAll(texts, { variables: range(n).map((i) => `x${i}`) });

export const cyclic = (n) =>
  read(
    n,
    range(n).map((k) => {
      const products = range(k === n - 1 ? 1 : n).map((i) =>
        range(k + 1)
          .map((j) => `x${(i + j) % n}`)
          .join("*"),
      );
      return `${products.join(" + ")} = ${Number(k === n - 1)}`;
    }),
  );

/** Morgan's economic model, which has 2ⁿ⁻² solutions. */
export const eco = (n) =>
  read(n, [
    ...range(n - 1).map(
      (k) =>
        `(x${k}${range(n - 2 - k)
          .map((i) => ` + x${i}*x${i + k + 1}`)
          .join("")}) * x${n - 1} = ${k + 1}`,
    ),
    `${range(n - 1)
      .map((i) => `x${i}`)
      .join(" + ")} = -1`,
  ]);

/** The product of the primes of the first pairs. */
export const unlucky = (pairs, modulus?) =>
  range(pairs)
    .flatMap((index) => fieldPair(index, modulus))
    .reduce((product, { prime }) => product * BigInt(prime), 1n);
