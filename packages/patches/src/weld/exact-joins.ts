// Joins bundles where a corner is exactly on a border, and two arcs are exactly one curve. Nothing moves.
// Proof: docs/proofs/welding.md#exact-joins.
import type { Budget } from "@topo/control";
import { ratioToDouble } from "@topo/interval";
import { overOneDenominator } from "../model/fractions";
import type { Bundle } from "./bundles";
import { edgeBetween, type Cover, type Covers } from "./edges";
import { ExactCurve, type Ratio } from "./exact-curve";
import type { Overlap } from "./overlaps";
import { stationsOf, type Station, type Stations } from "./stations";

const sumOf = ([a, b]: Ratio): bigint => a + b;
const toShare = (t: Ratio): number => ratioToDouble(t[1], sumOf(t));

export class ExactJoins {
  readonly #curves = new Map<Bundle, ExactCurve>();
  readonly #parameters = new Map<Station, Ratio>();

  constructor(private readonly budget: Budget) {}

  /** Those of a bundle's stations that are proved to be exactly on it, with its ends. Their `t` is rounded anew. */
  prove(bundle: Bundle, stations: readonly Station[]): Station[] {
    let last = 0;
    return stations.filter((station, i) => {
      if (!i || i === stations.length - 1) return true;
      const { face, index } = station.corner;
      const point = overOneDenominator(face.exactPoint(index)).numerators;
      const t = this.#curveOf(bundle).parameterOf(point, station.t, this.budget);
      if (!t || !(toShare(t) > last && toShare(t) < 1)) return false;
      this.#parameters.set(station, t);
      last = station.t = toShare(t);
      return true;
    });
  }

  /** The edges on some bundles, whose cuts must all have been proved; and whether every overlap became one. */
  join(bundles: readonly Bundle[], cuts: Stations, overlaps: readonly Overlap[]): { covers: Covers; isWhole: boolean } {
    // By the station at which an arc starts: its edge, and the parameters of that edge's ends, as exact multiples.
    const joined = new Map<Station, { edge: Cover["edge"]; ends: Ratio[] }>();
    const own = (low: Station, high: Station): { edge: Cover["edge"]; ends: Ratio[] } => {
      const [a, b] = [this.#exact(low), this.#exact(high)];
      const ends = [a.map((x) => x * sumOf(b)), b.map((x) => x * sumOf(a))] as [bigint, bigint][];
      const entry = joined.get(low) ?? { edge: edgeBetween(low.corner, high.corner), ends };
      joined.set(low, entry);
      return entry;
    };
    // Each overlap names the earlier of its arcs first, so an arc has its edge before any is put on it.
    for (const { arcs, marks } of overlaps) {
      const [first, second] = arcs;
      if (joined.has(second.low)) continue;
      const { edge, ends } = own(first.low, first.high);
      const isTurned = toShare(ends[0]) > toShare(ends[1]) !== marks[1][0] > marks[1][2];
      const theirs = (isTurned ? [second.high, second.low] : [second.low, second.high]).map((end) => this.#exact(end));
      const map = this.#curveOf(first.bundle).mapOnto(
        ends,
        this.#curveOf(second.bundle),
        theirs,
        marks[1][1],
        this.budget,
      );
      if (map) joined.set(second.low, { edge, ends: map });
    }
    const isWhole = overlaps.every(({ arcs: [a, b] }) => own(a.low, a.high).edge === own(b.low, b.high).edge);
    const coverOf = (bundle: Bundle): Cover[] => {
      const stations = stationsOf(bundle, cuts);
      return stations.slice(1).map((high, i) => {
        const { edge, ends } = own(stations[i], high);
        return {
          edge,
          from: toShare(ends[0]),
          to: toShare(ends[1]),
          weight: ratioToDouble(sumOf(ends[1]), sumOf(ends[0])),
        };
      });
    };
    return { covers: new Map(bundles.map((bundle) => [bundle, coverOf(bundle)])), isWhole };
  }

  #exact(station: Station): Ratio {
    return this.#parameters.get(station) ?? (station.t ? [0n, 1n] : [1n, 0n]);
  }

  #curveOf(bundle: Bundle): ExactCurve {
    const curve = this.#curves.get(bundle) ?? new ExactCurve(bundle.master);
    this.#curves.set(bundle, curve);
    return curve;
  }
}
