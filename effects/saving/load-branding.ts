import type { Branding } from '../../machines/branding.ts';
import { KIB } from '../../machines/memory/address.ts';
import { readWhole } from '../config/read.ts';
import type { Files } from '../platform.ts';
import { decodeText } from '../text/decode.ts';

const TEMPLATES = [
  ['header', 'mt86head.htm'],
  ['footer', 'mt86foot.htm'],
  ['style', 'report.css'],
] as const;

export const TEMPLATE_NAMES = TEMPLATES.map(([, name]) => name);

/** All three must fit one line of the log, where a byte may take six. */
export const LARGEST_TEMPLATE_BYTES = 32 * KIB;

/** Undefined without any template. One that cannot be used never costs the report. */
export function loadBranding(files: Files): Branding | undefined {
  let branding: Branding | undefined;
  for (const [part, name] of TEMPLATES) {
    try {
      const text = readTemplate(files, name);
      if (text !== undefined) branding = { unused: [], ...branding, [part]: text };
    } catch (error) {
      const unused = [...(branding?.unused ?? []), { name, cause: (error as Error).message }];
      branding = { ...branding, unused };
    }
  }
  return branding;
}

function readTemplate(files: Files, name: string): string | undefined {
  const sizeBytes = files.size(name);
  if (sizeBytes === undefined) return undefined;
  if (sizeBytes > LARGEST_TEMPLATE_BYTES) {
    throw new Error(`it has ${sizeBytes} bytes, and the limit is ${LARGEST_TEMPLATE_BYTES}`);
  }
  return decodeText(readWhole(files, name, sizeBytes));
}
