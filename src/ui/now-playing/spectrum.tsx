import { type ReactNode, useEffect, useRef } from 'react';
import { player, usePlayer } from '../state/player';
import styles from './now-playing.module.css';

const BARS = 48;
const LOWEST_HZ = 40;
const HIGHEST_HZ = 16_000;
const WIDTH = 960;
const HEIGHT = 80;

function draw(context: CanvasRenderingContext2D, levels: Uint8Array, binHz: number): void {
  const binAt = (bar: number): number => Math.round((LOWEST_HZ * (HIGHEST_HZ / LOWEST_HZ) ** (bar / BARS)) / binHz);
  const pitch = WIDTH / BARS;
  context.clearRect(0, 0, WIDTH, HEIGHT);
  context.fillStyle = getComputedStyle(context.canvas).color;
  context.beginPath();
  for (let bar = 0; bar < BARS; bar++) {
    const level = Math.max(0, ...levels.subarray(binAt(bar), binAt(bar + 1) + 1)) / 255;
    const height = Math.max(6, HEIGHT * level ** 2);
    context.roundRect(bar * pitch + 5, HEIGHT - height, pitch - 10, height, 4);
  }
  context.fill();
}

/** Animation frames stop by themselves while the page is hidden. */
export function Spectrum(): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const isPlaying = usePlayer((state) => state.isPlaying);

  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    draw(context, new Uint8Array(0), 1);
    if (!isPlaying || matchMedia('(prefers-reduced-motion: reduce)').matches) return;
    let levels = new Uint8Array(0);
    let frame = requestAnimationFrame(function redraw() {
      frame = requestAnimationFrame(redraw);
      const { analyser } = player.engine;
      if (!analyser) return;
      if (levels.length === 0) levels = new Uint8Array(analyser.frequencyBinCount);
      analyser.getByteFrequencyData(levels);
      draw(context, levels, analyser.context.sampleRate / analyser.fftSize);
    });
    return () => cancelAnimationFrame(frame);
  }, [isPlaying]);

  return <canvas ref={canvas} className={styles.spectrum} width={WIDTH} height={HEIGHT} aria-hidden />;
}
