// Playwright cannot drive Debian's Firefox, so Puppeteer does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { findOnPath } from './chromium';
import { scratchFolder } from './folders';

const RATE = 44_100;

export const missingProgram = ['firefox-esr', 'pulseaudio', 'parec'].find((name) => !findOnPath(name));

async function stop(child) {
  if (child.exitCode === null && child.kill()) await once(child, 'exit');
}

/** A sound server of the test's own. Without one, Firefox never starts an AudioContext. */
export async function startSpeakers() {
  const home = scratchFolder();
  const socket = join(home, 'socket');
  const env = {
    ...process.env,
    HOME: home,
    XDG_RUNTIME_DIR: home,
    XDG_CONFIG_HOME: home,
    PULSE_SERVER: `unix:${socket}`,
  };
  const modules = [
    `module-null-sink sink_name=speakers rate=${RATE}`,
    `module-native-protocol-unix auth-anonymous=1 socket=${socket}`,
  ];
  const flags = [
    '-n',
    '--daemonize=no',
    '--exit-idle-time=-1',
    '--use-pid-file=no',
    ...modules.map((module) => `--load=${module}`),
  ];
  const server = spawn('pulseaudio', flags, { env, stdio: 'ignore' });
  await expect.poll(() => existsSync(socket), 'the sound server starts').toBe(true);

  const format = ['--format=float32le', `--rate=${RATE}`, '--channels=2', '--latency-msec=100'];
  const recorder = spawn('parec', ['--device=speakers.monitor', ...format], {
    env,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const chunks = [];
  recorder.stdout.on('data', (chunk) => chunks.push(chunk));
  return {
    env,
    sampleRate: RATE,
    /** The left channel of the latest frames that were played. */
    latest(frames) {
      const bytes = Buffer.concat(chunks);
      const end = Math.floor(bytes.length / 8);
      return Float32Array.from({ length: Math.min(frames, end) }, (_, i) =>
        bytes.readFloatLE(8 * (Math.max(0, end - frames) + i)),
      );
    },
    stop: () => stop(recorder).then(() => stop(server)),
  };
}

export function launchFirefox(env) {
  return puppeteer.launch({
    browser: 'firefox',
    executablePath: findOnPath('firefox-esr'),
    env,
    timeout: 90_000,
    defaultViewport: { width: 1200, height: 800 },
  });
}
