import { printable, type ReadingOptions, SIDE_FILES } from "@ballotline/election";

/** A path as one word of a command, never taken for a flag. */
export function shellPath(path: string): string {
  return shellWord(/^-./s.test(path) ? `./${path}` : path);
}

/** Text as one word of a POSIX shell's command. */
export function shellWord(word: string): string {
  if (/^[\w@%+:,./-]+$/.test(word)) return word;
  if (printable(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  const byte = (value: number): string => `\\${value.toString(8).padStart(3, "0")}`;
  const escaped = [...word].map((character) =>
    printable(character) === character
      ? character.replace(/['\\]/, "\\$&")
      : Array.from(new TextEncoder().encode(character), byte).join(""),
  );
  return `$'${escaped.join("")}'`;
}

/** The last part of a path. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** Options as the flags of a command, such as "--top 2 --transpose". */
export function spelled(options: object): string {
  const flags = Object.entries(options).flatMap(([key, value]) => {
    const flag = `--${key.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
    return value === undefined || value === false ? [] : value === true ? flag : `${flag} ${shellWord(`${value}`)}`;
  });
  return flags.join(" ");
}

/** The reading options with each side file under another name. */
export function withSideFilesAs(
  reading: ReadingOptions,
  rename: (path: string, key: string) => string,
): ReadingOptions {
  const renamed = { ...reading };
  for (const key of SIDE_FILES) {
    const path = reading[key];
    if (typeof path === "string") renamed[key] = rename(path, key);
  }
  return renamed;
}

/** Whether a path names a stream, which a second command cannot read again. */
export function isStream(path: string): boolean {
  return /^(?:-|\/dev\/(?:stdin|stdout|stderr|fd\/\d+)|\/proc\/\w+\/fd\/\d+)$/.test(path);
}
