// What a result says of welding: the moves that joined each model, and those that put borders on the curve.
import type { Part } from "../model/piece";
import type { Move, Shell, Welding } from "../model/shell";

export function reportWelding(shells: readonly Shell[], parts: readonly Part[]): Welding {
  const isSelf = shells[0] === shells[1];
  const contacts = new Map<string, Move>();
  for (const { piece, owners } of parts)
    for (const [side, distance] of piece.contacts ?? []) {
      const move: Move = {
        kind: "contact",
        model: isSelf ? 0 : side >> 2,
        patch: owners[side >> 2],
        side: side & 3,
        distance,
      };
      const name = `${move.model} ${move.patch} ${move.side}`;
      if (distance > (contacts.get(name)?.distance ?? 0)) contacts.set(name, move);
    }
  const own = [...new Set(shells)].map(({ welding }) => welding);
  const moved = [...own.flatMap((welding) => welding.moved), ...contacts.values()];
  const farthest = moved.reduce((most, { distance }) => Math.max(most, distance), 0);
  return { distance: own[0].distance, moved, farthest, left: own.flatMap(({ left }) => left) };
}
