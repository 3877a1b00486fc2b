// Set-up for the tests of fibres: plane curves in t and s, from text.
import { parse } from "@topo/polynomial";
import { toTables } from "../src/fibres/bivariate-table";

const planeCurve = (text) => parse(text, { variables: ["t", "s"] });
export const tableOf = (text) => toTables([planeCurve(text)])[0];
