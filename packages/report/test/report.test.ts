import { verify } from "@ballotline/certificates";
import { Election, InputError } from "@ballotline/election";
import { readJson } from "@ballotline/formats";
import { generate } from "@ballotline/generators";
import { analyze } from "@ballotline/library";
import { renderFigures, renderReport } from "@ballotline/library/report";
import * as unchecked from "@ballotline/report";
import { describe, expect, it } from "vitest";
import { indices } from "../../../test/support/brute-force.js";
import { EXAMPLE_1, TRIANGLE } from "../../../test/support/elections.js";
import { named, textOf, withNames } from "./support.js";

const wordsOf = async (election, options) => textOf(renderReport(election, await analyze(election, options)));

describe("what a report says", () => {
  it("gives the verdicts, the committee, the score and the bound", async () => {
    const words = await wordsOf(named(EXAMPLE_1), { k: 2, all: true, committee: ["b", "c"] });
    expect(words).toContain("This election is in VI, VCI, LC and VCCI, but not in CI.");
    expect(words).toContain("An optimal committee of 2 under PAV is a and b. It scores 3.5.");
    expect(words).toContain("Score 3.5 Upper bound 3.5 Status Optimal");
    expect(words).toContain('Exactly 3 committees are optimal. All that are listed hold "a".');
    expect(words).toContain("The given committee scores 2, which is 1.5 less than the optimum.");
  });

  it("claims no more than a limit left proved", async () => {
    const { election } = generate("impartial", { voters: 300, candidates: 40, density: 0.2 });
    const words = await wordsOf(election, {
      k: 8,
      all: true,
      timeLimit: 0,
      nearest: { domain: "ci", delete: "voters" },
    });
    expect(words).toContain("A limit left CI, VI, VCI, LC and VCCI open.");
    expect(words).toMatch(/and none scores more than.*any deletion that does costs at least/);
    expect(words.match(/Status \w+/g)).toEqual(["Status Bounded", "Status Bounded"]);
    expect(words).not.toMatch(/An optimal|This election is/);
  });

  it("does not call a cut list of ties complete", async () => {
    expect(await wordsOf(named(EXAMPLE_1), { k: 2, all: true, maxCommittees: 2 })).toContain("At least 2 committees");
  });

  it("gives one reason for a submatrix that rules out several domains", async () => {
    const words = await wordsOf(named(TRIANGLE), { nearest: { domain: "vi", delete: "candidates" } });
    expect(words).toContain("That rules out LC, and with it CI (Tucker's M_I), VI (Tucker's M_I), VCI and VCCI.");
    expect(words).toContain("Deleting 1 candidate puts the election in VI, and nothing less does.");
  });

  it.each([
    [{ domain: "vi", witness: { voterOrder: [0, 1] } }, "for VI (voter interval) holds"],
    [{ domain: "ci", witness: { candidateOrder: [0, 2, 1] } }, 'fails at voter 0 and "c"'],
    [
      {
        domain: "tree",
        witness: {
          edges: [
            [0, 2],
            [2, 1],
          ],
        },
      },
      "fails at voter 0",
    ],
    [
      { domain: "tr", witness: { edges: [], voterSubtrees: [[0], [0]], candidateSubtrees: [[0], [0], [0]] } },
      "fails at voter 0",
    ],
  ])("tells how proposal %# fares", async (proposal, sentence) => {
    expect(await wordsOf(named(["110", "011"]), { domains: [], proposal })).toContain(sentence);
  });

  it.each([
    ["no voters", withNames([], ["a", "b"])],
    ["one cell", named(["1"])],
    ["empty ballots", named(["00", "00"])],
    ["no weight", named(TRIANGLE, { weights: [0, 0, 0] })],
    ["vast numbers", named(TRIANGLE, { weights: ["1e900", "1e-900", "1/3"] })],
  ])("copes with %s", async (_, election) => {
    const document = await analyze(election, { domains: "all", k: 1, nearest: { domain: "vci", delete: "voters" } });
    expect(renderReport(election, document).replace(/"data:[^"]*"/g, "")).not.toMatch(/NaN|Infinity|undefined/);
  });
});

describe("the file", () => {
  const embedded = async (html) => {
    const [, name, data] = /id="result" download="([^"]*)" href="data:[^,]*,([^"]*)"/.exec(html);
    return { name, document: await readJson({ name, data: Buffer.from(data, "base64") }) };
  };

  it("carries its result, gzipped if large, and is the same each time", async () => {
    for (const [voters, file] of [
      [10, "result.json"],
      [20_000, "result.json.gz"],
    ]) {
      const { election } = generate("vci", { voters, candidates: 12 });
      const document = await analyze(election);
      const html = renderReport(election, document, { electionPath: "our votes.csv" });
      const saved = await embedded(html);
      expect(saved).toEqual({ name: file, document });
      expect(verify(election, saved.document).ok).toBe(true);
      expect(html).toContain(`ballotline verify 'our votes.csv' ${file}<`);
      expect(renderReport(election, document, { electionPath: "our votes.csv" })).toBe(html);
    }
  });

  it("stays under 2 MB for 100,000 voters, and then says how to make the result", async () => {
    const { election } = generate("bp", { voters: 100_000, candidates: 1000, density: 0.004 });
    const html = renderReport(election, await analyze(election, { domains: "all" }));
    expect(Buffer.byteLength(html)).toBeLessThan(2_000_000);
    expect(html).toContain("--out result.json");
  });

  it("stays under 2 MB with every witness and long names", async () => {
    const { election: plain } = generate("2part", { voters: 320, candidates: 160 });
    const names = indices(160).map((c) => `${c}${'"園'.repeat(400)}`);
    const election = withNames(
      indices(320).map((v) => plain.ballot(v)),
      names,
    );
    const html = renderReport(
      election,
      await analyze(election, { domains: "all", k: 40, all: true, maxCommittees: 60 }),
    );
    expect(Buffer.byteLength(html)).toBeLessThan(2_000_000);
  });

  it("names the saved result in the command", async () => {
    const election = named(TRIANGLE);
    const options = { electionPath: "a/b.pb", resultPath: "out/r.json", notes: ["read as pairs"] };
    const words = textOf(unchecked.renderReport(election, await analyze(election), options));
    expect(words).toMatch(/b\.pb 3 voters .* read as pairs .* ballotline verify a\/b\.pb out\/r\.json /);
  });
});

it("refuses wrong arguments and a result that does not hold", async () => {
  const election = named(EXAMPLE_1);
  const document = await analyze(election, { k: 2 });
  const forged = { ...document, solution: { ...document.solution, score: "4" } };
  for (const render of [renderReport, renderFigures]) {
    expect(() => render({}, document)).toThrow(`${render.name}: expected an Election`);
    expect(() => render(Election.fromMatrix([[1]]), document)).toThrow(/another election/);
    expect(() => render(election, forged)).toThrow(/solution\.score/);
    for (const options of [null, { title: 3 }, { notes: "one" }])
      expect(() => render(election, document, options)).toThrow(InputError);
  }
});
