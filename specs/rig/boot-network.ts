/** A network of the spec's own, with real servers set up from what `rowcall pxe` wrote. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { toolEnvironment } from '../../native/build/tools.ts';
import { scratchFolder } from './scratch.ts';

export const SERVER = '192.0.2.1/24';
const TAP = 'tap0';
const BRIDGE = 'br0';
const INSIDE = 'ROWCALL_SPEC_NAMESPACE';

/** Runs the spec again inside a new network namespace. Returns only there. */
export function enterNamespace(): void {
  if (!process.env[INSIDE]) {
    // tftpd-hpa changes its user and groups, so root alone is not enough in a user namespace.
    const flags = process.getuid?.() === 0 ? ['-n'] : ['-rn', '--map-auto'];
    const command = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
    // The inner spec must not outlive an outer one that is stopped.
    const { status } = spawnSync('unshare', [...flags, 'setpriv', '--pdeathsig=TERM', ...command], {
      stdio: 'inherit',
      env: { ...toolEnvironment, [INSIDE]: '1' },
    });
    process.exit(status ?? 1);
  }
  if (Object.keys(networkInterfaces()).length > 0) throw new Error('This namespace is in use');
  const commands = [
    'link set lo up',
    `link add ${BRIDGE} type bridge`,
    `address add ${SERVER} dev ${BRIDGE}`,
    `tuntap add ${TAP} mode tap`,
    `link set ${TAP} master ${BRIDGE} up`,
    `link set ${BRIDGE} up`,
  ];
  execFileSync('ip', ['-batch', '-'], { input: commands.join('\n') });
}

export const networkCard = (mac: string): string[] => [
  ...['-netdev', `tap,id=lan,ifname=${TAP},script=no,downscript=no`],
  ...['-device', `virtio-net-pci,netdev=lan,mac=${mac},romfile=,bootindex=0`],
];

export interface Server {
  /** Silent, as against gone: it keeps its port and answers nothing. */
  freeze(): void;
  stop(): Promise<unknown>;
}

function serve(program: string, args: string[]): Server {
  const child = spawn(program, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  const ended = once(child, 'exit');
  process.on('exit', () => child.kill('SIGKILL'));
  return {
    freeze: () => void child.kill('SIGSTOP'),
    stop() {
      child.kill('SIGKILL');
      return ended;
    },
  };
}

export const startDhcp = (root: string): Server =>
  serve('dnsmasq', [
    '--no-daemon',
    '--log-facility=/dev/null',
    '--quiet-dhcp',
    `--conf-file=${join(root, 'servers/dnsmasq.conf')}`,
    `--dhcp-leasefile=${join(scratchFolder(), 'leases')}`,
  ]);

export const startTftp = (root: string): Server =>
  serve('sh', [
    '-c',
    '. "$0"; exec in.tftpd --foreground --user $TFTP_USERNAME --address $TFTP_ADDRESS $TFTP_OPTIONS "$TFTP_DIRECTORY"',
    join(root, 'servers/tftpd-hpa'),
  ]);
