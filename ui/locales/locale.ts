import type { Settings } from '../../machines/settings/settings.ts';
import type { enUS } from './en-US.ts';

export type Language = Settings['LANG'];

/** All that the screens and the report say in one language. */
export type Locale = typeof enUS;

export type ReportLabels = Locale['report'];

export { fill, PLACEHOLDER, type Values } from '../../machines/template.ts';
