import { execFileSync } from 'node:child_process';
import { createPrivateKey } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './scratch.ts';

/** The public test key of Debian's `ovmf`, which its `snakeoil` firmware trusts. */
export const TEST_KEY = {
  lockedKey: '/usr/share/ovmf/PkKek-1-snakeoil.key',
  passphrase: 'snakeoil',
  certificate: '/usr/share/ovmf/PkKek-1-snakeoil.pem',
};

/** The path of a copy without the passphrase. */
export function unlockTestKey(): string {
  const path = join(scratchFolder(), 'test.key');
  const { lockedKey, passphrase } = TEST_KEY;
  const key = createPrivateKey({ key: readFileSync(lockedKey), passphrase });
  writeFileSync(path, key.export({ type: 'pkcs8', format: 'pem' }));
  return path;
}

/** A new key of an algorithm as `openssl req -newkey` names it, and its certificate. */
export function newKey(algorithm: string): { key: string; certificate: string } {
  const folder = scratchFolder();
  const [key, certificate] = [join(folder, 'new.key'), join(folder, 'new.crt')];
  const request = ['req', '-x509', '-newkey', algorithm, '-nodes', '-subj', '/CN=Spec'];
  execFileSync('openssl', [...request, '-keyout', key, '-out', certificate], { stdio: 'ignore' });
  return { key, certificate };
}
