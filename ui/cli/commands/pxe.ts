import { join, resolve } from 'node:path';
import { BLACKLIST_NAME } from '../../../effects/config/blacklist.ts';
import { CONFIG_NAME } from '../../../effects/config/load.ts';
import { parseConfig } from '../../../effects/config/parse.ts';
import { configTemplate } from '../../../effects/config/template.ts';
import { UPLOAD_FOLDER } from '../../../effects/network/uploads.ts';
import {
  isUnedited,
  layOutRoot,
  type Outcome,
  type RootFile,
  stamp,
} from '../../../effects/pxe/root.ts';
import {
  SETTINGS_FOLDER,
  type Site,
  serverSettings,
} from '../../../effects/pxe/server-settings.ts';
import { parseSubnet, type Subnet } from '../../../effects/pxe/subnet.ts';
import { type Command, exitCodes, InputError, parseArguments, UsageError } from '../command.ts';
import { signerOf } from '../files/signing.ts';
import { licenceFiles, stickContents } from '../files/stick-contents.ts';
import { readUserConfig } from '../files/user-config.ts';
import { print, printWarning } from '../terminal.ts';

/** Never one of this machine's own: a second DHCP server would upset the network that it is on. */
const EXAMPLE_SERVER = '192.168.86.1/24';

export const pxe: Command = {
  usage:
    'DIR [--server ADDRESS[/PREFIX]] [--range FIRST-LAST] [--interface NAME] [--config FILE] [--sign-key FILE --sign-cert FILE]',
  summary: 'Lay out a TFTP root, with settings for dnsmasq, ISC dhcpd and tftpd-hpa.',
  options: {
    '--server ADDRESS[/PREFIX]': `this machine's address on the boot network (${EXAMPLE_SERVER})`,
    '--range FIRST-LAST': 'the addresses to lease; otherwise the larger side of the server',
    '--interface NAME': 'the only interface on which dnsmasq listens',
    '--config FILE': "the machines' mt86.cfg; otherwise a template that explains every setting",
    '--sign-key FILE, --sign-cert FILE': "sign the programs, as 'rowcall image' does",
  },
  run(args) {
    const text = { type: 'string' } as const;
    const options = { server: text, range: text, interface: text, config: text };
    const signing = { 'sign-key': text, 'sign-cert': text };
    const { values, operands } = parseArguments(args, { ...options, ...signing }, ['DIR']);
    const { server, range, interface: interfaceName, config } = values;
    if (operands[0] === '') throw new UsageError('DIR is empty');
    if (server === undefined && (range ?? interfaceName) !== undefined) {
      throw new UsageError('--range and --interface need --server');
    }
    if (interfaceName !== undefined && !/^[\w.:-]{1,15}$/.test(interfaceName)) {
      throw new InputError(`'${interfaceName}' is not the name of an interface`);
    }
    const root = resolve(operands[0]);
    const site = { root, subnet: subnetOf(server ?? EXAMPLE_SERVER, range), interfaceName };
    const files = [
      ...bootFiles(config, values['sign-key'], values['sign-cert']),
      ...settingsFiles(site, server !== undefined),
    ];
    tell(root, layOutRoot(root, files), server !== undefined);
    return exitCodes.fine;
  },
};

function subnetOf(server: string, range?: string): Subnet {
  try {
    return parseSubnet(server, range);
  } catch (error) {
    throw error instanceof RangeError ? new InputError(error.message) : error;
  }
}

function bootFiles(configPath?: string, key?: string, certificate?: string): RootFile[] {
  const sign = signerOf(key, certificate);
  const template = Buffer.from(configTemplate());
  const config = configPath === undefined ? template : readUserConfig(configPath);
  const given = [CONFIG_NAME, parseConfig(config).settings.TESTCFGFILE];
  const files = { ...sign(stickContents(config, configPath)), ...licenceFiles() };
  return Object.entries(files).map(([name, bytes]) => ({
    name,
    bytes,
    meeting(existing) {
      if (name === BLACKLIST_NAME) return 'keep';
      if (!given.includes(name) || existing.equals(template)) return 'replace';
      return configPath === undefined ? 'keep' : 'offer';
    },
  }));
}

const settingsFiles = (site: Site, hasServer: boolean): RootFile[] =>
  Object.entries(serverSettings(site)).map(([name, text]) => ({
    name: `${SETTINGS_FOLDER}/${name}`,
    bytes: Buffer.from(stamp(text)),
    meeting(existing) {
      if (!hasServer) return 'keep';
      return isUnedited(existing.toString()) ? 'replace' : 'offer';
    },
  }));

function tell(root: string, outcomes: Map<string, Outcome>, hasServer: boolean): void {
  print(`The TFTP root is ${root}`);
  for (const [name, outcome] of outcomes) {
    print(`  ${outcome === 'written' ? 'wrote' : 'kept '} ${name}`);
    if (outcome === 'offered') {
      printWarning(`${join(root, name)} is yours, and stays. The new one is ${name}.new`);
    }
  }
  print(
    `Machines upload into ${UPLOAD_FOLDER}/, which 'rowcall fleet' shows. To serve them, install`,
    `  ${SETTINGS_FOLDER}/tftpd-hpa as /etc/default/tftpd-hpa, and one of`,
    `  ${SETTINGS_FOLDER}/dnsmasq-proxy.conf in /etc/dnsmasq.d, on a network that has a DHCP server`,
    `  ${SETTINGS_FOLDER}/dnsmasq.conf in /etc/dnsmasq.d, on one that has none`,
    `  ${SETTINGS_FOLDER}/dhcpd.conf as /etc/dhcp/dhcpd.conf, likewise;`,
    '    on Debian, also set INTERFACESv4 in /etc/default/isc-dhcp-server',
  );
  if (!hasServer && outcomes.get(`${SETTINGS_FOLDER}/dnsmasq.conf`) === 'written') {
    printWarning(`the settings are for a server at ${EXAMPLE_SERVER}: give yours with --server`);
  }
  if (/[\s*?[]/.test(root)) {
    printWarning(
      "tftpd-hpa's service splits a path at blanks and expands * ? [ in it: choose a plainer DIR",
    );
  }
}
