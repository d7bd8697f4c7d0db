// @vitest-environment jsdom
import { act, cleanup, render, screen } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { afterEach, expect, test, vi } from 'vitest';
import { Credits } from '../../src/ui/components/credits';
import { useSelection } from '../../src/ui/lists/use-selection';
import { Toasts } from '../../src/ui/shell/toasts';
import { offerUndo, showToast, useToasts } from '../../src/ui/state/toasts';

afterEach(() => {
  cleanup();
  useToasts.setState({ toasts: [] });
});

test('a credit is shown as written, with each artist a link', () => {
  const { container } = render(
    <Credits
      credit="amber feat. Élan"
      artists={[
        { id: 'a', name: 'Amber' },
        { id: 'e', name: 'Élan' },
      ]}
    />,
  );
  expect(container.textContent).toBe('amber feat. Élan');
  expect(screen.getAllByRole('link').map((link) => [link.textContent, link.hash])).toEqual([
    ['amber', '#/artists/a'],
    ['Élan', '#/artists/e'],
  ]);
});

test('a toast runs its undo once and goes', async () => {
  const undo = vi.fn();
  render(<Toasts />);
  act(() => offerUndo('Queue cleared.', undo));
  await userEvent.click(screen.getByRole('button', { name: 'Undo' }));
  expect(undo).toHaveBeenCalledOnce();
  expect(screen.queryByText('Queue cleared.')).toBeNull();
});

test('a run of errors shows only the last three, each once', () => {
  render(<Toasts />);
  act(() => ['a', 'b', 'c', 'd', 'c'].forEach((message) => showToast(message, { isError: true })));
  expect(screen.getAllByRole('alert').map((alert) => alert.textContent)).toEqual(['b', 'd', 'c']);
});

function List({ items }) {
  const selection = useSelection(items);
  return items.map((item, index) => (
    <button
      key={item}
      aria-pressed={selection.indexes.has(index)}
      onClick={(event) => selection.handleClick(index, event)}
    >
      {item}
    </button>
  ));
}

test('a selection grows by Ctrl and Shift, outlasts an equal list and is dropped when the rows move', async () => {
  const user = userEvent.setup();
  const selected = () =>
    screen
      .queryAllByRole('button', { pressed: true })
      .map((button) => button.textContent)
      .join('');
  const { rerender } = render(<List items={[...'abcd']} />);
  await user.click(screen.getByText('a'));
  expect(selected()).toBe('');
  for (const [key, item] of [
    ['Control', 'b'],
    ['Shift', 'd'],
  ]) {
    await user.keyboard(`{${key}>}`);
    await user.click(screen.getByText(item));
    await user.keyboard(`{/${key}}`);
  }
  rerender(<List items={[...'abcd']} />);
  expect(selected()).toBe('bcd');
  rerender(<List items={[...'dcba']} />);
  expect(selected()).toBe('');
});
