/** A seeded source of numbers: a Weyl sequence through MurmurHash3's finaliser. */
export interface Random {
  /** An unsigned 32-bit number. */
  word(): number;
  /** At least 0 and less than 1. */
  fraction(): number;
  /** A whole number, at least 0 and less than `limit`. */
  below(limit: number): number;
  /** From a list that is not empty. */
  pick<Item>(items: readonly Item[]): Item;
  /** A source of its own, so that one user's draws do not shift another's. */
  fork(): Random;
}

export function createRandom(seed: number): Random {
  let state = seed | 0;
  const word = (): number => {
    state = (state + 0x9e3779b9) | 0;
    const once = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return (twice ^ (twice >>> 16)) >>> 0;
  };
  const fraction = (): number => word() / 2 ** 32;
  const below = (limit: number): number => Math.floor(fraction() * limit);
  return {
    word,
    fraction,
    below,
    pick: <Item>(items: readonly Item[]) => items[below(items.length)] as Item,
    fork: () => createRandom(word()),
  };
}
