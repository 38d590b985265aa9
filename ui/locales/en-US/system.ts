/** The wording of the system information. */
export const system = {
  cpu: 'Processor',
  name: 'Name',
  clock: 'Clock',
  megahertz: '{number} MHz',
  cores: 'Cores',
  threads: 'Logical CPUs',
  instructions: 'Vector instructions',
  memory: 'Memory',
  listed: 'Listed by the firmware',
  free: 'Free to test',
  own: 'Used by Rowcall',
  firmware: 'Firmware',
  vendor: 'Vendor',
  uefi: 'UEFI version',
};
