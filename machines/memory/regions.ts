/** What the firmware says a region is, reduced to the kinds that matter to a memory test. */
export type RegionKind =
  /** Conventional memory that nobody holds: the only kind that is tested. */
  | 'free'
  /** Loader code and data: Rowcall's image, heap and stack, and whatever started it. */
  | 'loader'
  /** RAM that boot services, runtime services or ACPI hold. */
  | 'firmware'
  /** RAM that the firmware has marked as faulty. */
  | 'unusable'
  /** Persistent or unaccepted memory, which a write would harm or fault on. */
  | 'special'
  /** Free RAM above 4 GiB, which the 32-bit program cannot address. */
  | 'unreachable'
  /** RAM in the smaller pieces of a map that is too long to keep whole. */
  | 'fragmented'
  /** Reserved, memory-mapped I/O or of an unknown type: not known to be RAM. */
  | 'reserved';

export type Region = readonly [start: number, end: number, kind: RegionKind];

/** Why some RAM goes untested. */
export type GapReason =
  | Exclude<RegionKind, 'free' | 'reserved'>
  /** Left free, so that the firmware's drivers can still allocate. */
  | 'reserve'
  /** Page 0, which some firmware uses without saying so. */
  | 'pageZero'
  /** In a free range of less than MINMEMRANGEMB. */
  | 'tooSmall'
  /** Outside ADDRLIMLO and ADDRLIMHI. */
  | 'limits'
  /** Listed as free, but the allocation was refused. */
  | 'refused';

/** Untested bytes by reason. A reason that does not apply is absent. */
export type Gaps = Partial<Record<GapReason, number>>;
