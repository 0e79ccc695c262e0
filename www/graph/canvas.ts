import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Size } from '../ui/size.ts';
import { paint, type Scene } from './scene.ts';

/** Stays the same object for as long as the shapes do, so that they are not painted again. */
export function useSteady(scene: Scene | undefined): Scene | undefined {
  const shapes = useMemo(() => JSON.stringify(scene), [scene]);

  return useMemo(() => scene, [shapes]);
}

/** Paints a scene at the screen's own resolution whenever it changes. */
export function usePainted(scene: Scene | undefined, { width, height }: Size): RefObject<HTMLCanvasElement | null> {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen || !scene) return;
    const [across, down] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
    if (pen.canvas.width !== across || pen.canvas.height !== down)
      Object.assign(pen.canvas, { width: across, height: down });
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, width, height);
    paint(pen, scene);
  }, [scene, width, height]);
  return canvas;
}
