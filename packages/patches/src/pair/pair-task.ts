// What every route to the common curve of two patches is given: their equations, and the borders that they share.
import type { Topology } from "@topo/complex";
import type { Route } from "@topo/control/internal";
import type { Rules } from "@topo/curves/internal";
import type { Polynomial } from "@topo/polynomial";
import type { Bezier } from "../model/bezier";
import { difference } from "../model/patch-equations";
import { addSegment, toPiece, type Job, type Piece, type Settings } from "../model/piece";
import type { Field } from "../tubes/search";
import { contactsOf, type Contact } from "./shared-borders";

export type PairRoute = Route<PairTask, Piece>;

export class PairTask {
  readonly first: Bezier;
  readonly second: Bezier;
  /** Whether they are of one model, so that their contacts are no intersection. */
  readonly isJoined: boolean;
  /** For subdivision: a cell that holds only a contact counts as empty. */
  readonly rules: Rules = {
    select: (cell) => (this.contacts.some(({ explains }) => explains(cell.shares)) ? "empty" : cell.tensors),
  };
  /** Whether tubes found them tangent over an area. */
  seemsToOverlap = false;
  /** A piece that is drawn through what is not proved. */
  draft: Piece | undefined;
  #equations: Polynomial[] | undefined;
  #contacts: Contact[] | undefined;

  /** `known` tells the same to tubes, of two faces of one model. */
  constructor(
    readonly job: Job,
    readonly settings: Settings,
    readonly known: Pick<Field, "explains" | "isTrivial">,
    /** Whether the first is a wall through a border, made to find an outline. */
    readonly isWall = false,
  ) {
    [this.first, this.second] = job.patches;
    this.isJoined = !!job.shell;
  }

  /** Whether exact algebra on them is cheap, and can tell what their author meant. */
  get isPlain(): boolean {
    return this.first.isPlain && this.second.isPlain;
  }

  /** P(u, v) − Q(r, s), with denominators cleared. */
  get equations(): Polynomial[] {
    return (this.#equations ??= difference(this.first, this.second, this.settings.budget));
  }

  /** The borders and corners that the two have in common by their control points. */
  get contacts(): Contact[] {
    return (this.#contacts ??= contactsOf(this.first, this.second, false, this.settings.budget));
  }

  /** What subdivision found, with the contacts that it left out. */
  withContacts(topology: Topology): Piece {
    const piece = toPiece(topology);
    for (const { ends } of this.isJoined ? [] : this.contacts) addSegment(piece, ends);
    return piece;
  }
}
