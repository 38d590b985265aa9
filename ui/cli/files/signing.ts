import { spawnSync } from 'node:child_process';
import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { MIB } from '../../../machines/memory/address.ts';
import { InputError, UsageError } from '../command.ts';
import { namingFile, readAtMost } from './errors.ts';

const readCredential = (path: string): Buffer =>
  Buffer.from(namingFile(path, () => readAtMost(path, MIB)));

function readCertificate(path: string): X509Certificate {
  const bytes = readCredential(path);
  try {
    return new X509Certificate(bytes);
  } catch {
    throw new InputError(`${path} is not an X.509 certificate, in PEM or DER`);
  }
}

/** Undefined for a key with a passphrase, which only sbsign asks for. */
function readKey(path: string): KeyObject | undefined {
  const bytes = readCredential(path);
  if (bytes.includes('ENCRYPTED')) return undefined;
  try {
    return createPrivateKey(bytes);
  } catch {
    throw new InputError(`${path} is not a private key in PEM`);
  }
}

/** sbsign would sign with a key that no firmware takes, and explains its failures poorly. */
function checkedCertificate(keyPath: string, certificatePath: string): X509Certificate {
  const key = readKey(keyPath);
  const certificate = readCertificate(certificatePath);
  if (certificate.publicKey.asymmetricKeyType !== 'rsa') {
    throw new InputError(`${certificatePath} is not for an RSA key, which Secure Boot needs`);
  }
  if (key && !certificate.checkPrivateKey(key)) {
    throw new InputError(`${keyPath} is not the key of ${certificatePath}`);
  }
  return certificate;
}

function signProgram(program: Uint8Array, keyPath: string, certificate: string): Uint8Array {
  const cwd = mkdtempSync(join(tmpdir(), 'rowcall-'));
  try {
    writeFileSync(join(cwd, 'unsigned'), program);
    writeFileSync(join(cwd, 'certificate'), certificate);
    const args = ['--key', resolve(keyPath), '--cert', 'certificate', '--output', 'signed'];
    const { error, status, stderr } = spawnSync('sbsign', [...args, 'unsigned'], {
      cwd,
      stdio: ['inherit', 'ignore', 'pipe'],
      encoding: 'utf8',
    });
    if (error) {
      throw new InputError(
        "signing needs sbsign: on Debian, run 'sudo apt-get install sbsigntool'",
      );
    }
    if (status !== 0) {
      const said = stderr.trim().replaceAll('\n', '; ');
      throw new InputError(`sbsign cannot sign with ${keyPath} (a wrong passphrase?): ${said}`);
    }
    return readFileSync(join(cwd, 'signed'));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

type Files = Record<string, Uint8Array>;

/** Puts a signature on each program, or leaves the files as they are if neither path is given. */
export function signerOf(keyPath?: string, certificatePath?: string): (files: Files) => Files {
  if (keyPath === undefined && certificatePath === undefined) return (files) => files;
  if (!keyPath || !certificatePath) {
    throw new UsageError('signing needs both --sign-key FILE and --sign-cert FILE');
  }
  return (files) => {
    const certificate = checkedCertificate(keyPath, certificatePath).toString();
    return Object.fromEntries(
      Object.entries(files).map(([name, bytes]) => [
        name,
        /^BOOT\w+\.EFI$/.test(name) ? signProgram(bytes, keyPath, certificate) : bytes,
      ]),
    );
  };
}
