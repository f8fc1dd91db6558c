// The numbers that the kernels of characters share with their callers and with `characters.zig`.

/** What a character can be. Each is a bit of its class's traits. */
export const TRAIT = {
  lower: 1,
  upper: 2,
  title: 4,
  letter: 8,
  decimal: 16,
  digit: 32,
  numeric: 64,
  printable: 128,
  ascii: 256,
  space: 512,
  asciiSpace: 1024,
} as const;

export const CASED = TRAIT.lower | TRAIT.upper | TRAIT.title;

/** What `testCharacters` asks of a string, given some traits. */
export const TEST = {
  /** Every character has one of them. */
  all: 0,
  /** The same, and there is a character. */
  allAndAny: 1,
  /** Every cased character has one of them, and there is such a character. */
  cased: 2,
  /** Each run of cased characters is lower case but for its first, and there is a run. */
  title: 3,
} as const;

export const CASE = { upper: 0, lower: 1, swapcase: 2, capitalize: 3, title: 4 } as const;

/** The numbers of a class: its traits, and the distances to its upper and its lower case. */
export const CLASS_SIZE = 3;
