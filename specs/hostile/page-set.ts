import type { Range } from '../../machines/memory/ranges.ts';

/** A set of addresses. It shares no arithmetic with the program whose sums it checks. */
export class PageSet {
  /** Starts and ends in turn, ascending. */
  readonly #edges: number[] = [];
  bytes = 0;

  holds([start, end]: Range): boolean {
    const place = this.#placeOf(start);
    return place % 2 === 1 && end <= (this.#edges[place] ?? 0);
  }

  touches([start, end]: Range): boolean {
    const place = this.#placeOf(start);
    return place % 2 === 1 || end > (this.#edges[place] ?? Infinity);
  }

  /** Of a range that it does not touch. */
  add(range: Range): void {
    this.#flip(range);
    this.bytes += range[1] - range[0];
  }

  /** Of a range that it holds. */
  remove(range: Range): void {
    this.#flip(range);
    this.bytes -= range[1] - range[0];
  }

  #flip(range: Range): void {
    for (const edge of range) {
      const place = this.#placeOf(edge);
      if (this.#edges[place - 1] === edge) this.#edges.splice(place - 1, 1);
      else this.#edges.splice(place, 0, edge);
    }
  }

  /** How many edges lie at or below the address. */
  #placeOf(address: number): number {
    let [low, high] = [0, this.#edges.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#edges[middle] ?? 0) <= address) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
