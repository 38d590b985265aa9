/** The module of each target, and its cases in the specs. A hunt runs a hundred times as many. */
export const TARGETS = {
  config: { module: 'config', quickCases: 40 },
  rewrite: { module: 'config', quickCases: 40 },
  blacklist: { module: 'config', quickCases: 40 },
  customTests: { module: 'config', quickCases: 40 },
  damagedLog: { module: 'log', quickCases: 8 },
  changedEvents: { module: 'log', quickCases: 12 },
  checkpoint: { module: 'log', quickCases: 4 },
  redaction: { module: 'log', quickCases: 4 },
  vendorLog: { module: 'vendor', quickCases: 20 },
  vendorReport: { module: 'vendor', quickCases: 10 },
  vendorSamples: { module: 'vendor', quickCases: 0 },
  spd: { module: 'hardware', quickCases: 60 },
  smbios: { module: 'hardware', quickCases: 60 },
  acpi: { module: 'hardware', quickCases: 60 },
  srat: { module: 'hardware', quickCases: 60 },
  wholeBoot: { module: 'hardware', quickCases: 3 },
  benchmark: { module: 'files', quickCases: 20 },
  fleetStatus: { module: 'fleet', quickCases: 40 },
  fleetFolder: { module: 'fleet', quickCases: 3 },
  stick: { module: 'files', quickCases: 20 },
} as const;

export type TargetName = keyof typeof TARGETS;

export interface Batch {
  readonly target: TargetName;
  /** Each case has a seed of its own: this one, and those after it. */
  readonly seed: number;
  readonly cases: number;
}
