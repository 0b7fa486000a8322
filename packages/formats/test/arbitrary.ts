import { Election } from "@ballotline/election";
import fc from "fast-check";

// biome-ignore format: names that a format could take for something else
const AWKWARD = [
  "", "0", "1", "2", "x", "no", "id", "voter", "weight", "rule", "Total", "count", "Timestamp", "candidate", "choices",
  "ward", "blank", "undervote", "Choice 1", "cost", "Voter 1", "# a", "name", "value", "votes", "=1+1", "'=1", "'", "''id", "@home", "-1", "+", 'a "b"', '"', "a,b", "a;b;c;d", "a\tb", "a|b", "a\nb",
  "a\n# NUMBER ALTERNATIVES: 9", "a\nprofile: [[0]]", "a\nMETA\nkey;value", "sep=;", "<a&b>", "a\x01b", "a\u2028b", "{1}", "#", "Łódź", "🌳",
];

const label = fc
  .oneof(
    { weight: 3, arbitrary: fc.constantFrom(...AWKWARD) },
    fc.string({ maxLength: 6 }),
    fc.string({ unit: "grapheme", maxLength: 3 }),
  )
  .map((text) => text.trim().normalize());

/** Small elections with awkward names, ids, weights and rules. */
export const elections = fc.array(label, { minLength: 1, maxLength: 5 }).chain((candidates) =>
  fc
    .tuple(fc.boolean(), fc.boolean(), fc.boolean())
    .chain(([weighted, ruled, named]) =>
      fc.array(
        fc.record({
          approves: fc.subarray(candidates.map((_, c) => c)),
          weight: weighted ? fc.constantFrom("1", "2", "0", "1.125", "1/3", "1000000000000000001") : fc.constant("1"),
          rule: ruled ? fc.constantFrom(undefined, "pav", "geom1.5", "1,1/2", "1") : fc.constant(undefined),
          id: named ? label : fc.constant(undefined),
        }),
        { minLength: 1, maxLength: 6 },
      ),
    )
    .map((voters) => Election.fromBallots(voters, { candidates })),
);
