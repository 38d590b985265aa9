import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readStickFiles } from '../../effects/image/read-stick.ts';
import { withGuest } from '../rig/boot.ts';
import { eventsOf } from '../rig/replayed.ts';

test('the shipped binary measures, saves, lists, graphs and exports', async () => {
  const options = { config: 'SKIPSPLASH=1\r\nEXITMODE=1\r\n', limitSeconds: 90 };
  const { outcome, files } = await withGuest(options, async (guest) => {
    const use = async (keys: string, answer: string) => {
      const from = guest.log.length;
      await guest.press(...keys.split(' '));
      await guest.waitForLog(new RegExp(`^.{${from}}.*${answer}`, 's'));
    };
    await guest.waitForSerial('Main menu');
    await use('b s', '"file.saved"');
    await use('esc down down ret down ret down ret s', '"file.saved"');
    await use('esc r', '"benchmark.listed"');
    await use('down ret down ret g p', '"file.saved"');
    await use('h', '"file.saved"');
    await guest.press('esc', 'esc', 'esc', 'x');
    const outcome = await guest.finish();
    return { outcome, files: readStickFiles(guest.stickPath, 'Benchmark') };
  });
  const ofType = (type: string) => files.filter(({ name }) => name.endsWith(type));

  const { speeds } = eventsOf(outcome.log, 'system.probed')[0].system;
  assert.equal(
    speeds.caches.map(({ level }) => level),
    [1, 2, 3],
  );
  assert.ok(speeds.caches.every(({ bytesPerSecond }) => bytesPerSecond > 0));
  assert.ok(speeds.memoryBytesPerSecond > 0 && speeds.latencyNs > 0);

  const results = ofType('.json').map(({ bytes }) => JSON.parse(bytes.toString()));
  assert.equal(
    results.map(({ method, access, widthBits }) => [method, access, widthBits]),
    [
      ['blockSize', 'read', 64],
      ['stepSize', 'write', 8],
    ],
  );
  assert.equal(
    results.flatMap(({ points }) => points),
    eventsOf(outcome.log, 'benchmark.measured').map((each) => [
      each.sizeBytes,
      each.bytesPerSecond,
    ]),
  );
  assert.is(eventsOf(outcome.log, 'benchmark.listed')[0].saved.length, 2);
  assert.is(
    ofType('.html')[0]
      .bytes.toString('utf16le')
      .match(/<polyline/g)?.length,
    2,
  );
  assert.is(ofType('.png')[0].bytes.toString('latin1', 1, 4), 'PNG');
});

test.run();
