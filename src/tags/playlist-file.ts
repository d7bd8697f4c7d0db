import { withinLimit } from '../io/limits';

export interface PlaylistEntry {
  /** As written (relative, absolute, with either slash, or a web address), except that a `file:` URL becomes a path. */
  path: string;
  title?: string;
  /** In seconds. */
  duration?: number;
}

export interface PlaylistFile {
  /** From #PLAYLIST or PlaylistName. */
  name?: string;
  entries: PlaylistEntry[];
}

function pathOf(location: string): string {
  const unquoted = location.replace(/^"(.*)"$/, '$1');
  if (!/^file:/i.test(unquoted)) return unquoted;
  const path = unquoted.replace(/^file:(\/\/(localhost)?(?=\/|[a-z]:))?/i, '').replace(/^\/(?=[a-z]:)/i, '');
  try {
    return decodeURIComponent(path);
  } catch {
    // A bare percent sign: the writer did not escape the path.
    return path;
  }
}

/** Both formats write -1 for unknown. */
function durationOf(text: string): number | undefined {
  const seconds = parseFloat(text);
  return seconds > 0 ? seconds : undefined;
}

function parseM3u(lines: string[]): PlaylistFile {
  const playlist: PlaylistFile = { entries: [] };
  let details: Omit<PlaylistEntry, 'path'> = {};
  for (const line of lines) {
    if (/^#EXTINF:/i.test(line)) {
      // Quoted attributes before the title may hold commas.
      const comma = line.replace(/="[^"]*"/g, (attribute) => ' '.repeat(attribute.length)).indexOf(',');
      const title = comma < 0 ? '' : line.slice(comma + 1).trim();
      details = { title: title || undefined, duration: durationOf(line.slice('#EXTINF:'.length)) };
    } else if (/^#PLAYLIST:/i.test(line)) playlist.name = line.slice('#PLAYLIST:'.length).trim() || undefined;
    else if (!line.startsWith('#') || /^#\d.*\.[a-z]\w{1,3}$/i.test(line)) {
      // "#1 Crush.mp3" is a song, not a comment.
      withinLimit('playlistEntries', playlist.entries.push({ path: pathOf(line), ...details }));
      details = {};
    }
  }
  return playlist;
}

function parsePls(lines: string[]): PlaylistFile {
  const byNumber = new Map<number, PlaylistEntry>();
  let name: string | undefined;
  for (const line of lines) {
    const [, key, digits, value] = /^([a-z]+)(\d*)\s*=\s*(.+)$/is.exec(line) ?? [];
    if (!key) continue;
    const field = key.toLowerCase();
    if (field === 'playlistname') name = value;
    if (!digits) continue;
    const entry = byNumber.get(Number(digits)) ?? { path: '' };
    withinLimit('playlistEntries', byNumber.set(Number(digits), entry).size);
    if (field === 'file') entry.path = pathOf(value);
    else if (field === 'title') entry.title = value;
    else if (field === 'length') entry.duration = durationOf(value);
  }
  const entries = [...byNumber].sort(([a], [b]) => a - b).map(([, entry]) => entry);
  return { name, entries: entries.filter(({ path }) => path) };
}

/** M3U, M3U8 or PLS, told apart by content. */
export function parsePlaylistFile(text: string): PlaylistFile {
  const lines = text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  return lines.some((line) => /^(\[playlist\]$|File\d+\s*=)/i.test(line)) ? parsePls(lines) : parseM3u(lines);
}
