/**
 * A list whose items are made each time it is read. A report may have 5,000 rows, and all of them
 * at once, as data and again as text, would not fit the firmware's heap.
 */
export class LazyList<Item> implements Iterable<Item> {
  constructor(
    readonly length: number,
    readonly at: (index: number) => Item,
  ) {}

  *[Symbol.iterator](): Iterator<Item> {
    for (let index = 0; index < this.length; index++) yield this.at(index);
  }

  toJSON(): Item[] {
    return [...this];
  }
}
