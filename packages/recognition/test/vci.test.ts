/** The search for VCI, its proofs, and what happens when a limit strikes. */
import { Clock, finish, Random, runTask } from "@ballotline/election";
import { generate, randomPlanarFormula, reducePlanarSat, tokensFormula } from "@ballotline/generators";
import { Outside, recognitionTask, recognize, SPAN_METHODS } from "@ballotline/recognition";
import fc from "fast-check";
import { expect, test } from "vitest";
import { indices } from "../../../test/support/brute-force.js";
import { expectVerified, fromRows, runs, THEOREM_6 } from "../../../test/support/elections.js";
import { UnsatisfiableCore } from "../src/vci/decide.js";
import { Diagram } from "../src/vci/diagram.js";
import { findGaps } from "../src/vci/gaps.js";
import { ModuleTree } from "../src/vci/modules.js";
import { NO_GAP, RivalTable, rivalPairs } from "../src/vci/rivals.js";
import { ballotsOf, lineOfModules, longObstruction, nested, seeds, shuffled } from "./spans.js";

const clock = new Clock();
const shuffle = (election, random) =>
  election.select({
    voters: random.permutation(election.voterCount),
    candidates: random.permutation(election.candidateCount),
  });

function certifiedVci(election) {
  const { vci } = recognize(election, { domains: ["vci"] });
  expect(expectVerified(election, { domains: { vci } }).unchecked).toEqual([]);
  return vci;
}

/** If the election is outside VCI alone, its core is outside too, and the solver's own proof verifies. */
function provedWithoutShrinking(election) {
  const core = SPAN_METHODS.vci.decide(election.matrix, clock);
  if (!(core instanceof UnsatisfiableCore)) return undefined;
  expect(SPAN_METHODS.vci.decide(core.of(election.matrix), clock)).toBeInstanceOf(UnsatisfiableCore);
  const obstruction = finish(core.prove(clock));
  expectVerified(election, { domains: { vci: { member: false, obstruction } } });
  return obstruction;
}

function isSatisfiable({ variables, positive, negative }) {
  return indices(2 ** variables).some((bits) => {
    const isTrue = (variable) => (bits >> (variable - 1)) & 1;
    return positive.every((clause) => clause.some(isTrue)) && negative.every((clause) => !clause.every(isTrue));
  });
}

test("a planar formula's election is VCI exactly when brute force satisfies the formula", () => {
  const seen = new Set();
  fc.assert(
    fc.property(seeds, (random) => {
      const formula = randomPlanarFormula({ variables: random.int(2, 11), seed: random.int(0, 1e9) });
      const election = shuffle(reducePlanarSat(formula), random);
      const { member } = certifiedVci(election);
      expect(member).toBe(isSatisfiable(formula));
      expect(provedWithoutShrinking(election) === undefined).toBe(member);
      seen.add(member);
    }),
    runs(60),
  );
  expect(seen.size).toBe(2);
});

test("tokens fit exactly when the last layer has room, and the proof grows with the tube's length", () => {
  const verdict = (lattice) => certifiedVci(shuffle(reducePlanarSat(tokensFormula(lattice)), new Random(1)));
  expect(verdict({ tokens: 5, widen: 4, length: 1, fit: true }).member).toBe(true);
  const [short, long] = [4, 16].map((length) => verdict({ tokens: 3, widen: 1, length, fit: false }).obstruction);
  expect(JSON.stringify(long).length).toBeLessThan(8 * JSON.stringify(short).length);
  expect(long.minimal).toBe(false);
});

test.each([true, false])("tokens keep the verdict %s when transposed, doubled, nested or joined to others", (fit) => {
  const { matrix } = reducePlanarSat(tokensFormula({ tokens: 3, widen: 2, length: 1, fit }));
  const partOf = (cells) => ({ ballots: indices(cells.rowCount).map((v) => [...cells.row(v)]), m: cells.columnCount });
  const doubled = ({ ballots, m }) => ({
    ballots: [...ballots, ...ballots].map((ballot) => ballot.flatMap((c) => [c, m + c])),
    m: 2 * m,
  });
  /** Both parts side by side, under one new voter and one new candidate who meet everything. */
  const joined = (one, other) => {
    const m = one.m + other.m;
    const ballots = [...one.ballots, ...other.ballots.map((ballot) => ballot.map((c) => one.m + c))];
    return { ballots: [...ballots.map((ballot) => [...ballot, m]), indices(m + 1)], m: m + 1 };
  };
  const [part, transposed] = [partOf(matrix), partOf(matrix.transpose())];
  const line = partOf(generate("vci-line", { voters: 600, candidates: 300 }).election.matrix);
  for (const { ballots, m } of [
    transposed,
    doubled(part),
    joined(line, part),
    joined(joined(part, transposed), part),
  ]) {
    expect(certifiedVci(shuffled(ballots, m, new Random(2))).member).toBe(fit);
  }
});

test("both searches for rivals agree with the definition", () => {
  let found = 0;
  fc.assert(
    fc.property(seeds, (random) => {
      const spans = nested(random, 24, 1);
      const { matrix } = shuffled(ballotsOf(spans), spans.candidates.length, random);
      const gaps = findGaps(new Diagram(matrix, SPAN_METHODS.lc.decide(matrix, clock)).ranks, clock);
      const { after, before, firstOfColumns } = gaps;
      const all = indices(gaps.lineOf.length);
      const members = all.filter(() => random.float() < 0.7);
      const rivalsOf = (gap) =>
        members.filter(
          (other) =>
            gap < firstOfColumns !== other < firstOfColumns && after[gap] > before[other] && after[other] > before[gap],
        );
      const table = new RivalTable(gaps, Int32Array.from(members));
      for (const gap of all) expect(rivalsOf(gap).length > 0 ? rivalsOf(gap) : [NO_GAP]).toContain(table.rivalOf(gap));

      const ofRows = members.filter((gap) => gap < firstOfColumns);
      const pairs = ofRows.flatMap((gap) => rivalsOf(gap).map((other) => [gap, other]));
      expect([...rivalPairs(gaps, members, Infinity)].sort()).toEqual(pairs.sort());
      const paired = (list) => new Set(Array.from(list, ([gap]) => gap));
      expect(paired(rivalPairs(gaps, members, 0))).toEqual(paired(pairs));
      found += pairs.length;
    }),
    runs(60),
  );
  expect(found).toBeGreaterThan(100);
});

test("a core's spans represent every part of it", () => {
  const random = new Random(1);
  const { matrix } = lineOfModules(random, 20);
  const core = SPAN_METHODS.vci.decide(matrix, clock);
  const part = new Outside(...[core.rows, core.columns].map((lines) => lines.filter(() => random.float() < 0.7)));
  const { rows, columns } = core.spansOf(part);
  const spans = ({ left, right }) => Array.from(left, (start, line) => [start, right[line]]);
  const cells = part.of(matrix);
  expect(ballotsOf({ voters: spans(rows), candidates: spans(columns) })).toEqual(
    indices(cells.rowCount).map((v) => [...cells.row(v)]),
  );
});

test("a candidate that finds no gap along a line has a proof that grows with the line, not with its cases", () => {
  const { obstruction } = certifiedVci(longObstruction(new Random(4), 250));
  expect(obstruction.proof.steps.length).toBeLessThan(10 * obstruction.voters.length);
});

test("implication classes are the components of the crossed zeros", () => {
  fc.assert(
    fc.property(seeds, (random) => {
      const spans = nested(random, 8, 2);
      const { matrix } = shuffled(ballotsOf(spans), spans.candidates.length, random);
      const diagram = new Diagram(matrix, SPAN_METHODS.lc.decide(matrix, clock));
      const tree = new ModuleTree(diagram);
      const lines = indices(diagram.size);
      const [rows, columns] = [true, false].map((areRows) => lines.filter((line) => diagram.isRow(line) === areRows));
      const zeros = rows.flatMap((v) => columns.filter((c) => !diagram.meet(v, c)).map((c) => [v, c]));
      const partners = ([v, c]) => zeros.filter(([w, d]) => diagram.meet(v, d) && diagram.meet(w, c));
      const crossed = zeros.filter((zero) => partners(zero).length > 0);
      expect(crossed).toEqual(zeros.filter((zero) => diagram.areIncomparable(...zero)));
      for (const left = new Set(crossed); left.size > 0; ) {
        const [start] = left;
        const component = new Set([start]);
        for (const zero of component) for (const partner of partners(zero)) component.add(partner);
        const own = tree.implicationClass(...start);
        expect(new Set(crossed.filter((zero) => tree.implicationClass(...zero) === own))).toEqual(component);
        for (const zero of component) left.delete(zero);
      }
    }),
    runs(40),
  );
});

test("the solver's own proof covers every orientation of the modules", () => {
  let proved = 0;
  fc.assert(
    fc.property(seeds, (random) => {
      const spans = nested(random, 24, 2);
      if (provedWithoutShrinking(shuffled(ballotsOf(spans), spans.candidates.length, random))) proved++;
    }),
    runs(400),
  );
  expect(proved).toBeGreaterThan(20);
});

test("a line of modules has a proof that grows with the line, not with its orientations", () => {
  const { proof } = provedWithoutShrinking(lineOfModules(new Random(1), 60));
  expect(proof.steps.filter((step) => step.suppose).length).toBeGreaterThan(60);
  expect(JSON.stringify(proof).length).toBeLessThan(1000 * 60);
});

test("Theorem 6's matrix has a proof that a person can read", () => {
  const { proof, minimal } = certifiedVci(fromRows(THEOREM_6)).obstruction;
  expect(minimal).toBeUndefined();
  expect(proof.steps.flatMap((step) => step.steps ?? [step]).length).toBeLessThan(20);
});

/** Recognises one domain, and aborts after so many steps of the task. */
function abortedAfter(steps, election, domain) {
  const controller = new AbortController();
  const task = recognitionTask(election.matrix, [domain], new Clock({ signal: controller.signal }));
  for (let step = 0; ; step++) {
    if (step === steps) controller.abort();
    const { done, value } = task.next();
    if (done) return value[domain];
  }
}

test.each(["ci", "vi", "lc", "vcci", "bp", "tree", "cei", "vei", "wsc"])(
  "an abort while shrinking does not lose a no on %s",
  (domain) => {
    const { election } = generate("impartial", { voters: 200, candidates: 100, density: 0.3 });
    expect(abortedAfter(0, election, domain)).toEqual({ member: null, reason: "interrupted" });
    const verdict = abortedAfter(2, election, domain);
    expect(verdict.member).toBe(false);
    expectVerified(election, { domains: { [domain]: verdict } });
  },
);

test("an abort while shrinking leaves a no on VCI, which says that it is not minimal", () => {
  const election = longObstruction(new Random(4), 250);
  const vci = abortedAfter(5, election, "vci");
  expect(vci).toMatchObject({ member: false, obstruction: { minimal: false } });
  expectVerified(election, { domains: { vci } });
});

test.each([
  ["a tube", () => reducePlanarSat(tokensFormula({ tokens: 3, widen: 1, length: 2, fit: false }))],
  ["a line of modules", () => lineOfModules(new Random(1), 12)],
])("once %s is decided, no later abort leaves it open", (_, build) => {
  const election = build();
  for (const steps of [2, 3, 5, 8, 13, 34, 89]) {
    const vci = abortedAfter(steps, election, "vci");
    expect(vci.member).toBe(false);
    expectVerified(election, { domains: { vci } });
  }
});

test("what one answer settles is not lost to a limit", () => {
  for (const [rows, member] of [
    [["110", "011"], true],
    [["110", "011", "101"], false],
  ]) {
    const controller = new AbortController();
    const task = recognitionTask(fromRows(rows).matrix, ["ci", "vci", "lc"], new Clock({ signal: controller.signal }));
    task.next();
    task.next();
    controller.abort();
    expect(Object.values(finish(task)).map((verdict) => verdict.member)).toEqual([member, member, member]);
  }
});

test("an abort reaches a search that would take exponential time", async () => {
  const election = reducePlanarSat(tokensFormula({ tokens: 12, widen: 8, length: 1, fit: false }));
  const controller = new AbortController();
  const onProgress = () => setTimeout(() => controller.abort());
  const abortable = new Clock({ signal: controller.signal, onProgress });
  const verdicts = await runTask(recognitionTask(election.matrix, ["vci"], abortable), abortable);
  expect(verdicts.vci).toEqual({ member: null, reason: "interrupted" });
});
