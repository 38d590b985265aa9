import type { Colour } from '../../../effects/screen/draw-list.ts';
import type { Settings } from '../../../machines/settings/settings.ts';
import type { Style } from '../../screens/frame.ts';

export interface Look {
  readonly ink: Colour;
  /** Of a box behind the text. */
  readonly fill?: Colour;
  readonly isBold?: boolean;
}

export interface Palette {
  readonly background: Colour;
  readonly panel: Colour;
  readonly edge: Colour;
  /** The part of a bar or a map that is still to come. */
  readonly track: Colour;
  readonly lit: Colour;
  readonly warning: Colour;
  readonly error: Colour;
  readonly styles: Readonly<Record<Style, Look>>;
}

export const WHITE = 0xffffff;
export const NEAR_BLACK = 0x0b1016;

const BACKGROUNDS: Readonly<Record<Settings['BGCOLOR'], Colour>> = {
  BLACK: NEAR_BLACK,
  BLUE: 0x0a1f4d,
  GREEN: 0x08261a,
  CYAN: 0x06282f,
  RED: 0x330d12,
  MAGENTA: 0x290f33,
  BROWN: 0x2b1c0e,
  LIGHTGRAY: 0xe3e7ec,
};

const ON_DARK = { ink: 0xe8eef5, accent: 0x62c6f2, good: 0x5fdc9a, bad: 0xff8080, warn: 0xf7c65a };
const ON_LIGHT = { ink: 0x141b24, accent: 0x0a629e, good: 0x0d6e3c, bad: 0xb81f2b, warn: 0x855600 };

function mix(from: Colour, to: Colour, fraction: number): Colour {
  const channel = (shift: number) =>
    Math.round(((from >> shift) & 255) * (1 - fraction) + ((to >> shift) & 255) * fraction) <<
    shift;
  return channel(16) | channel(8) | channel(0);
}

export function paletteOf(name: Settings['BGCOLOR']): Palette {
  const background = BACKGROUNDS[name];
  const isLight = name === 'LIGHTGRAY';
  const { ink, accent, good, bad, warn } = isLight ? ON_LIGHT : ON_DARK;
  const tint = (fraction: number) => mix(background, mix(ink, accent, 0.35), fraction);
  const panel = isLight ? mix(background, WHITE, 0.8) : tint(0.06);
  return {
    background,
    panel,
    edge: tint(0.13),
    track: tint(0.18),
    lit: mix(accent, panel, 0.15),
    warning: 0xf0b232,
    error: 0xff4d57,
    styles: {
      plain: { ink },
      dim: { ink: tint(isLight ? 0.85 : 0.7) },
      title: { ink: accent, isBold: true },
      good: { ink: good, isBold: true },
      bad: { ink: bad, isBold: true },
      warning: { ink: warn },
      selected: { ink: isLight ? WHITE : NEAR_BLACK, fill: accent, isBold: true },
      key: { ink, fill: tint(0.24), isBold: true },
      goodBanner: { ink: WHITE, fill: 0x14804a, isBold: true },
      badBanner: { ink: WHITE, fill: 0xc62a36, isBold: true },
      warningBanner: { ink: NEAR_BLACK, fill: 0xf0b232, isBold: true },
    },
  };
}
