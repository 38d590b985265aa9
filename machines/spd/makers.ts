import { hexDigits } from '../memory/address.ts';

/** Makers of modules and chips, by JEP106 bank (from 1) and ID without its parity bit. */
const MAKERS: Readonly<Record<number, Readonly<Record<number, string>>>> = {
  1: {
    9: 'Intel',
    24: 'Toshiba',
    44: 'Micron Technology',
    45: 'SK Hynix (former Hyundai Electronics)',
    65: 'Infineon',
    78: 'Samsung',
    90: 'Winbond',
  },
  2: {
    17: 'Dataram',
    20: 'Smart Modular',
    24: 'Kingston',
    58: 'PNY Electronics',
    79: 'Transcend Information',
    122: 'Apacer Technology',
  },
  3: { 30: 'Corsair', 53: 'SpecTek', 126: 'Elpida' },
  4: {
    11: 'Nanya Technology',
    19: 'Golden Empire',
    20: 'Mushkin',
    22: 'Netlist',
    37: 'Kingmax Semiconductor',
    90: 'Swissbit',
  },
  5: {
    48: 'OCZ',
    67: 'Ramaxel Technology',
    75: 'A-DATA Technology',
    77: 'G Skill Intl',
    111: 'Team Group Inc.',
  },
  6: { 2: 'Patriot Memory', 27: 'Crucial Technology', 81: 'Qimonda', 119: 'Avant Technology' },
  7: { 83: 'Silicon Power', 113: 'InnoDisk' },
  8: { 93: 'Wilk Elektronik' },
  9: { 24: 'Essencore' },
  11: { 17: 'CXMT', 58: 'Foxline', 72: 'Advantech Co Ltd', 118: 'Lexar' },
};

/** Both bytes may carry a parity bit, which modules often get wrong. */
export function makerName(continuations: number, code: number): string | null {
  const bank = (continuations & 0x7f) + 1;
  const id = code & 0x7f;
  if (id === 0 || id === 0x7f) return null;
  return MAKERS[bank]?.[id] ?? `Bank ${bank}, ID 0x${hexDigits(id, 2)}`;
}
