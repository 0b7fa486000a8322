/** Thiele rules: their spellings. Names are abcvoting's. */
import { InputError } from "./errors.js";
import { type ExactInput, type Fraction, formatExact, parseExact } from "./exact.js";
import { quote } from "./text.js";

/** A rule's name, a vector written as "1,1/2,0.25", or a list of weights. A vector continues with zeros. */
export type RuleInput = string | readonly ExactInput[];

const NAMED_RULES = ["av", "pav", "slav", "cc", "lexcc", "adams"] as const;

/** A valid rule. `name` is its canonical spelling, which `parseRule` reads back. */
export type Rule =
  | { readonly kind: (typeof NAMED_RULES)[number]; readonly name: string }
  | { readonly kind: "geom"; readonly name: string; readonly base: Fraction }
  | { readonly kind: "vector"; readonly name: string; readonly weights: readonly Fraction[] };

export function parseRule(input: RuleInput): Rule {
  if (Array.isArray(input)) return vectorRule(input);
  if (typeof input !== "string") throw new InputError(`a rule is a name or a list of weights, not ${quote(input)}`);
  const name = input.trim().toLowerCase();
  const kind = NAMED_RULES.find((known) => known === name);
  if (kind) return { kind, name };
  if (/^geom[\d.]/.test(name)) {
    const base = parseExact(name.slice(4));
    if (base.lt(1)) throw new InputError(`the weights of ${quote(name)} increase: its base must be at least 1`);
    return { kind: "geom", name, base };
  }
  if (/^[\d.+-]/.test(name)) return vectorRule(name.split(","));
  throw new InputError(
    `unknown rule ${quote(input)}: use ${NAMED_RULES.join(", ")}, geomP (such as geom2) or weights (such as 1,1/2,0.25)`,
  );
}

function vectorRule(entries: readonly ExactInput[]): Rule {
  if (entries.length === 0) throw new InputError("a weight vector needs at least one weight");
  const weights = entries.map((entry) => parseExact(entry));
  weights.forEach((weight, level) => {
    if (weight.lt(0)) throw new InputError(`the rule's weight ${quote(entries[level])} is negative`);
    if (level > 0 && weight.gt(weights[level - 1])) {
      throw new InputError(
        `the rule's weights increase, from ${quote(entries[level - 1])} to ${quote(entries[level])}`,
      );
    }
  });
  while (weights.length > 1 && weights[weights.length - 1].n === 0n) weights.pop();
  return { kind: "vector", name: weights.map(formatExact).join(","), weights };
}
