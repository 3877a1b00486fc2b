/** @module @topo/groebner */
// Gröbner bases over the rationals, and the operations on ideals that the polar variety needs, up to the radical.
// lanes/: arithmetic modulo two primes at once, and its memory.
// f4/: Faugère's F4, its trace, and what that proves over the rationals.
// finite/: the parametrization of finitely many solutions, on which `@topo/algebraic` builds.
export { Ideal, type IdealOptions, type Order } from "./ideal";
