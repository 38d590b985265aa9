/**
 * The vocabulary of tests. Every pattern is a function of the address alone, and every sweep is
 * valid on any run of whole pages, so any piece of memory can go to any CPU.
 */

export type PatternKind =
  /** Every 32-bit word holds `value`. */
  | 'solid'
  /** As `solid`, with every second 64-bit word inverted: all data lines toggle at each beat. */
  | 'toggle'
  /** Every 64-bit word holds its own address. */
  | 'address'
  /** The 32-bit word at address 4n holds the single bit (value + n) mod 32. */
  | 'rotating'
  /** As `toggle` of the single bit (value + n) mod 32 in line n. It repeats every 2 KiB. */
  | 'shifting'
  /** Bit p of line n holds bit `value` (0 to 8) of p XOR n: nine of these part any two bits of a line. */
  | 'stripes'
  /** A function of the seed `value` and the address. */
  | 'random';

export interface Pattern {
  readonly kind: PatternKind;
  /** An unsigned 32-bit number. */
  readonly value: number;
  readonly inverted?: true;
}

export type Direction = 'up' | 'down';

/** Where and how fast to hammer. */
export interface Hammering {
  /** Hammering starts at each address that is a whole number of steps from `origin`. */
  readonly origin: number;
  readonly stepBytes: number;
  /** How far apart the rows of a bank are taken to lie where timing does not show it. */
  readonly pitchBytes: number;
  /** How long each place is hammered. */
  readonly durationMs: number;
  /** Accesses in 64 ms, over all the rows of one place together. Absent: as fast as possible. */
  readonly accessesPerWindow?: number;
}

export type Sweep =
  | { readonly kind: 'fill'; readonly pattern: Pattern }
  | { readonly kind: 'check'; readonly pattern: Pattern }
  /**
   * Checks each line and writes its complement. A write-back cache delays a write past the reads
   * that follow it; `ordered` sends each line to DRAM at once, as a March element assumes.
   */
  | {
      readonly kind: 'invert';
      readonly pattern: Pattern;
      readonly direction: Direction;
      readonly ordered?: true;
    }
  /** Checks each line and writes another pattern, upward. */
  | { readonly kind: 'replace'; readonly pattern: Pattern; readonly next: Pattern }
  /** Walks a one through address bits 2 to 11 in sample pages, past the cache. Self-contained. */
  | { readonly kind: 'walk' }
  /** The first 32-bit word of each page and its page number, past the cache: address bits 12 and up. */
  | { readonly kind: 'markPages' | 'checkPages'; readonly inverted?: true }
  /** Moves a `shifting` pattern to and fro between the halves of each 8 MiB, leaving it as it was. */
  | { readonly kind: 'move' }
  /** The 32-bit words at 4n where n mod 20 is `offset`; `fillBetween` writes all the others. */
  | {
      readonly kind: 'fillSpaced' | 'fillBetween' | 'checkSpaced';
      readonly offset: number;
      readonly value: number;
    }
  /** Streams to every second page while it checks the others. Both patterns are `solid` or `toggle`. */
  | {
      readonly kind: 'stress';
      readonly written: Pattern;
      readonly checked: Pattern;
      readonly writes: 'evenPages' | 'oddPages';
      /** Each CPU pauses after this much. */
      readonly burstBytes: number;
      readonly pauseNs: number;
    }
  /** Reads two rows of one bank in turn, past the cache. It writes nothing. */
  | ({ readonly kind: 'hammer'; readonly rowsApart: number } & Hammering)
  /** As `hammer`, on up to eight pairs of rows. Each has a mask of the beats on which it is read. */
  | ({ readonly kind: 'manySided'; readonly rhythm: readonly number[] } & Hammering);

/** The width at which a test reports errors. */
export type WordBytes = 4 | 8 | 16;
