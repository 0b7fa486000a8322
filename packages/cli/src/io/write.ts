/** Writing that is whole or fails. On a nearly full disk one `write` takes only a part, and reports no error. */
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

export type Data = string | Uint8Array;

/** Adds to an open file. If not all of it fits, the file is cut back to where it ended. */
export function appendWhole(descriptor: number, data: Data): void {
  const before = fstatSync(descriptor);
  try {
    writeFileSync(descriptor, data);
  } catch (error) {
    if (before.isFile() && fstatSync(descriptor).size > before.size) ftruncateSync(descriptor, before.size);
    throw error;
  }
}

/** Where a path leads after all links, though no file may be there yet. */
export function placeOf(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  const folder = realpathSync(dirname(path));
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? placeOf(resolve(folder, readlinkSync(path))) : join(folder, basename(path));
}

/** A new file beside the one that it is to replace, with that one's owner and permissions. */
export class Draft {
  readonly #place: string;
  readonly #path: string;
  readonly #descriptor: number;
  #isOpen = true;

  constructor(path: string) {
    this.#place = placeOf(path);
    this.#path = join(dirname(this.#place), `.ballotline-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    const old = statSync(this.#place, { throwIfNoEntry: false });
    this.#descriptor = openSync(this.#path, "wx", old?.mode);
    try {
      if (old) fchmodSync(this.#descriptor, old.mode);
      if (old) fchownSync(this.#descriptor, old.uid, old.gid);
    } catch {
      // Only root may give a file away, and some file systems have neither owners nor permissions.
    }
  }

  write(data: Data): void {
    writeFileSync(this.#descriptor, data);
  }

  /** Takes the old file's place, once the disk has all of the new one. */
  commit(): void {
    fsyncSync(this.#descriptor);
    this.#close();
    renameSync(this.#path, this.#place);
  }

  /** Removes the draft, unless it was committed. */
  discard(): void {
    rmSync(this.#path, { force: true });
    this.#close();
  }

  #close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    closeSync(this.#descriptor);
  }
}

/** Runs work on a draft of a file, and leaves no draft behind. */
export async function withDraft<T>(path: string, work: (draft: Draft) => T | Promise<T>): Promise<T> {
  const draft = new Draft(path);
  try {
    return await work(draft);
  } finally {
    draft.discard();
  }
}
