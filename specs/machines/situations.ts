import { MIB } from '../../machines/memory/address.ts';
import { intelBanks } from '../ecc/models.ts';
import { amdMachine, ZEN } from '../hardware/cpu-models.ts';
import { board, withSmbios } from '../hardware/smbios-table.ts';
import { inTest, logCutAt, withLog } from '../history/power-cut.ts';
import { keysFrom } from '../rig/keys.ts';
import { STUCK } from '../rig/logs.ts';
import type { Scenario } from '../rig/simulate.ts';

const SHORT = 'NUMPASS=1\nTSTLIST=3';
const DIED = await logCutAt(inTest(3), { config: SHORT });

/** Too hot at every other reading, and by so much that no excuse applies. */
const feverish: Scenario['wrap'] = (platform) => {
  const isHot = () => Math.floor(platform.clock.nowMs() / 5000) % 2 === 0;
  const control = () => (isHot() ? 110 : 50) * 2 ** 24;
  return { ...platform, hardware: amdMachine({ ...ZEN, control }) };
};

/** Where the paths start. Keys are tried from `keysAtMs` on; without it, none are. */
export const SITUATIONS: Record<string, Scenario & { keysAtMs?: number }> = {
  'the splash screen': { config: SHORT, keysAtMs: 1000 },
  'a failing step': {
    config: 'AUTOMODE=2\nNUMPASS=1\nTSTLIST=3,5',
    faults: [STUCK],
    slowdown: 20_000,
    keysAtMs: 4000,
  },
  'a bit fade wait': { config: 'AUTOMODE=1\nNUMPASS=2\nTSTLIST=10\nBITFADESECS=5', keysAtMs: 2000 },
  'a failed run': { config: SHORT, faults: [STUCK], keysAtMs: 12_000 },
  'a hammer that flips bits': {
    config: 'AUTOMODE=1\nNUMPASS=1\nTSTLIST=13',
    faults: ['hammer:threshold=400000'],
    sizeBytes: MIB / 2,
  },
  'a chosen benchmark': { keys: keysFrom(1000, 'c b s Escape r End Enter', 100), keysAtMs: 2000 },
  'a choice of kernels': { config: SHORT, system: { instructionSets: ['sse2', 'avx2'] } },
  'a machine with ECC': {
    config: SHORT,
    wrap: (platform) => ({ ...platform, hardware: intelBanks().machine }),
  },
  'a gate that stays shut': { config: `AUTOMODE=1\n${SHORT}\nMINSPDS=1` },
  'a CPU that overheats again and again': {
    config: 'AUTOMODE=1\nNUMPASS=1\nTSTLIST=10,13\nBITFADESECS=5',
    faults: ['hammer:threshold=400000'],
    sizeBytes: MIB / 2,
    slowdown: 50_000,
    wrap: feverish,
  },
  'a test that is skipped in a pause': {
    config: 'AUTOMODE=1\nNUMPASS=1\nTSTLIST=3,4,10\nBITFADESECS=5',
    hardware: amdMachine({ ...ZEN, control: () => 110 * 2 ** 24 }),
    keys: keysFrom(5000, 'Escape 1', 100),
  },
  'a blacklisted board': {
    config: `AUTOMODE=1\n${SHORT}`,
    files: { 'blacklist.cfg': '"B9",ALL,EXACT,RESTRICT_STARTUP' },
    hardware: withSmbios([board('B9')]),
    keysAtMs: 1000,
  },
  'a run that died': { config: SHORT, ...withLog(DIED), keysAtMs: 1000 },
  'an unattended run that died': { config: `AUTOMODE=1\n${SHORT}`, ...withLog(DIED) },
  'a fence': { config: `FENCE=1\n${SHORT}`, keysAtMs: 1000 },
  'a CPU that hangs': { config: `AUTOMODE=2\n${SHORT}`, stallsAtMs: { 1: 0 }, keysAtMs: 40_000 },
};
