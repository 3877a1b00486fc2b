// What the other packages build on. It may change in any release.
export { solveAll, type AllSolutions } from "./all-solutions";
export { checkDigits } from "./decimals";
export { CommonRoots, PLANE, isMonic, shear, unshear, type CommonRoot } from "./bivariate";
export { add, overCommonDenominator, scale, toPolynomial, valueOn, type Dense } from "./integer-polynomials";
export { realPoints, represent } from "./univariate-representation";
export { facesOf, formPolynomial, formRange, genericForm, rationalize, type Form } from "./forms";
export { jacobianMinors } from "@topo/groebner/internal";
export { frontier, onFaces, plainlyMisses } from "./jacobian";
export { between, realZeros, realZerosOfAny, slice } from "./real-set";
