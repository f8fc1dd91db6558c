import type { RecordItem } from "../layout/items.ts";
import type { Layout } from "../layout/nodes.ts";
import type { Behavior } from "./behavior.ts";

/** Any metadata that a user wants to travel with an array. */
export type Attrs = Readonly<Record<string, unknown>>;

/** Options of every function that returns an array. By default both carry over from the inputs. */
export interface ResultOptions {
  /** Classes and overloads that are looked up before those of `ak.behavior`. */
  behavior?: Behavior | null;
  /** Metadata for the result. */
  attrs?: Attrs | null;
}

/**
 * What arrays and records share: a layout, and what travels with it.
 *
 * @internal
 */
export abstract class Wrapper<Inner extends Layout | RecordItem = Layout | RecordItem> {
  /** How the data is stored. */
  readonly layout: Inner;
  /** The private behavior, if there is one. */
  readonly behavior: Behavior | null;
  /** The user's metadata. */
  readonly attrs: Attrs;

  /** Wraps a layout as it is. */
  constructor(layout: Inner, options?: ResultOptions | null) {
    this.layout = layout;
    this.behavior = options?.behavior ?? null;
    this.attrs = options?.attrs ?? NO_ATTRS;
  }
}

export const NO_ATTRS: Attrs = Object.freeze({});
