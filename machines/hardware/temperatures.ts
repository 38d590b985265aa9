export interface Reading {
  /** `CPU`, or `DIMM` and the module's number. */
  readonly sensor: string;
  readonly celsius: number;
}
