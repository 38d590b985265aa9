import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readSmbios } from '../../effects/hardware/inventory.ts';
import { decodeEntryPoint, decodeSmbios } from '../../effects/hardware/smbios/decode.ts';
import { shapeProblem } from '../../effects/log/shapes/events.ts';
import { createRandom } from '../../effects/simulated/random.ts';
import { installedBytes, modulesOf, NO_INVENTORY } from '../../machines/hardware/inventory.ts';
import { GIB, KIB, MIB } from '../../machines/memory/address.ts';
import { readSample, sampleRows, testWithSamples } from '../rig/samples.ts';
import { FakeMachine } from './fake-machine.ts';
import { bios, board, slot, slotMap, structure, system, withSmbios } from './smbios-table.ts';

const decoded = (...structures: Uint8Array[]) => readSmbios(withSmbios(structures));
const WHOLE = [bios('1.0'), system('S1'), board('B1'), slot(0, 8 * GIB), slotMap(0, 0, 8 * GIB)];

test('both kinds of entry point lead to the same facts', () => {
  const smbios = decoded(...WHOLE);
  assert.equal(smbios.bios, { vendor: 'Acme', version: '1.0', date: '01/31/2020' });
  assert.equal([smbios.version, smbios.system.serial, smbios.board.product], ['3.2', 'S1', 'B1']);
  assert.equal(smbios.slots, [
    {
      ...{ locator: 'DIMM A1', bank: 'BANK 0', sizeBytes: 8 * GIB, memoryType: 'DDR4' },
      ...{ manufacturer: 'Acme', serial: '00000000', assetTag: '', partNumber: 'P1' },
      ...{ totalBits: 64, dataBits: 64, ranks: 2, ratedMTs: 3200, configuredMTs: 2933 },
      ...{ millivolts: 1200, ranges: [[0, 8 * GIB]], mayInterleave: false },
    },
  ]);
  assert.equal(readSmbios(withSmbios(WHOLE, new FakeMachine(), 2)), { ...smbios, version: '2.4' });
});

test('an entry point with a wrong checksum is not followed', () => {
  for (const major of [2, 3] as const) {
    const machine = withSmbios(WHOLE, new FakeMachine(), major);
    const entry = machine.readMemory(machine.findTable(`smbios${major}`), 32);
    entry[0x17] ^= 1;
    assert.is(decodeEntryPoint(entry), undefined);
  }
  assert.is(readSmbios(new FakeMachine()), undefined);
});

test('the byte order of the UUID follows the version', () => {
  const table = [structure(1, 1, 0x1b, { 8: [0x0f0e0d0c0b0a09080706050403020100n, 16] })];
  assert.is(decoded(...table).system.uuid, '03020100-0504-0706-0809-0a0b0c0d0e0f');
  const old = readSmbios(withSmbios(table, new FakeMachine(), 2));
  assert.is(old.system.uuid, '00010203-0405-0607-0809-0a0b0c0d0e0f');
  assert.is(decoded(system('S1')).system.uuid, '');
});

test('sizes and addresses come in every encoding, and flash is not RAM', () => {
  const { slots, arrays } = decoded(
    structure(16, 0x1000, 0x17, { 5: 3, 6: 6, 7: [0x8000_0000, 4], 15: [4096 * GIB, 8] }),
    structure(19, 0x1300, 0x1f, { 4: [0, 4], 8: [GIB / KIB - 1, 4], 12: [0x1000, 2] }),
    structure(16, 0x1001, 0x0f, { 5: 5 }),
    slot(0, 64 * GIB),
    slot(1, 0),
    structure(17, 3, 0x15, { 12: [0x8200, 2] }),
    structure(17, 4, 0x15, { 12: [0xffff, 2] }),
    structure(17, 5, 0x15, { 4: [0x1001, 2], 12: [16, 2] }),
    structure(20, 6, 0x23, {
      ...{ 4: [0xffff_ffff, 4], 12: [0x1100, 2], 17: 1 },
      ...{ 19: [4096 * GIB, 8], 27: [4160 * GIB - 1, 8] },
    }),
  );
  assert.equal(
    slots.map(({ sizeBytes }) => sizeBytes),
    [64 * GIB, 0, 512 * KIB, null],
  );
  assert.equal([slots[0].ranges, slots[0].mayInterleave], [[[4096 * GIB, 4160 * GIB]], true]);
  assert.equal(arrays, [
    { errorCorrection: 'Multi-bit ECC', maximumBytes: 4096 * GIB, ranges: [[0, GIB]] },
  ]);
});

test('text is printable and short, and a string that is missing is empty', () => {
  const fields = { 4: ' A\x1b[2J\xff ', 5: 'x'.repeat(500), 7: 9 };
  const { manufacturer, product, serial } = decoded(structure(2, 2, 8, fields)).board;
  assert.equal([manufacturer, product.length, serial], ['A [2J', 64, '']);
});

test('a table that is cut short or damaged anywhere gives an event that a replay accepts', () => {
  const table = Buffer.concat(WHOLE);
  const random = createRandom(1);
  for (let round = 0; round < 1000; round++) {
    const damaged = Uint8Array.from(table.subarray(0, round));
    for (let hit = 0; hit < 8; hit++) damaged[random.word() % table.length] = random.word();
    const smbios = decodeSmbios({ major: 3, minor: 0, tableAddress: 0, tableBytes: 0 }, damaged);
    assert.is(shapeProblem({ type: 'inventory.taken', at: 0, ...NO_INVENTORY, smbios }), undefined);
  }
  assert.is(decoded(...Array(2000).fill(slot(0, GIB))).slots.length, 256);
});

testWithSamples('the tables of real machines decode as dmidecode reads them', () => {
  const read = (name: string) => readSample(`smbios/${name}`);
  for (const [file, , version, , ...expected] of sampleRows('smbios/expected.tsv')) {
    const entry = decodeEntryPoint(read(file));
    const smbios = decodeSmbios(entry, read(file).subarray(entry.tableAddress));
    const modules = modulesOf({ ...NO_INVENTORY, smbios });
    const found = [
      ...[smbios.slots.length, modules.length, installedBytes({ ...NO_INVENTORY, smbios }) / MIB],
      ...new Set(modules.map(({ memoryType }) => memoryType)),
      ...new Set(smbios.arrays.map(({ errorCorrection }) => errorCorrection)),
    ];
    assert.equal(found.map(String), expected.slice(0, 5), file);
    assert.ok(version.startsWith(smbios.version), file);
    const text = read(file.replace('.bin', '.dmidecode.txt')).toString();
    assert.match(text, `Product Name: ${smbios.board.product}\n`);
    assert.match(text, `UUID: ${smbios.system.uuid || 'Not Present'}\n`);
  }
});

test.run();
