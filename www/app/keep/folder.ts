// Lists the files of a folder that the reader chose or dropped.

export type FolderFile = { path: string; file: File };
export type Folder = { name: string; files: FolderFile[] };

/** The builder would skip these, and they can hold more files than all the rest. */
const UNREAD = /(^|\/)(\.git|node_modules)(\/|$)/;

/** From an `<input webkitdirectory>`, whose paths all start with the folder's name. */
export function chosenFolder(files: File[]): Folder {
  const [name = ""] = files[0]?.webkitRelativePath.split("/") ?? [];
  const all = files.map((file) => ({ path: file.webkitRelativePath.slice(name.length + 1), file }));
  return { name, files: all.filter(({ path }) => !UNREAD.test(path)) };
}

/** One dropped folder is the collection. Several things dropped together are its contents. */
export async function droppedFolder(entries: FileSystemEntry[]): Promise<Folder> {
  const [only] = entries;
  const isOneFolder = only?.isDirectory && entries.length === 1;
  const files: FolderFile[] = [];
  await collect(isOneFolder ? await children(only) : entries, "", files);
  return { name: only && entries.length === 1 ? only.name : "Dropped files", files };
}

async function collect(
  entries: FileSystemEntry[],
  prefix: string,
  into: FolderFile[],
): Promise<void> {
  for (const entry of entries) {
    const path = prefix + entry.name;
    if (UNREAD.test(entry.name)) continue;
    if (entry.isDirectory) await collect(await children(entry), `${path}/`, into);
    else {
      const file = await new Promise<File>((resolve, reject) =>
        (entry as FileSystemFileEntry).file(resolve, ({ message }) =>
          reject(new Error(`${path} cannot be read: ${message}`)),
        ),
      );
      into.push({ path, file });
    }
  }
}

/** A reader gives a folder's entries a hundred or so at a time. */
async function children(folder: FileSystemEntry): Promise<FileSystemEntry[]> {
  const reader = (folder as FileSystemDirectoryEntry).createReader();
  const all: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (!batch.length) return all;
    all.push(...batch);
  }
}
