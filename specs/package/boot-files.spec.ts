import { execFileSync, spawnSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readStickFile } from '../../effects/image/read-stick.ts';
import { paths } from '../../native/build/step.ts';
import manifest from '../../package.json' with { type: 'json' };
import { requireBuiltFile } from '../../ui/cli/dist.ts';
import { scratchFolder } from '../rig/scratch.ts';
import { newKey, TEST_KEY, unlockTestKey } from '../rig/signing.ts';

const MACHINES = { 'BOOTX64.EFI': 0x8664, 'BOOTIA32.EFI': 0x14c };
const NX_COMPATIBLE = 0x100;
const EFI_APPLICATION = 10;

function parsePe(file: Buffer) {
  const header = file.readUInt32LE(0x3c) + 4;
  const optional = header + 20;
  const table = optional + file.readUInt16LE(header + 16);
  const sections = Array.from({ length: file.readUInt16LE(header + 2) }, (_, index) => {
    const row = file.subarray(table + 40 * index);
    return {
      name: row.toString('latin1', 0, 8).replaceAll('\0', ''),
      sizeBytes: row.readUInt32LE(8),
      address: row.readUInt32LE(12),
      storedBytes: row.readUInt32LE(16),
      offset: row.readUInt32LE(20),
      executable: (row[39] & 0x20) !== 0,
      writable: (row[39] & 0x80) !== 0,
    };
  });
  return {
    machine: file.readUInt16LE(header),
    timeStamp: file.readUInt32LE(header + 4),
    alignmentBytes: file.readUInt32LE(optional + 32),
    headerBytes: file.readUInt32LE(optional + 60),
    subsystem: file.readUInt16LE(optional + 68),
    flags: file.readUInt16LE(optional + 70),
    sections,
  };
}

for (const [name, machine] of Object.entries(MACHINES)) {
  const file = readFileSync(requireBuiltFile(name));
  const pe = parsePe(file);

  test(`${name} has the NX flag, and sections on pages of their own with no W+X`, () => {
    assert.equal([pe.machine, pe.subsystem, pe.alignmentBytes], [machine, EFI_APPLICATION, 4096]);
    assert.ok(pe.flags & NX_COMPATIBLE);
    assert.ok(pe.sections.some(({ executable }) => executable));
    for (const section of pe.sections) {
      assert.is(section.address % 4096, 0, section.name);
      assert.not(section.writable && section.executable, section.name);
    }
  });

  test(`${name} has no byte outside its sections for a signature to miss, no time and no path`, () => {
    let end = pe.headerBytes;
    for (const section of pe.sections.filter(({ storedBytes }) => storedBytes > 0)) {
      assert.is(section.offset, end, section.name);
      end += section.storedBytes;
    }
    assert.equal([end, pe.timeStamp, file.includes(paths.root)], [file.length, 0, false]);
  });

  test(`${name} has an SBAT section as shim reads it`, () => {
    const [sbat, ...others] = pe.sections.filter((section) => section.name === '.sbat');
    assert.equal([others, sbat.writable, sbat.storedBytes >= sbat.sizeBytes], [[], false, true]);
    const text = file.toString('latin1', sbat.offset, sbat.offset + sbat.sizeBytes);
    assert.match(text, /^sbat,1,SBAT Version,sbat,1,[!-~]+\n([\w.-]+,[1-9]\d*(,[^,\n]+){4}\n)+$/);
    assert.match(text, `\nrowcall,1,Rowcall,rowcall,${manifest.version},`);
  });
}

function signImage(key: string, certificate: string, options = {}, image = 'a.img') {
  const cwd = scratchFolder();
  const args = ['image', '-o', image, '--sign-key', key, '--sign-cert', certificate];
  // In a session of its own, sbsign has no terminal on which to ask for a passphrase.
  const settings = { cwd, encoding: 'utf8', detached: true, ...options } as const;
  const result = spawnSync(process.execPath, [requireBuiltFile('rowcall.js'), ...args], settings);
  return { ...result, cwd, image: resolve(cwd, image) };
}

const key = unlockTestKey();

test('both programs of a signed image verify, also from a certificate in DER', () => {
  const der = join(scratchFolder(), 'test.cer');
  writeFileSync(der, new X509Certificate(readFileSync(TEST_KEY.certificate)).raw);
  const { status, stderr, cwd, image } = signImage(key, der);
  assert.is(status, 0, stderr);
  for (const name of Object.keys(MACHINES)) {
    writeFileSync(join(cwd, name), readStickFile(image, name));
    execFileSync('sbverify', ['--cert', TEST_KEY.certificate, name], { cwd });
  }
});

test('what cannot sign is refused in one line, and no image is written', () => {
  const { certificate, lockedKey } = TEST_KEY;
  const edwards = newKey('ed25519');
  const keyText = readFileSync(key, 'utf8');
  for (const [complaint, ...args] of [
    ['needs both', key, ''],
    ['absent.key: no such file', 'absent.key', certificate],
    ['is not a private key', certificate, certificate],
    ['is not an X.509 certificate', key, key],
    ['is not the key of', edwards.key, certificate],
    ['is not for an RSA key', edwards.key, edwards.certificate],
    ['a wrong passphrase', lockedKey, certificate, { input: 'not this one\n' }],
    ['install sbsigntool', key, certificate, { env: { PATH: scratchFolder() } }],
    ['is the key', key, certificate, {}, key],
  ]) {
    const { status, stderr, image } = signImage(...args);
    assert.match(stderr, /^rowcall: .*\n$/);
    assert.match(stderr, complaint);
    assert.equal([status, existsSync(image)], [2, image === key]);
  }
  assert.is(readFileSync(key, 'utf8'), keyText);
});

test.run();
