import type { ConsoleColour, TextConsole } from '../../effects/text-console.ts';
import type { Settings } from '../../machines/settings/settings.ts';
import { BACKGROUND } from './text-strokes.ts';

type Swaps = Partial<Record<ConsoleColour, ConsoleColour>>;

const ON_MID_TONES: Swaps = { lightGray: 'white', lightRed: 'yellow', cyan: 'lightCyan' };

/** Each background, and the inks that replace those that would be lost on it. */
const BACKGROUNDS: Readonly<Record<Settings['BGCOLOR'], readonly [ConsoleColour, Swaps]>> = {
  BLACK: ['black', {}],
  BLUE: ['blue', { darkGray: 'lightBlue' }],
  GREEN: ['green', ON_MID_TONES],
  CYAN: ['cyan', ON_MID_TONES],
  RED: ['red', { lightRed: 'yellow' }],
  MAGENTA: ['magenta', { lightRed: 'yellow' }],
  BROWN: ['brown', ON_MID_TONES],
  LIGHTGRAY: [
    'lightGray',
    {
      white: 'black',
      lightGray: 'darkGray',
      lightCyan: 'blue',
      cyan: 'blue',
      lightGreen: 'green',
      lightRed: 'red',
      yellow: 'magenta',
    },
  ],
};

/** The same console, with `BGCOLOR` in place of the usual background. */
export function onBackground(console: TextConsole, name: Settings['BGCOLOR']): TextConsole {
  const [ground, inks] = BACKGROUNDS[name];
  return {
    size: () => console.size(),
    clear: () => console.clear(ground),
    write(column, row, text, ink, fill) {
      if (fill === BACKGROUND) console.write(column, row, text, inks[ink] ?? ink, ground);
      else if (fill === ground) console.write(column, row, text, 'white', BACKGROUND);
      else console.write(column, row, text, ink, fill);
    },
  };
}
