import { diagnose } from '../../machines/diagnosis/diagnose.ts';
import type { FindingKind } from '../../machines/diagnosis/finding.ts';
import { KIB } from '../../machines/memory/address.ts';
import { CORRECTED, intelBanks } from '../ecc/models.ts';
import { intelMachine } from '../hardware/cpu-models.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';

export interface Case {
  readonly name: string;
  /** Null for healthy memory. */
  readonly kind: FindingKind | null;
  readonly scenario: (seed: number) => Scenario;
}

const fault = (spec: string, kind: FindingKind, more: Scenario = {}): Case => ({
  name: spec,
  kind,
  scenario: () => ({ faults: [spec], ...more }),
});

/** One hidden fault each, and the kind of finding that should come first. */
export const CASES: readonly Case[] = [
  ...[
    'stuck',
    'transition',
    'inversion',
    'idempotent',
    'state',
    'read-destructive',
    'deceptive-read',
  ].map((spec) => fault(spec, 'stuck-bit')),
  fault('neighbourhood', 'stuck-bit', { sizeBytes: 512 * KIB }),
  ...['address-bit', 'alias', 'several-cells'].map((spec) => fault(spec, 'address-line')),
  ...['row', 'no-cell'].map((spec) => fault(spec, 'cluster')),
  fault('hole', 'not-ram'),
  fault('lane', 'data-lane'),
  fault('cpu', 'single-cpu'),
  fault('glitch', 'intermittent'),
  fault('retention', 'retention'),
  fault('hammer', 'hammer-only', { sizeBytes: 1024 * KIB }),
  {
    name: 'a CPU that hangs',
    kind: 'hang',
    scenario: (seed) => ({ stallsAtMs: { 1: seed % 20 } }),
  },
  {
    name: 'a fan that stops',
    kind: 'thermal',
    scenario: (seed) => ({
      wrap(platform) {
        const isHot = () => Math.abs(platform.clock.nowMs() - 60_000 - (seed % 50) * 1000) < 20_000;
        return { ...platform, hardware: intelMachine(() => (isHot() ? 100 : 60)) };
      },
    }),
  },
  {
    name: 'a cell that ECC corrects',
    kind: 'ecc',
    scenario: (seed) => {
      const { machine, banks } = intelBanks();
      return {
        wrap: (platform) => ({ ...platform, hardware: machine }),
        onView({ snapshot: { context } }) {
          const { run } = context;
          if (run?.test && run.results.ecc.corrected < 3) banks[0].raise(CORRECTED, 4096 * seed);
        },
      };
    },
  },
  { name: 'healthy', kind: null, scenario: () => ({}) },
];

/** A default first pass over a small memory, with 2 to 4 CPUs. */
export async function diagnoseCase({ scenario }: Case, seed: number) {
  const simulation = await simulate({
    config: 'AUTOMODE=1\nAUTOREPORT=0\nNUMPASS=1\nBITFADESECS=130',
    sizeBytes: 256 * KIB,
    cpus: 2 + (seed % 3),
    seed,
    ...scenario(seed),
  });
  return { simulation, findings: diagnose(simulation.run) };
}
