/**
 * Merges `count` results in pairs, then pairs of pairs, and so on, in whatever order they arrive.
 * The tree depends on `count` alone, so even rounding errors are the same on every run. An aligned
 * run of 2^k results is a subtree, which lets a cluster merge its batches apart.
 */
export class MergeTree<T> {
  /** Subtrees whose siblings have not arrived, by their first positions. */
  readonly #waiting = new Map<number, { width: number; value: T }>();

  /** `merge` is also told the positions that its result covers. */
  constructor(
    private readonly count: number,
    private readonly merge: (a: T, b: T, first: number, last: number) => T | Promise<T>,
  ) {}

  async add(position: number, value: T): Promise<void> {
    let start = position, width = 1;
    for (; width < this.count; width *= 2) {
      const other = start ^ width, sibling = this.#waiting.get(other);
      if (other >= this.count) continue;
      if (sibling?.width !== width) break;
      this.#waiting.delete(other);
      const [a, b] = start < other ? [value, sibling.value] : [sibling.value, value];
      start = Math.min(start, other);
      value = await this.merge(a, b, start, Math.min(start + 2 * width, this.count) - 1);
    }
    this.#waiting.set(start, { width, value });
  }

  /** Once everything was added. */
  get result(): T {
    return this.#waiting.get(0)!.value;
  }
}
