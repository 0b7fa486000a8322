/** An election and a question in a URL's fragment, which browsers send to no server. */
import { CORE_DOMAINS, MEASURES } from "@ballotline/certificates";
import { PLAIN_QUESTION, type Question } from "./question.js";

/** The most characters of a packed election. Longer links do not survive mail and chat. */
export const MOST_PACKED = 6000;

/** Gzipped JSON as URL-safe base64. */
export function pack(bytes: Uint8Array): string {
  return btoa(String.fromCharCode(...bytes))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
}

export function toFragment(packed: string, question: Question): string {
  const fields = Object.entries(question).map(([key, value]) => [key, String(value)]);
  const changed = fields.filter(([key, value]) => value !== String(PLAIN_QUESTION[key as keyof Question]));
  return `#${new URLSearchParams([...changed, ["election", packed]])}`;
}

/** `undefined` for a fragment that shares nothing. A damaged link has no `data`. */
export function fromFragment(fragment: string): { data: Uint8Array | undefined; question: Question } | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const packed = fields.get("election");
  if (packed === null) return undefined;
  const text = (key: keyof Question): string => fields.get(key) ?? String(PLAIN_QUESTION[key]);
  const oneOf = <K extends keyof Question>(key: K, values: readonly Question[K][]): Question[K] =>
    values.find((value) => value === text(key)) ?? PLAIN_QUESTION[key];
  const indices = (key: keyof Question): number[] => [...new Set(text(key).match(/\d+/g)?.map(Number))];
  const question: Question = {
    size: oneOf("size", ["seats", "budget"]),
    k: text("k"),
    budget: text("budget"),
    rule: text("rule"),
    method: oneOf("method", ["sequential", "reverse"]),
    ties: text("ties") === "true",
    compare: text("compare") === "true",
    include: indices("include"),
    exclude: indices("exclude"),
    committee: indices("committee"),
    axis: oneOf("axis", MEASURES),
    order: text("order"),
    nearest: oneOf("nearest", CORE_DOMAINS),
    delete: oneOf("delete", ["candidates"]),
    allDomains: text("allDomains") === "true",
    timeLimit: text("timeLimit"),
  };
  if (!/^[\w-]+$/.test(packed) || packed.length % 4 === 1 || packed.length > MOST_PACKED)
    return { data: undefined, question };
  const binary = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
  return { data: Uint8Array.from(binary, (character) => character.charCodeAt(0)), question };
}
