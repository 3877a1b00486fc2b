// Takes the numbers of a file one at a time, so that an error can name the line and what was expected there.
import { unreadable } from "../text";

export const WHOLE = /^\d+$/;
export const DECIMAL = /^[+\-−]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export interface Word {
  word: string;
  line: number;
}

/** A user's word in a message: short, and with no control characters. */
export const quote = (word: string): string => JSON.stringify(word.slice(0, 20));

/** What matches `pattern`, outside comments. */
export const wordsOf = (text: string, pattern: RegExp): Word[] =>
  text
    .split(/\r\n?|\n/)
    .flatMap((line, i) =>
      (line.replace(/(#|%|\/\/).*/, "").match(pattern) ?? []).map((word) => ({ word, line: i + 1 })),
    );

export function check({ word, line }: Word, pattern: RegExp, what: string): string {
  if (pattern.test(word)) return word;
  throw unreadable(`expected ${what} on line ${line}, not ${quote(word)}`);
}

/** Items are made one by one, so that a false count fails at the end of the file and takes no memory. */
export function listOf<T>(length: number, item: () => T): T[] {
  const items = [];
  while (items.length < length) items.push(item());
  return items;
}

export class Cursor {
  readonly #words: readonly Word[];
  #at = 0;

  constructor(words: readonly Word[]) {
    this.#words = words;
  }

  next(what: string): Word {
    if (this.#at === this.#words.length) throw unreadable(`the file ends where ${what} should be`);
    return this.#words[this.#at++];
  }

  count(what: string): number {
    return Number(check(this.next(what), WHOLE, what));
  }

  point(): string[] {
    return listOf(3, () => check(this.next("a coordinate"), DECIMAL, "a coordinate"));
  }

  end(): void {
    if (this.#at < this.#words.length) check(this.next(""), /^$/, "the end of the file");
  }
}
