/** Something to say about one line of a log. */
export interface Remark {
  readonly line: number;
  readonly message: string;
}

const MOST_KEPT = 1000;

/** Counts all and keeps the first, since a ruined file has something wrong on every line. */
export class Remarks<Item> {
  readonly first: Item[] = [];
  count = 0;

  add(item: Item): void {
    if (this.count++ < MOST_KEPT) this.first.push(item);
  }
}
