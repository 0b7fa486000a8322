/**
 * The parameters of requests. The library lets unrelated keys pass, and leaves most wrong values to the type checker.
 * Here every name must be known, and every value of the right kind.
 */
import { InputError, quote } from "@ballotline/election";

export type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const isText = (value: unknown): boolean => typeof value === "string";
const isNumber = (value: unknown): boolean => typeof value === "number";
const isScalar = (value: unknown): boolean => isText(value) || isNumber(value);
const isListOf = (value: unknown, isItem: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(isItem);

interface Kind {
  wanted: string;
  holds(value: unknown): boolean;
  /** Its numbers keep every digit. */
  exact?: boolean;
  /** The parameters within it. */
  takes?: string[];
}

const TEXT: Kind = { wanted: "text", holds: isText };
const NUMBER: Kind = { wanted: "a number", holds: isNumber };
const FLAG: Kind = { wanted: "true or false", holds: (value) => typeof value === "boolean" };
const OBJECT: Kind = { wanted: "an object", holds: isObject };
const TEXTS: Kind = { wanted: "a list of texts", holds: (value) => isListOf(value, isText) };
const NUMBERS: Kind = { wanted: "a list of numbers", holds: (value) => isListOf(value, isNumber) };
const CANDIDATES: Kind = { wanted: "a list of indices, ids or names", holds: (value) => isListOf(value, isScalar) };

/** A name means the same in every method. */
const KINDS: Record<string, Kind> = {
  ...alike(TEXT, "method tieBreak domain delete measure format model reduction title electionPath resultPath"),
  ...alike(NUMBER, "k maxCommittees timeLimit limit seed phi noise voters candidates universe grace"),
  ...alike(FLAG, "all compare explain strict minimize"),
  ...alike(CANDIDATES, "include exclude committee order"),
  ...alike(NUMBERS, "x voterIndices candidateIndices"),
  notes: TEXTS,
  witness: OBJECT,
  reading: { ...OBJECT, exact: true },
  nearest: { ...OBJECT, takes: ["domain!", "delete!"] },
  axis: { ...OBJECT, takes: ["measure", "order"] },
  proposal: { ...OBJECT, takes: ["domain!", "witness!"] },
  id: { wanted: "a request's id", holds: isScalar },
  election: { wanted: "a path or an object", holds: (value) => isText(value) || isObject(value), exact: true },
  document: { wanted: "a path or an object", holds: (value) => isText(value) || isObject(value) },
  budget: { wanted: "an amount or true", holds: (value) => value === true || isScalar(value), exact: true },
  rule: {
    wanted: "a name or a list of weights",
    holds: (value) => isText(value) || CANDIDATES.holds(value),
    exact: true,
  },
  domains: { wanted: "a name or a list of names", holds: (value) => isText(value) || TEXTS.holds(value) },
  density: { wanted: "a number or two", holds: (value) => isNumber(value) || NUMBERS.holds(value) },
  sets: { wanted: "a list of lists of numbers", holds: (value) => isListOf(value, NUMBERS.holds) },
};

function alike(kind: Kind, names: string): Record<string, Kind> {
  return Object.fromEntries(names.split(" ").map((name) => [name, kind]));
}

export function checkNames(noun: string, fields: Fields, names: string[]): void {
  const unknown = Object.keys(fields).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new InputError(
    `unknown ${noun} ${quote(unknown)}: ${names.length > 0 ? `use ${names.join(", ")}` : "there are none"}`,
  );
}

/** The parameters that are given and not null. In `takes`, a required one ends in "!". */
export function checkParams(owner: string, takes: string[], params: unknown, exact: unknown): Fields {
  if (!isObject(params)) throw new InputError(`"params" must be an object`);
  const names = takes.map((name) => name.replace("!", ""));
  checkNames(`parameter of ${owner}`, params, names);
  const checked: Fields = {};
  for (const name of names) {
    const kind = KINDS[name];
    const value = params[name] ?? undefined;
    if (value === undefined) {
      if (takes.includes(`${name}!`)) throw new InputError(`${owner} needs the parameter ${quote(name)}`);
      continue;
    }
    if (!kind.holds(value)) {
      throw new InputError(`${owner}: ${quote(name)} must be ${kind.wanted}, not ${quote(JSON.stringify(value))}`);
    }
    const exactValue = (exact as Fields)[name];
    if (kind.takes) checked[name] = checkParams(name, kind.takes, value, exactValue);
    else checked[name] = kind.exact ? exactValue : value;
  }
  return checked;
}
