import { execFileSync } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseSubnet } from '../../effects/pxe/subnet.ts';
import { toolEnvironment } from '../../native/build/tools.ts';
import { rowcall } from '../rig/replayed.ts';
import { scratchFolder } from '../rig/scratch.ts';

const read = (...parts: string[]) => readFileSync(join(...parts), 'utf8');

test('a root holds both programs, only its uploads are writable, and the servers take its settings', () => {
  const root = join(scratchFolder(), `it's "$(echo x)"`);
  const umask = process.umask(0o077);
  const { status, stderr } = rowcall('pxe', root, '--server', '10.9.0.1/22', '--interface', 'eno2');
  process.umask(umask);
  assert.is(status, 0, stderr);
  assert.match(stderr, 'splits a path at blanks');
  const modes = ['.', 'uploads', 'BOOTX64.EFI', 'BOOTIA32.EFI', 'mt86.cfg', 'LICENSES.txt'].map(
    (name) => (statSync(join(root, name)).mode & 0o7777).toString(8),
  );
  assert.equal(modes, ['755', '1777', '644', '644', '644', '644']);

  for (const name of ['dnsmasq.conf', 'dnsmasq-proxy.conf']) {
    const args = ['--test', '-C', join(root, 'servers', name)];
    execFileSync('dnsmasq', args, { env: toolEnvironment, stdio: 'pipe' });
  }
  assert.match(read(root, 'servers/dnsmasq.conf'), 'dhcp-range=10.9.0.2,10.9.3.254,255.255.252.0,');
  assert.match(read(root, 'servers/dhcpd.conf'), /00:06 \{\s+filename "BOOTIA32.EFI"/);
  const script = '. "$0"; printf %s "$TFTP_DIRECTORY"';
  assert.is(String(execFileSync('sh', ['-c', script, join(root, 'servers/tftpd-hpa')])), root);
});

test('a second run renews what nobody edited, and keeps the rest', () => {
  const root = scratchFolder();
  rowcall('pxe', root, '--server', '10.9.0.1');
  for (const name of ['mt86.cfg', 'blacklist.cfg', 'servers/dhcpd.conf', 'BOOTX64.EFI']) {
    appendFileSync(join(root, name), '# mine\n');
  }
  assert.is(rowcall('pxe', root).status, 0);
  assert.match(read(root, 'servers/dnsmasq.conf'), '10.9.0.1');
  assert.not(existsSync(join(root, 'mt86.cfg.new')));
  assert.not(read(root, 'BOOTX64.EFI').endsWith('# mine\n'));

  const config = join(scratchFolder(), 'other.cfg');
  writeFileSync(config, 'NUMPASS=9\n');
  const { stderr } = rowcall('pxe', root, '--server', '10.7.0.1', '--config', config);
  for (const name of ['mt86.cfg', 'blacklist.cfg', 'servers/dhcpd.conf']) {
    assert.match(read(root, name), /# mine\n$/);
  }
  assert.match(stderr, 'mt86.cfg.new');
  assert.is(read(root, 'mt86.cfg.new'), 'NUMPASS=9\n');
  assert.match(read(root, 'servers/dhcpd.conf.new'), 'next-server 10.7.0.1;');
  assert.match(read(root, 'servers/dnsmasq.conf'), '10.7.0.1');
});

test('a range lies in the subnet, and leaves the server out', () => {
  const { first, last } = parseSubnet('192.168.1.250');
  assert.equal([first, last], ['192.168.1.1', '192.168.1.249']);
  assert.throws(() => parseSubnet('10.0.0.1\nport=53'), /IPv4 address/);
  assert.throws(() => parseSubnet('10.0.0.0/24'), /server must lie in/);
  assert.throws(() => parseSubnet('10.0.0.1', '10.0.1.5-10.0.1.9'), /range must lie in/);
  assert.throws(() => parseSubnet('10.0.0.7', '10.0.0.5-10.0.0.9'), /holds the server/);
  assert.throws(() => parseSubnet('10.0.0.1', '10.0.0.9-10.0.0.5'), /rising/);
});

test.run();
