/** The decoders take any bytes, and give bounded, printable values or nothing. */

import { decodeEinj, readTriggerTable } from '../../../effects/hardware/acpi/einj.ts';
import { decodeSrat } from '../../../effects/hardware/acpi/srat.ts';
import { findAcpiTable } from '../../../effects/hardware/acpi/tables.ts';
import { readSmbios } from '../../../effects/hardware/inventory.ts';
import { shapeProblem } from '../../../effects/log/shapes/events.ts';
import { ADDRESS_LIMIT, KIB } from '../../../machines/memory/address.ts';
import { hexOf } from '../../../machines/spd/bytes.ts';
import { decodeSpd } from '../../../machines/spd/decode.ts';
import { dumpLines, parseDumpText } from '../../../machines/spd/dump-text.ts';
import { intelBanks, plugEinj } from '../../ecc/models.ts';
import { withSmbios } from '../../hardware/smbios-table.ts';
import { keysFrom } from '../../rig/keys.ts';
import { assertReplays } from '../../rig/replay-simulation.ts';
import { simulate } from '../../rig/simulate.ts';
import { RecordingConsole } from '../../screens/recording-console.ts';
import { ddr2, ddr3, ddr4, ddr5 } from '../../spd/made-modules.ts';
import { checkData, checkedReplay, holds } from '../invariants.ts';
import { MARKUP, type Mutator, type Target } from '../mutator.ts';
import { machineOf, SHORT, tablesOf } from '../sessions.ts';

const MODULES = [ddr2, ddr3, ddr4, ddr5];

/** Its checksums are right, so that what it says is believed. */
function changedModule(mutator: Mutator, make: (typeof MODULES)[number]): Buffer {
  const original = make({ part: MARKUP });
  const bytes = mutator.fields(original, mutator.random.pick([48, original.length]));
  return make({ patch: { 0: [...bytes] } });
}

const changedTables = (mutator: Mutator): Buffer[] =>
  tablesOf(MARKUP).map((table) => (mutator.random.below(3) ? table : mutator.fields(table)));

export const spd: Target = (mutator) => {
  const { below, pick } = mutator.random;
  const bytes = changedModule(mutator, pick(MODULES));
  checkData(decodeSpd(below(4) ? bytes : bytes.subarray(0, below(bytes.length))), 4 * KIB);
  const dump = parseDumpText(mutator.text(dumpLines({ slot: 0, hex: hexOf(bytes) }).join('\n')));
  checkData(dump && 'bytes' in dump ? decodeSpd(dump.bytes) : dump, 4 * KIB);
};

export const smbios: Target = (mutator) => {
  const { pick } = mutator.random;
  const major = pick([2, 3] as const);
  const copies = Array(pick([1, 1, major === 3 ? 900 : 200])).fill(changedTables(mutator));
  const decoded = readSmbios(withSmbios(copies.flat(), undefined, major));
  checkData(decoded, 256 * KIB);
  const event = { type: 'inventory.taken', smbios: decoded, offeredBytes: 0, offeredEnd: 0, at: 0 };
  const problem = shapeProblem(event);
  holds(!problem, `${problem}`);
};

/** No read is large, and no entry names a register that cannot exist. */
export const acpi: Target = (mutator) => {
  const model = intelBanks();
  const damage = (table: Buffer) => table.set(mutator.fields(table.subarray(36)), 36);
  plugEinj(model, { claimed: [0, 0], log: () => '' }, { damage, fixesChecksum: true });
  const readMemory = (address: number, lengthBytes: number) => {
    holds(lengthBytes <= 128 * KIB, `${lengthBytes} bytes are read`);
    const bytes = model.machine.readMemory(address, lengthBytes);
    return bytes && mutator.random.below(8) === 0 ? mutator.fields(bytes) : bytes;
  };
  const tables = { findTable: () => model.machine.findTable('acpi'), readMemory };
  const table = findAcpiTable(tables, 'EINJ');
  if (!(table instanceof Uint8Array)) return;
  const triggerAddress = Number(model.machine.readRegister(0xe000_6018, 8));
  const entries = [decodeEinj(table), readTriggerTable(tables, triggerAddress)];
  for (const { register } of entries.flatMap((each) => each ?? [])) {
    const limit = register.space === 'port' ? 0x1_0000 : ADDRESS_LIMIT;
    holds(register.address + register.bytes <= limit, 'a register is out of reach');
  }
};

/** Each entry by its 32-bit words: a CPU, a CPU with a wide number, and a range of memory. */
const affinities = (node: number): number[] => [
  ...[0x1000 + node * 0x0201_0000, 1, 0, 0],
  ...[0x1802, node, 2 * node + 1, 1, 0, 0],
  ...[0x2801 + node * 0x1_0000, 0, 0, node, 0, 1, 0, 1, 0, 0],
];
const SRAT = Uint32Array.from([0, 0, 3, ...Array(9).fill(0), ...[0, 1, 2].flatMap(affinities)]);

/** A CPU is in one node at most, and each range is one that can exist. */
export const srat: Target = (mutator) => {
  const cpus = [0, 1, 2, 3, 4, 5].map((id) => ({ id, apicId: id }));
  const nodes = decodeSrat(mutator.fields(new Uint8Array(SRAT.buffer)), cpus) ?? [];
  checkData(nodes, 4 * KIB);
  const placed = nodes.flatMap((node) => node.cpus);
  holds(new Set(placed).size === placed.length, 'a CPU is in two nodes');
  for (const [start, end] of nodes.flatMap(({ ranges }) => ranges)) {
    holds(start < end && end <= ADDRESS_LIMIT, `a node holds ${start} to ${end}`);
  }
};

/** What the tables and a module say reaches the screens, the log and the report. */
export const wholeBoot: Target = async (mutator) => {
  const simulation = await simulate({
    ...SHORT,
    config: 'AUTOMODE=2\nNUMPASS=1\nTSTLIST=3\nREPORTPREFIX=SYSINFOSN',
    hardware: machineOf(changedTables(mutator), changedModule(mutator, ddr4)),
    faults: ['stuck'],
    keys: keysFrom(60_000, 'Enter Escape Escape i End Escape r Enter End', 300),
    console: new RecordingConsole(),
  });
  holds(simulation.verdict === 'FAIL', `the verdict is ${simulation.verdict}`);
  assertReplays(simulation);
  checkedReplay(Buffer.from(simulation.log));
};
