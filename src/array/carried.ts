import { AwkwardTypeError, describe } from "../base/errors.ts";
import type { OptionRules } from "../base/options.ts";
import { Behavior, combineBehaviors } from "./behavior.ts";
import { type Attrs, NO_ATTRS, type ResultOptions, Wrapper } from "./wrapper.ts";

export const RESULT_RULES: OptionRules = {
  behavior: ["object", "null"],
  attrs: ["object", "null"],
};

/** The `behavior` and `attrs` of a result: those of its options, or else those of its inputs. */
export class Carried {
  behavior: Behavior | null;
  attrs: Attrs;

  constructor(private readonly options: ResultOptions) {
    const { behavior = null, attrs } = options;
    if (behavior !== null && !(behavior instanceof Behavior)) {
      throw new AwkwardTypeError(`behavior is ${describe(behavior)}, but must be an ak.Behavior`);
    }
    this.behavior = behavior;
    this.attrs = attrs ? Object.freeze({ ...attrs }) : NO_ATTRS;
  }

  /** Carries over an input's behavior and attrs, unless the options set them. Earlier inputs win. */
  note(input: unknown): void {
    if (!(input instanceof Wrapper)) return;
    if (!this.options.behavior) this.behavior = combineBehaviors(this.behavior, input.behavior);
    if (this.options.attrs || input.attrs === NO_ATTRS) return;
    this.attrs = this.attrs === NO_ATTRS
      ? input.attrs
      : Object.freeze({ ...input.attrs, ...this.attrs });
  }
}
