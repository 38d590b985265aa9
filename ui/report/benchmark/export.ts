import type { GraphExporter } from '../../../effects/benchmark/handlers.ts';
import type { Canvas } from '../../../effects/screen/canvas.ts';
import { localeOf } from '../../locales/languages.ts';
import { fill } from '../../locales/locale.ts';
import { encodePage } from '../encoding.ts';
import { graphBitmap } from './bitmap.ts';
import { benchmarkPage } from './page.ts';

export const graphExporter =
  (canvas?: Canvas): GraphExporter =>
  ({ as, context }) => {
    const locale = localeOf(context.settings.LANG);
    const program = fill(locale.product.title, { version: context.boot.version });
    const title = `${program}: ${locale.menu.labels.benchmark}`;
    return as === 'page'
      ? { extension: 'html', bytes: encodePage(benchmarkPage(locale, title, context)) }
      : { extension: 'png', bytes: graphBitmap(canvas, locale, title, context.benchmark.graphed) };
  };
