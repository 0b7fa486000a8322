/** Splits a cell that lists a voter's choices, such as "Park; Pool" or "['Park', 'Pool']". */
import { InputError, LIMITS, quote } from "@ballotline/election";
import type { Context } from "../context.js";
import { separatorOf } from "./csv.js";
import { areLiterals, isLiteral, splitLiteral } from "./literals.js";
import type { Roster } from "./roster.js";
import { fold } from "./words.js";

export type Splitter = (cell: string) => string[];

const MOST_PARTS_OF_A_NAME = 12;

export function holdsList(cell: string): boolean {
  return /[;|,\n]/.test(cell) || isLiteral(cell);
}

/** `cells` are all the distinct filled cells to be split. */
export function chooseSplitter(cells: readonly string[], roster: Roster, context: Context): Splitter {
  const given = context.option("listSeparator");
  if (given === undefined && areLiterals(cells)) return splitLiteral;
  const separator = given === undefined ? guessSeparator(cells, roster) : separatorOf(given);
  const split: Splitter = (cell) => cell.split(separator, LIMITS.approvals);
  if (roster.isFixed) return (cell) => joinKnown(split(cell), separator, roster);
  if (given !== undefined) return split;
  if (separator === ",") return commaSplitter(cells, context);
  if (cells.filter((cell) => cell.includes(",")).length > 2 * cells.filter((cell) => cell.includes(separator)).length) {
    throw new InputError(`the choices may be separated by commas or by ${quote(separator)}: give --list-separator`);
  }
  return split;
}

/** A name that is made of other names is most likely a list with a separator of its own. */
export function refuseUnsplit(names: readonly string[], roster: Roster, { options }: Context): void {
  if (options.listSeparator !== undefined || roster.isFixed) return;
  for (const separator of ",/+& ") {
    const joined = names.filter((name) => name.includes(separator));
    const isKnown = (part: string): boolean => roster.has(part);
    const partlyKnown = /[/+&]/.test(separator) ? joined.filter((name) => name.split(separator).some(isKnown)) : [];
    const list = joined.find((name) => name.split(separator).every(isKnown)) ?? partlyKnown[1];
    if (list === undefined) continue;
    const flags = `--list-separator ${separator === " " ? "space" : quote(separator)}, or the names with --candidates`;
    throw new InputError(`${quote(list)} may be one candidate or several: give ${flags}`);
  }
  const bits = names.find((name) => /^0[01]+$/.test(name));
  if (bits && names.length > 1 && names.every((name) => name.length === bits.length && /^[01]+$/.test(name))) {
    const remedy = "separate its digits, or give --list-separator none if it is a name";
    throw new InputError(`${quote(bits)} may be a row of a matrix: ${remedy}`);
  }
}

function guessSeparator(cells: readonly string[], roster: Roster): string {
  const lists = cells.filter((cell) => !roster.has(cell));
  const found = [";", "|", "\n", "\t"].find((separator) => lists.some((cell) => cell.includes(separator)));
  return found ?? (lists.every((cell) => /^[\d ]+$/.test(cell)) ? " " : ",");
}

/** Joins the parts that together spell a listed candidate, the longest first. */
function joinKnown(parts: string[], separator: string, roster: Roster): string[] {
  const names: string[] = [];
  for (let start = 0; start < parts.length; ) {
    let end = Math.min(parts.length, start + MOST_PARTS_OF_A_NAME);
    while (end > start + 1 && !roster.has(parts.slice(start, end).join(separator))) end--;
    names.push(parts.slice(start, end).join(separator));
    start = end;
  }
  return names;
}

/** Splits at the commas outside parentheses and quotes. */
function splitAtCommas(cell: string): string[] {
  if (!/[("]/.test(cell)) return cell.split(",", LIMITS.approvals);
  return (cell.match(/(?:\([^()]*\)|"[^"]*"|[^,])+/g) ?? []).map((part) => part.replace(/^\s*"([^"]*)"\s*$/, "$1"));
}

/**
 * Google Forms joins choices with commas, and does not mark those within a name. Two parts that only ever come
 * together are one name or two twins. They are joined if the second starts in lower case and names otherwise do
 * not, and either way the user is told.
 */
function commaSplitter(cells: readonly string[], context: Context): Splitter {
  const VARIOUS = "";
  const after = new Map<string, string>();
  const before = new Map<string, string>();
  const spelling = new Map<string, string>();
  const note = (neighbours: Map<string, string>, key: string, neighbour: string = VARIOUS): void =>
    void neighbours.set(key, (neighbours.get(key) ?? neighbour) === neighbour ? neighbour : VARIOUS);
  const isLower = (part: string): boolean => /^\s*\p{Ll}/u.test(part);
  /** The parts that some cell starts with, or that are capitalised somewhere: each begins a name. */
  const openers = new Set<string>();
  let capitalised = true;
  for (const cell of cells) {
    const parts = splitAtCommas(cell);
    const keys = parts.map(fold);
    if (isLower(cell)) capitalised = false;
    keys.forEach((key, i) => {
      note(before, key, keys[i - 1]);
      note(after, key, keys[i + 1]);
      if (i === 0 || !isLower(parts[i])) openers.add(key);
      spelling.set(key, parts[i].trim());
    });
    if (spelling.size > LIMITS.candidates) break;
  }
  const bound = [...before].filter(([key, previous]) => previous !== VARIOUS && after.get(previous) === key);
  const tails = new Set(bound.map(([key]) => key).filter((key) => capitalised && !openers.has(key)));
  const example = ([key, previous]: string[]): string => quote(`${spelling.get(previous)}, ${spelling.get(key)}`);
  const joined = bound.find(([key]) => tails.has(key));
  const parted = bound.find(([key]) => !tails.has(key) && !/^\d+$/.test(key));
  if (joined) context.warnings.push(`read ${example(joined)} as one name: --list-separator , splits at every comma`);
  if (parted) {
    const flag = `if it is one name, list the names with --candidates "A|B|…"`;
    context.warnings.push(`read ${example(parted)} as two candidates, though they only come together: ${flag}`);
  }
  if (tails.size === 0) return splitAtCommas;
  return (cell) => {
    const names: string[] = [];
    for (const part of splitAtCommas(cell)) names.push(tails.has(fold(part)) ? `${names.pop()},${part}` : part);
    return names;
  };
}
