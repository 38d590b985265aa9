import manifest from '../../package.json' with { type: 'json' };

/** Raised with each fix of a hole in Secure Boot, so that shim can refuse all earlier builds. */
const GENERATION = 1;

/** shim refuses an empty field, and Rowcall has no home page: this is its FILE_GUID. */
const IDENTITY = 'urn:uuid:b3a94e17-2c6d-4f80-a5d1-7e08c94b3d62';

/** The rows are: component, generation, vendor, package, version, address. */
export const SBAT_SECTION = [
  'sbat,1,SBAT Version,sbat,1,https://github.com/rhboot/shim/blob/main/SBAT.md\n',
  `rowcall,${GENERATION},Rowcall,${manifest.name},${manifest.version},${IDENTITY}\n`,
].join('');
