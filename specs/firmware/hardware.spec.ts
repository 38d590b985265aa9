import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MIB } from '../../machines/memory/address.ts';
import { X64 } from '../../native/build/architecture.ts';
import { bundleForFirmware } from '../../native/build/bundles.ts';
import { buildBootFile } from '../../native/build/firmware.ts';
import { bootToEnd } from '../rig/boot.ts';
import { limitedTo, SMALL_RANGE, UNATTENDED } from '../rig/configs.ts';
import { eventsOf, verifiedRun } from '../rig/replayed.ts';

const UUID = '00112233-4455-6677-8899-aabbccddeeff';

test("the firmware's SMBIOS tables reach the log, the report and its name", async () => {
  const outcome = await bootToEnd({
    memoryMiB: 256,
    extraArguments: [
      `type=1,manufacturer=Acme,product=Box,serial=S1,uuid=${UUID}`,
      'type=2,manufacturer=Acme,product=B1,serial=../S 2',
      'type=17,loc_pfx=Slot,part=P1,speed=3200',
    ].flatMap((fields) => ['-smbios', fields]),
    config: { ...UNATTENDED, ...limitedTo(SMALL_RANGE), TSTLIST: [2], REPORTPREFIX: 'BASEBOARDSN' },
  });
  assert.is(verifiedRun(outcome).verdict, 'PASS');
  const [{ smbios }] = eventsOf(outcome.log, 'inventory.taken');
  assert.equal([smbios.system.uuid, smbios.board.product], [UUID, 'B1']);
  assert.equal(
    smbios.slots.map((slot) => [slot.locator, slot.sizeBytes, slot.partNumber, slot.ratedMTs]),
    [['Slot 0', 256 * MIB, 'P1', 3200]],
  );
  assert.match(outcome.log, /Report saved: S_2-MemTest86-Report-\d{8}-\d{6}\.html/);
  assert.not.match(outcome.log, 'Warning: The modules');
});

test('ports, PCI and MSRs answer on each CPU, and a fault is only a refusal', async () => {
  const script = await bundleForFirmware('specs/hardware/register-probe.ts');
  const programFiles = { 'BOOTX64.EFI': await buildBootFile(X64, script) };
  const { files } = await bootToEnd({ programFiles, limitSeconds: 90 });
  const writes = { takesBadWrite: false, takesGoodWrite: true, readBack: '12345678' };
  assert.equal(JSON.parse(readFileSync(files['answers.json'], 'utf8')), {
    answersBeforeStart: false,
    processors: [0, 1].map((apicId) => ({ apicId, ...writes, isBootCpu: apicId === 0 })),
    answersAfterStop: false,
    smbusDevice: 0x2930,
    absentDevice: 0xffff_ffff,
    clockBattery: 0x80,
    timerVendor: 0x8086,
    acpiSignature: 'RSD PTR ',
    readsUnmapped: false,
  });
});

test.run();
