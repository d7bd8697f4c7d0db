import { interleave, wavHeader, type WavLayout } from '../../formats/wav-writer';
import { composeDemo, DEMO_ALBUM, DEMO_ARTIST, DEMO_TITLES, TRACK_SECONDS } from './score';
import { synthesise } from './synth';

const LAYOUT: WavLayout = { sampleRate: 32_000, channels: 2, sampleType: 'int16' };
const COVER_SIZE = 800;
/** Fixed, so that trying the demo twice gives the same files. */
const LAST_MODIFIED = Date.UTC(2026, 0);

function recordTracks(): [name: string, content: Blob][] {
  const planes = synthesise(composeDemo(), DEMO_TITLES.length * TRACK_SECONDS, LAYOUT.sampleRate);
  const frames = TRACK_SECONDS * LAYOUT.sampleRate;
  return DEMO_TITLES.map((title, index) => {
    const samples = new Uint8Array(frames * 4);
    interleave(
      planes.map((plane) => plane.subarray(index * frames)),
      frames,
      LAYOUT.sampleType,
      samples,
      0,
    );
    return [`0${index + 1} - ${title}.wav`, new Blob([wavHeader(LAYOUT, frames), samples])];
  });
}

/** A sun that is also a record, rising out of the sea. */
function paintCover(): Promise<Blob> {
  const canvas = new OffscreenCanvas(COVER_SIZE, COVER_SIZE);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  const sky = context.createLinearGradient(0, 0, 0, 540);
  ['#27305e', '#a4506e', '#f79a52'].forEach((colour, stop) => sky.addColorStop(stop / 2, colour));
  context.fillStyle = sky;
  context.fillRect(0, 0, COVER_SIZE, COVER_SIZE);
  const circle = (radius: number, colour: string): void => {
    context.fillStyle = colour;
    context.beginPath();
    context.arc(400, 470, radius, 0, 2 * Math.PI);
    context.fill();
  };
  for (let radius = 400; radius >= 160; radius -= 48) circle(radius, '#ffd9a01c');
  circle(130, '#ffe9c2');
  circle(13, '#d8685a');
  context.fillStyle = '#1b2147';
  context.fillRect(0, 540, COVER_SIZE, 260);
  context.fillStyle = '#ffbf80';
  for (let row = 0; row < 7; row++) context.fillRect(290 + row * 15, 558 + row * 28, 220 - row * 30, 9 - row);
  return canvas.convertToBlob({ type: 'image/png' });
}

async function makeAlbum(): Promise<{ path: string; file: File }[]> {
  const contents: [string, Blob][] = [...recordTracks(), ['cover.png', await paintCover()]];
  return contents.map(([name, content]) => ({
    path: `${DEMO_ARTIST}/${DEMO_ALBUM}/${name}`,
    file: new File([content], name, { lastModified: LAST_MODIFIED }),
  }));
}

makeAlbum().then((files) => self.postMessage(files), reportError);
