import type { ComponentChildren, HTMLAttributes, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { scaleOf } from '../gestures.ts';
import { COLOURS, FONT_FAMILY } from '../theme.ts';

/** A cleared canvas, in the GUI's own pixels. */
export interface Surface {
  readonly context: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
}

export interface CanvasProps extends Pick<HTMLAttributes<HTMLDivElement>, 'onPointerDown' | 'onDblClick' | 'title'> {
  /** For screen readers. */
  label: string;
  /** Called on the next animation frame after each render, and after a change of size. */
  draw(surface: Surface): void;
  /** Width over height. Without it, the plot takes the room that is left in its section or row. */
  aspect?: number;
  class?: string;
  /** Handles and notices, which lie over the drawing. */
  children?: ComponentChildren;
}

/** Limits the cost of a GUI that is magnified on a dense screen. */
const MOST_DENSITY = 3;

function paint(canvas: HTMLCanvasElement, draw: CanvasProps['draw']): void {
  const { offsetWidth: width, offsetHeight: height } = canvas;
  const context = canvas.getContext('2d');
  if (!context || width === 0 || height === 0) return;
  const density = Math.min(devicePixelRatio * scaleOf(canvas), MOST_DENSITY);
  const columns = Math.ceil(width * density - 0.5);
  const rows = Math.ceil(height * density - 0.5);
  if (canvas.width !== columns || canvas.height !== rows) Object.assign(canvas, { width: columns, height: rows });
  context.save();
  context.clearRect(0, 0, columns, rows);
  context.scale(columns / width, rows / height);
  context.font = `10px ${FONT_FAMILY}`;
  context.textBaseline = 'middle';
  context.lineJoin = 'round';
  draw({ context, width, height });
  context.restore();
}

/** A plot in a well, drawn at the screen's own resolution, also where the host scales the GUI. */
export function Canvas({ label, draw, aspect, class: extra = '', children, ...rest }: CanvasProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const pending = useRef({ draw, frame: 0 }).current;
  pending.draw = draw;

  function request(): void {
    pending.frame ||= requestAnimationFrame(() => {
      pending.frame = 0;
      if (canvas.current) paint(canvas.current, pending.draw);
    });
  }

  useLayoutEffect(request);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(request);
    if (canvas.current) observer.observe(canvas.current);
    return () => {
      observer.disconnect();
      cancelAnimationFrame(pending.frame);
    };
  }, []);

  return (
    <div class={`plot ${extra}`} style={aspect ? { aspectRatio: `${aspect}`, flex: 'none' } : undefined} {...rest}>
      <canvas ref={canvas} role="img" aria-label={label} />
      {children}
    </div>
  );
}

/** Hairlines across the whole surface, at places in pixels. */
export function drawGrid(
  { context, width, height }: Surface,
  xs: readonly number[],
  ys: readonly number[],
  opacity = 0.07,
): void {
  context.fillStyle = `rgb(255 255 255 / ${opacity})`;
  for (const x of xs) context.fillRect(Math.floor(x), 0, 1, height);
  for (const y of ys) context.fillRect(0, Math.floor(y), width, 1);
}

/** The text of an axis, centred on `y`. */
export function drawLabel(
  { context }: Surface,
  text: string,
  x: number,
  y: number,
  align: CanvasTextAlign = 'center',
): void {
  context.fillStyle = COLOURS.textDim;
  context.textAlign = align;
  context.fillText(text, x, y);
}
