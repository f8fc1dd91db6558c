// A full JavaScript heap ends the process, and a small array can stand for a great many values.
import { LimitError } from "../base/errors.ts";

/** V8 ends the process, rather than throw, for a JS array much longer than this. */
const LONGEST_ARRAY = 2 ** 27 - 2 ** 10;
/** Asking about the heap is slow the first time, so a small conversion never does. */
const SLOTS_BEFORE_CHECKS = 2 ** 23;
const SLOTS_BETWEEN_CHECKS = 2 ** 17;
/** The heap's stated limit counts its young generation, in which results do not stay. */
const YOUNG_BYTES = 200 * 2 ** 20;

let slotsUntilCheck = 0;

export function startConversion(): void {
  slotsUntilCheck = SLOTS_BEFORE_CHECKS;
}

/** Throws if the heap has no room for `slots` more values of eight bytes. It looks only now and then. */
export function reserveHeap(slots: number): void {
  if ((slotsUntilCheck -= slots) > 0) return;
  slotsUntilCheck = SLOTS_BETWEEN_CHECKS;
  const heap = globalThis.process?.getBuiltinModule?.("node:v8")?.getHeapStatistics();
  const room = heap
    ? 0.8 * Math.max(heap.heap_size_limit - YOUNG_BYTES, heap.heap_size_limit / 2) -
      heap.used_heap_size
    : Infinity;
  if (8 * slots < room && slots <= LONGEST_ARRAY) return;
  throw new LimitError("the values do not fit in the JavaScript heap; convert a slice at a time");
}
