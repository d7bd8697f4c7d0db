// @vitest-environment jsdom
import { afterEach, expect, test, vi } from 'vitest';
import { goBack } from '../../src/ui/routes';

afterEach(() => vi.unstubAllGlobals());

test('going back follows the history from before a reload, and never leaves the app', () => {
  const back = vi.spyOn(history, 'back').mockImplementation(() => undefined);
  vi.stubGlobal('navigation', { canGoBack: true });
  goBack();
  expect([back.mock.calls.length, location.hash]).toEqual([1, '']);
  vi.stubGlobal('navigation', { canGoBack: false });
  goBack();
  expect([back.mock.calls.length, location.hash]).toEqual([1, '#/albums']);
});
