/** In lower case, without the dot; empty if there is none. */
export function extensionOf(path: string): string {
  return /\.([^./\\]+)$/.exec(path)?.[1].toLowerCase() ?? '';
}

export function withoutExtension(path: string): string {
  return path.replace(/\.[^./\\]+$/, '');
}
