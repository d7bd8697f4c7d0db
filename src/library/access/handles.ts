const READ = { mode: 'read' } as const;

export async function isGranted(handle: FileSystemDirectoryHandle): Promise<boolean> {
  // A browser that has handles but no such method has no such permission either.
  return ((await handle.queryPermission?.(READ).catch(() => 'denied')) ?? 'granted') === 'granted';
}

/** Works only just after a click or a key. */
export async function askPermission(handle: FileSystemDirectoryHandle): Promise<boolean> {
  return (await handle.requestPermission?.(READ).catch(() => 'denied')) === 'granted';
}

/** False for a folder that is gone, and for the empty one that an unplugged drive leaves. */
export async function hasContent(handle: FileSystemDirectoryHandle): Promise<boolean> {
  try {
    return !(await handle.keys().next()).done;
  } catch {
    return false;
  }
}

export async function fileAt(top: FileSystemDirectoryHandle, path: string): Promise<File | undefined> {
  try {
    const names = path.split('/');
    let folder = top;
    for (const name of names.slice(0, -1)) folder = await folder.getDirectoryHandle(name);
    return await (await folder.getFileHandle(names[names.length - 1])).getFile();
  } catch {
    return undefined;
  }
}

/** Where `inner` lies in `outer`, if it does; empty for the same folder. */
export async function pathWithin(
  outer: FileSystemDirectoryHandle,
  inner: FileSystemDirectoryHandle,
): Promise<string | undefined> {
  return (await outer.resolve(inner).catch(() => null))?.join('/');
}
