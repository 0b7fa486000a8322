import { resultDocument, verify } from "@ballotline/certificates";
import { Election, Random } from "@ballotline/election";
import { generate, MODELS } from "@ballotline/generators";
import fc from "fast-check";
import { expect } from "vitest";

/** An election from rows such as `["110", "011"]`. */
export const fromRows = (rows: readonly string[]) => Election.fromMatrix(rows.map((row) => [...row].map(Number)));

/** Example 1 of the paper: VI, not CI. */
export const EXAMPLE_1 = ["1100", "1010", "1001"];

/** Theorem 6 of the paper: LC, not VCI. */
export const THEOREM_6 = ["1110000", "1111100", "1111110", "0111111", "0111101", "0011000", "0001101"];

/** The smallest election outside LC. */
export const TRIANGLE = ["110", "011", "101"];

export const toRows = (election) =>
  Array.from({ length: election.voterCount }, (_, v) =>
    election.candidates.map((_, c) => Number(election.approves(v, c))),
  );

/**
 * Small matrices that lie near the domains' borders: a random model, then a few flipped cells and a few twins.
 * Uniform matrices would nearly all be outside everything.
 */
export const matrices = (mostVoters, mostCandidates, models = MODELS) =>
  fc.nat().map((seed) => {
    const random = new Random(seed);
    const [voters, candidates] = [mostVoters, mostCandidates].map((most) =>
      Math.max(random.int(1, most), random.int(1, most)),
    );
    const usable = models.filter((model) => model !== "lc-not-vci" || Math.min(voters, candidates) >= 7);
    const model = usable[random.int(0, usable.length - 1)];
    const rows = toRows(
      generate(model, { voters, candidates, seed, density: [0.1, 0.3 + 0.6 * random.float()] }).election,
    );
    const [voter, candidate] = [() => random.int(0, voters - 1), () => random.int(0, candidates - 1)];
    for (let flips = random.int(-1, 3); flips > 0; flips--) rows[voter()][candidate()] ^= 1;
    if (random.int(0, 3) === 0) rows[voter()] = [...rows[voter()]];
    const [copy, original] = [candidate(), candidate()];
    if (random.int(0, 3) === 0) for (const row of rows) row[copy] = row[original];
    return rows;
  });

/** Requires the checker to accept the sections as a saved document, and returns what it says. */
export function expectVerified(election, sections) {
  const verification = verify(election, JSON.parse(JSON.stringify(resultDocument(election, sections))));
  expect(verification).toMatchObject({ ok: true });
  return verification;
}

/** Scales the number of property runs, for a longer search than the usual quick one. */
export const runs = (count) => ({ numRuns: count * Number(process.env.EFFORT ?? 1) });
