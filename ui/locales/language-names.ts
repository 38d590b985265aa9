import type { Settings } from '../../machines/settings/settings.ts';

/** Each in its own language, so that someone who cannot read the menu can still find theirs. */
export const LANGUAGE_NAMES: Readonly<Record<Settings['LANG'], string>> = {
  'en-US': 'English',
  'fr-FR': 'Français',
  'it-IT': 'Italiano',
  'es-AR': 'Español',
  'pt-BR': 'Português',
  'ca-ES': 'Català',
  'de-DE': 'Deutsch',
  'cs-CZ': 'Čeština',
  'pl-PL': 'Polski',
  'ru-RU': 'Русский',
  'ja-JP': '日本語',
  'zh-CN': '简体中文',
  'zh-HK': '繁體中文',
};

/** The languages whose script a text console lacks, and what it calls them. */
export const GRAPHICS_ONLY: Readonly<Partial<Record<Settings['LANG'], string>>> = {
  'ru-RU': 'Russian',
  'ja-JP': 'Japanese',
  'zh-CN': 'Chinese, simplified',
  'zh-HK': 'Chinese, traditional',
};
