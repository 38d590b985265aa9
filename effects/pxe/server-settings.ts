import { UPLOAD_FOLDER } from '../network/uploads.ts';
import type { Subnet } from './subnet.ts';

export const SETTINGS_FOLDER = 'servers';

export interface Site {
  /** The TFTP root, as an absolute path. */
  readonly root: string;
  readonly subnet: Subnet;
  readonly interfaceName?: string;
}

/** By DHCP option 93. Firmware for x86-64 calls itself 7 or 9. */
const BOOT_FILES = [
  { architecture: 6, name: 'BOOTIA32.EFI' },
  { architecture: 7, name: 'BOOTX64.EFI' },
  { architecture: 9, name: 'BOOTX64.EFI' },
];

const LEASE_SECONDS = 7 * 24 * 60 * 60;
const LEASE_REASON = '# A week, since a machine under test may never renew its lease.';

const quoteForShell = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

const dnsmasqBasics = ({ interfaceName }: Site) => [
  "# dnsmasq's own TFTP server takes no uploads, so tftpd-hpa serves the files.",
  '',
  '# No DNS. Remove this line where dnsmasq also resolves names.',
  'port=0',
  ...(interfaceName ? [`interface=${interfaceName}`, 'bind-interfaces'] : []),
  '',
];

function dnsmasq(site: Site): string[] {
  const { server, first, last, netmask } = site.subnet;
  return [
    '# dnsmasq as the only DHCP server of a network.',
    ...dnsmasqBasics(site),
    LEASE_REASON,
    `dhcp-range=${first},${last},${netmask},${LEASE_SECONDS}`,
    '# Some firmware reads the boot file from its fixed field alone.',
    'dhcp-no-override',
    ...BOOT_FILES.flatMap(({ architecture, name }) => [
      `dhcp-match=set:rowcall${architecture},option:client-arch,${architecture}`,
      `dhcp-boot=tag:rowcall${architecture},${name},,${server}`,
    ]),
  ];
}

function dnsmasqProxy(site: Site): string[] {
  const { server, network, netmask } = site.subnet;
  return [
    '# dnsmasq as proxy DHCP: it names the boot file, and another server leases the addresses.',
    ...dnsmasqBasics(site),
    `dhcp-range=${network},proxy,${netmask}`,
    'dhcp-no-override',
    ...BOOT_FILES.map(
      ({ architecture, name }) => `pxe-service=${architecture},"Rowcall",${name},${server}`,
    ),
  ];
}

const dhcpd = ({ subnet: { server, network, netmask, first, last } }: Site) => [
  '# ISC dhcpd as the only DHCP server of a network.',
  '',
  'option client-architecture code 93 = unsigned integer 16;',
  '',
  `subnet ${network} netmask ${netmask} {`,
  '  authoritative;',
  `  range ${first} ${last};`,
  `  ${LEASE_REASON}`,
  `  default-lease-time ${LEASE_SECONDS};`,
  `  max-lease-time ${LEASE_SECONDS};`,
  `  next-server ${server};`,
  ...BOOT_FILES.flatMap(({ architecture, name }) => [
    `  if option client-architecture = 00:0${architecture} {`,
    `    filename "${name}";`,
    '  }',
  ]),
  '}',
];

const tftpd = ({ root, subnet }: Site) => [
  '# tftpd-hpa: a replacement for /etc/default/tftpd-hpa.',
  '',
  "TFTP_USERNAME='tftp'",
  `TFTP_DIRECTORY=${quoteForShell(root)}`,
  `TFTP_ADDRESS='${subnet.server}:69'`,
  `TFTP_OPTIONS=${quoteForShell(`--ipv4 --secure --create --map-file ${root}/${SETTINGS_FOLDER}/tftpd.rules`)}`,
];

const tftpdRules = () => [
  "# tftpd-hpa's rules for file names.",
  '',
  '# Some firmware writes paths with backslashes.',
  'rg \\\\ /',
  `# Take uploads into ${UPLOAD_FOLDER}/ alone.`,
  `eP ^/?${UPLOAD_FOLDER}/[A-Za-z0-9_-][A-Za-z0-9._-]*$`,
  'aP .*',
  "# Hand out neither the machines' results nor these settings.",
  `aG (^|/)(${UPLOAD_FOLDER}|${SETTINGS_FOLDER})/`,
];

/** The text of each file of the settings folder. */
export function serverSettings(site: Site): Record<string, string> {
  const files = {
    'dnsmasq.conf': dnsmasq(site),
    'dnsmasq-proxy.conf': dnsmasqProxy(site),
    'dhcpd.conf': dhcpd(site),
    'tftpd-hpa': tftpd(site),
    'tftpd.rules': tftpdRules(),
  };
  return Object.fromEntries(
    Object.entries(files).map(([name, lines]) => [name, `${lines.join('\n')}\n`]),
  );
}
