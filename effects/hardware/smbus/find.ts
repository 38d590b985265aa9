import type { Hardware } from '../hardware.ts';
import type { Controller } from './host.ts';
import { findI801 } from './i801.ts';
import { findPiix4 } from './piix4.ts';

export const findController = (hardware: Hardware): Controller | undefined =>
  findI801(hardware) ?? findPiix4(hardware);
