import { architecturePage } from './architecture-page.ts';
import { settingsPage } from './settings-page.ts';

/** Each generated page of the manual, with the function that writes it. */
export const generatedPages = [
  { name: 'settings.md', render: settingsPage },
  { name: 'architecture.md', render: architecturePage },
];

export const pageUrl = (name) => new URL(`../../docs/${name}`, import.meta.url);
