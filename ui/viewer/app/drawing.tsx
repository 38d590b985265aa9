import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** The same as in the style sheets. */
export const INK = {
  text: '#e8eef5',
  dim: '#8fa6b5',
  track: '#1e2730',
  band: '#2d3f4d',
  work: '#33708f',
  faint: '#8a626b',
  error: '#ff4d57',
  warning: '#f0b232',
  stall: '#d98cff',
} as const;

/** Room for labels, left of every drawing. */
export const GUTTER_PIXELS = 72;

export type Pen = CanvasRenderingContext2D;

interface Props {
  readonly label: string;
  readonly height: number;
  /** Is called again only when it, or the size, changes. Its x runs from the end of the gutter. */
  readonly draw: (pen: Pen, width: number) => void;
  /** What lies under the pointer. `across` runs from 0 to 1. */
  readonly describe?: (across: number, y: number) => string | undefined;
}

export function acrossOf(event: MouseEvent): number {
  const { left, width } = (event.currentTarget as Element).getBoundingClientRect();
  return (event.clientX - left - GUTTER_PIXELS) / (width - GUTTER_PIXELS);
}

export function gutterLabel(pen: Pen, text: string, y: number, ink: string = INK.dim): void {
  pen.fillStyle = ink;
  pen.fillText(text, -GUTTER_PIXELS, y, GUTTER_PIXELS - 4);
}

export function Drawing({ label, height, draw, describe }: Props) {
  const ref = useRef<HTMLCanvasElement>(null);
  const [width, setWidth] = useState(0);
  const [tip, setTip] = useState<{ text?: string; x: number; y: number }>();

  useLayoutEffect(() => {
    const canvas = ref.current as HTMLCanvasElement;
    const observer = new ResizeObserver(() => setWidth(canvas.clientWidth));
    observer.observe(canvas);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const pen = ref.current?.getContext('2d');
    if (!pen || width <= GUTTER_PIXELS) return;
    pen.canvas.width = width * devicePixelRatio;
    pen.canvas.height = height * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.translate(GUTTER_PIXELS, 0);
    pen.font = '11px system-ui, sans-serif';
    pen.textBaseline = 'middle';
    draw(pen, width - GUTTER_PIXELS);
  }, [draw, width, height]);

  const point = (event: PointerEvent) =>
    setTip({
      text: describe?.(acrossOf(event), event.offsetY),
      x: Math.min(event.offsetX + 14, width - 240),
      y: event.offsetY + 16,
    });
  return (
    <div class="drawing">
      <canvas
        ref={ref}
        role="img"
        aria-label={label}
        style={{ height: `${height}px` }}
        onPointerMove={point}
        onPointerLeave={() => setTip(undefined)}
      />
      {tip?.text && <output style={{ left: `${tip.x}px`, top: `${tip.y}px` }}>{tip.text}</output>}
    </div>
  );
}
