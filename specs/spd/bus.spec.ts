import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findController } from '../../effects/hardware/smbus/find.ts';
import { readSpd } from '../../effects/hardware/spd/read.ts';
import { readModuleTemperatures } from '../../effects/hardware/spd/temperatures.ts';
import { doubtAbout, surveyOf } from '../../machines/spd/reading.ts';
import { FakeMachine } from '../hardware/fake-machine.ts';
import { Ee1004, Jc42, OldEeprom, Spd5118, UnsafeWrite } from './chips.ts';
import { AMD_KINDS, I801Model, Piix4Model } from './controllers.ts';
import { ddr2, ddr3, ddr4, ddr5 } from './made-modules.ts';

const dump = (slot: number, bytes: Buffer, problem?: string) => ({
  slot,
  hex: bytes.toString('hex').toUpperCase(),
  ...(problem && { problem }),
});

/** Also checks that the controller is left as it was found. */
function read(model, ...firmwareGenerations: string[]) {
  const before = model.settings();
  const reading = readSpd(model.machine, firmwareGenerations);
  assert.equal(model.settings(), before);
  return reading;
}

const intel = (...chips) => new I801Model(chips);
const problemsOf = ({ dumps }) => dumps.map(({ hex, problem }) => [hex.length / 2, problem]);

test('the models refuse the writes that would harm a module', () => {
  const harms = [
    [new OldEeprom(0, ddr3()), { protocol: 'byte', address: 0x36 }],
    [new OldEeprom(0, ddr3()), { protocol: 'byteData', address: 0x50, command: 11, data: 0 }],
    [new Ee1004(0, ddr4()), { protocol: 'byte', address: 0x31 }],
    [new Ee1004(0, ddr4()), { protocol: 'processCall', address: 0x50, command: 11, data: 0 }],
    [new Spd5118(0, ddr5()), { protocol: 'byteData', address: 0x50, command: 12, data: 1 }],
    [new Spd5118(0, ddr5()), { protocol: 'byteData', address: 0x50, command: 0x80, data: 1 }],
  ];
  for (const [chip, transfer] of harms) {
    const controller = findController(intel(chip).machine);
    assert.throws(
      () => controller.use(0, (bus) => [bus.transfer({ ...transfer, direction: 'write' })]),
      (error) => error instanceof UnsafeWrite,
    );
  }
});

test('every controller reads every generation, and leaves it on page 0', () => {
  const kinds = [
    [OldEeprom, ddr2],
    [OldEeprom, ddr3],
    [Ee1004, ddr4],
    [Spd5118, ddr5],
  ];
  for (const [Chip, make] of kinds) {
    const chips = [new Chip(0, make()), new Chip(7, make({ part: 'OTHER' }))];
    const amd = Object.keys(AMD_KINDS).map((kind) => new Piix4Model(kind, [chips]));
    for (const model of [intel(...chips), new I801Model(chips, { writesDisabled: true }), ...amd]) {
      const { controller, ...reading } = read(model);
      assert.equal(
        reading,
        { dumps: chips.map(({ slot, bytes }) => dump(slot, bytes)) },
        controller,
      );
      assert.not.ok(chips.some(({ page }) => page));
    }
  }
});

test('modules on both AMD ports are found, but not twice, and other devices there are ignored', () => {
  const first = [new Ee1004(0, ddr4())];
  const second = [new Ee1004(0, ddr4({ part: 'B' })), new Ee1004(3, Buffer.alloc(512, 0x41))];
  const slotsOf = (...buses) => read(new Piix4Model('Zen', buses)).dumps.map(({ slot }) => slot);
  assert.equal(slotsOf(first, second), [0, 8]);
  assert.equal(slotsOf(first, first), [0]);
});

test('no page is switched while an older EEPROM may listen, whatever SMBIOS says', () => {
  const mixed = intel(new Ee1004(0, ddr4()), new OldEeprom(6, ddr3()));
  assert.equal(problemsOf(read(mixed, 'DDR4')), [
    [256, 'pagingUnsafe'],
    [256, undefined],
  ]);
  for (const generation of ['DDR4', 'DDR5']) {
    assert.equal(read(intel(new OldEeprom(0, ddr3())), generation).dumps, [dump(0, ddr3())]);
  }
});

test('an EEPROM whose damaged bytes resemble DDR4 or a hub is never written to', () => {
  for (const patch of [{ 2: [12] }, { 0: [0x51, 0x18], 11: [0] }, { 0: [0x51, 0x18], 11: [4] }]) {
    for (const firmware of [[], ['DDR3']]) {
      const bytes = ddr3({ patch });
      bytes[126] ^= 1;
      assert.is(read(intel(new OldEeprom(0, bytes)), ...firmware).dumps[0].hex.length, 512);
    }
  }
});

test('DDR4 found on its second page is turned back only when SMBIOS names DDR4', () => {
  const chip = Object.assign(new Ee1004(2, ddr4()), { page: 1 });
  assert.equal([read(intel(chip)).problem, chip.page], ['noAnswer', 1]);
  assert.equal([read(intel(chip), 'DDR4').dumps, chip.page], [[dump(2, ddr4())], 0]);
});

test('DDR4 that pages silently is read, and one that fails at it is reported', () => {
  const outcome = (quirk) => {
    const chip = Object.assign(new Ee1004(0, ddr4()), quirk);
    const reading = read(intel(chip));
    return [...problemsOf(reading)[0], chip.page, reading.pageStuck];
  };
  assert.equal(outcome({ acknowledgesPaging: false }), [512, undefined, 0, undefined]);
  assert.equal(outcome({ obeysPaging: () => false }), [256, 'pagingFailed', 0, undefined]);
  assert.equal(outcome({ diesOnSecondPage: true }), [256, 'readFailed', 0, undefined]);
  assert.equal(outcome({ obeysPaging: (page) => page === 1 }), [512, undefined, 1, true]);
});

test('one DDR4 module that misses a page switch is not hidden by the others', () => {
  const outcome = (quirk) => {
    const chips = [new Ee1004(0, ddr4()), Object.assign(new Ee1004(1, ddr4()), quirk)];
    const { dumps, pageStuck } = read(intel(...chips), 'DDR4');
    return [dumps.length, chips[1].page, pageStuck];
  };
  let returns = 0;
  assert.equal(outcome({ obeysPaging: (page) => page === 1 || returns++ > 0 }), [2, 0, undefined]);
  assert.equal(outcome({ obeysPaging: (page) => page === 1 }), [2, 1, true]);
  assert.equal(outcome({ page: 1 }), [2, 0, undefined]);
});

test('a hub found on page 7 is read, and one that hides its registers needs SMBIOS', () => {
  const hub = Object.assign(new Spd5118(1, ddr5()), { page: 7 });
  assert.equal([read(intel(hub)).dumps, hub.page], [[dump(1, ddr5())], 0]);
  Object.assign(hub, { page: 7, hidesRegisters: true });
  assert.equal([surveyOf(read(intel(hub))).dumps[0].module, hub.page], [undefined, 7]);
  assert.equal([read(intel(hub), 'DDR5').dumps, hub.page], [[dump(1, ddr5())], 0]);
});

test('a hub that stops halfway goes back to page 0, and a total write lock is named', () => {
  const hub = Object.assign(new Spd5118(0, ddr5()), { diesOnPage: 4 });
  assert.equal([problemsOf(read(intel(hub))), hub.page], [[[512, 'readFailed']], 0]);
  const locked = new I801Model([hub], { writesDisabled: true });
  locked.blocksProcessCalls = true;
  assert.equal(problemsOf(read(locked)), [[128, 'writeDisabled']]);
});

test('hangs or collisions at any point leave page 0, and the whole SPD or a doubt', () => {
  for (const chip of [new Ee1004(0, ddr4()), new Spd5118(0, ddr5())]) {
    const healthy = intel(chip);
    const [whole] = read(healthy).dumps;
    const count = healthy.transferCount;
    for (
      let at = 1;
      at <= count;
      at += at < 20 || at > count - 8 || (at > 125 && at < 150) ? 1 : 13
    ) {
      for (const [mishap, times] of [
        ['hang', 1],
        ['collision', 3],
      ] as const) {
        const model = intel(chip);
        model.mishap = (transfer) => (transfer >= at && transfer < at + times ? mishap : undefined);
        const { dumps, problem } = surveyOf(read(model));
        assert.is(chip.page, 0, `${mishap} at ${at}`);
        const isDoubted = times > 1 && (problem || doubtAbout(dumps[0]));
        assert.ok(isDoubted || dumps[0].hex === whole.hex, `${mishap} at ${at}`);
      }
    }
  }
});

test('a bus that is absent, off, empty, dead or held gives its reason after a bounded wait', () => {
  assert.is(readSpd(new FakeMachine(), []).problem, 'noController');
  const cases = [
    ['noAnswer', intel(new OldEeprom(0, Buffer.alloc(256)))],
    ['controllerOff', intel(), (model) => model.config.writeUInt16LE(1, 0x20)],
    ['controllerOff', new Piix4Model('Zen', []), (model) => model.pm.fill(0, 0, 1)],
    ['busFailed', intel(), (model) => Object.assign(model, { mishap: () => 'hang' })],
    ['busBusy', intel(), (model) => Object.assign(model, { busyReads: Infinity })],
    [
      'busBusy',
      new Piix4Model('Zen', []),
      (model) => Object.assign(model, { othersHoldSemaphore: true }),
    ],
  ];
  for (const [problem, model, spoil] of cases) {
    spoil?.(model);
    assert.is(read(model).problem, problem);
    assert.ok(model.machine.stalledMicroseconds < 400_000);
  }
});

test('a lock and a flag that earlier software left set do not keep an idle bus unread', () => {
  const model = intel(new OldEeprom(0, ddr3()));
  model.ports[0] = 0xc0;
  assert.equal(readSpd(model.machine, []).dumps, [dump(0, ddr3())]);
});

test('hubs and JC42 sensors give their temperatures, unless absent or switched off', () => {
  const temperatures = (...chips) => {
    const model = intel(...chips);
    const readings = readModuleTemperatures(model.machine, surveyOf(read(model)));
    return readings.map(({ sensor, celsius }) => `${sensor} ${celsius}`);
  };
  const hubs = [{ 49: 0x54, 50: 2 }, { 49: 0xf0, 50: 0x1f }, { 5: 1 }, { 26: 1 }].map(
    (set, slot) => {
      const hub = new Spd5118(slot, ddr5());
      Object.assign(hub.registers, set);
      return hub;
    },
  );
  assert.equal(temperatures(...hubs), ['DIMM0 37.25', 'DIMM1 -1']);
  const modules = [ddr4(), ddr4(), ddr4({ patch: { 14: [0] } })].map(
    (bytes, slot) => new Ee1004(slot, bytes),
  );
  assert.equal(temperatures(...modules, new Jc42(1, 0xc558), new Jc42(2, 0x200)), ['DIMM1 85.5']);
});

test.run();
