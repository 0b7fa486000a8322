import { MEASURES } from "@ballotline/certificates";
import { Election, Fraction, finish, formatExact, InputError, Random, range } from "@ballotline/election";
import { generate } from "@ballotline/generators";
import { axis } from "@ballotline/nearest";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allOrders, smallElection } from "../../../test/support/axes.js";
import { expectVerified, fromRows, runs, TRIANGLE, toRows } from "../../../test/support/elections.js";
import { Prover } from "../src/axis/bounds/prover.js";
import { exhaustFlips } from "../src/axis/exact/flips.js";
import { firstOrder, improve } from "../src/axis/heuristics/improve.js";
import { Insertions } from "../src/axis/heuristics/insertions.js";
import { AxisComponent } from "../src/axis/model/component.js";
import { AxisProfile } from "../src/axis/model/profile.js";

const HOLE_MEASURES = MEASURES.filter((measure) => measure !== "flips");
const impartial = (voters, candidates, density, seed = 1) =>
  generate("impartial", { voters, candidates, density, seed }).election;

/** The whole election as one component, connected or not. */
function componentOf(election, measure) {
  const [profile] = AxisProfile.of(election).restrictedTo([range(election.candidateCount)]);
  return finish(AxisComponent.of(profile, measure));
}

async function verifiedAxis(election, options) {
  const found = await axis(election, { timeLimit: 60, ...options });
  expectVerified(election, { axis: found });
  return found;
}

describe.each(MEASURES)("%s", (measure) => {
  test("the least and the average cost are those of all orders", async () => {
    const property = fc.asyncProperty(fc.nat(), async (seed) => {
      const election = smallElection(seed, 7);
      const { least, mean } = allOrders(election, measure);
      const found = await verifiedAxis(election, { measure });
      expect(found).toMatchObject({
        cost: formatExact(least),
        exhaustive: true,
        average: { cost: formatExact(mean), estimated: false },
        ...(measure !== "flips" && { status: "optimal" }),
      });
    });
    await fc.assert(property, runs(60));
  });

  test("every kind of bound is at most the least cost, and is what the checker finds", async () => {
    const used = new Set();
    const property = fc.asyncProperty(fc.nat(), async (seed) => {
      const election = smallElection(seed, measure === "flips" ? 7 : 11, 30);
      const best = await axis(election, { measure, timeLimit: 60 });
      for (const method of measure === "flips" ? ["neighbours"] : ["distances", "middles", "windows"]) {
        const component = componentOf(election, measure);
        finish(new Prover()[method](component, 1e-5));
        const bound = new Fraction(component.bound.value, election.integerWeights.denominator);
        expect(bound.lte(best.cost)).toBe(true);
        if (bound.gt(0)) used.add(method);
        const status = bound.equals(best.cost) ? "optimal" : "bounded";
        const proof = { parts: component.bound.parts };
        expectVerified(election, { axis: { ...best, status, lowerBound: formatExact(bound), proof } });
      }
    });
    await fc.assert(property, runs(40));
    expect(used.size).toBe(measure === "flips" ? 1 : 3);
  });

  test("the local search alone finds the best order of 11 candidates", async () => {
    const election = impartial(40, 11, 0.35);
    const component = componentOf(election, measure);
    finish(firstOrder(component));
    finish(improve([component], 6));
    expect(String(component.cost)).toBe((await axis(election, { measure, timeLimit: 60 })).cost);
  });

  test("a CI election costs nothing, whatever its size and the time limit", async () => {
    const { election } = generate("ci", { voters: 3000, candidates: 2000, density: 0.005, seed: 1 });
    expect(await verifiedAxis(election, { measure, timeLimit: 0 })).toMatchObject({ cost: "0", status: "optimal" });
  });

  test("twins, unapproved candidates and other components do not count against the limits", async () => {
    const rows = toRows(impartial(30, 8, 0.4)).map((row) => row.flatMap((cell, c) => Array(1 + (c % 4)).fill(cell)));
    const nobody = rows[0].map(() => 0);
    const twice = rows.flatMap((row) => [
      [...row, ...nobody, ...nobody],
      [...nobody, ...nobody, ...row],
    ]);
    const one = await verifiedAxis(Election.fromMatrix(rows), { measure });
    expect(await verifiedAxis(Election.fromMatrix(twice), { measure })).toMatchObject({
      cost: String(2 * Number(one.cost)),
      exhaustive: true,
      ...(measure !== "flips" && { status: "optimal" }),
    });
  });

  test("a stopped search still gives a checked answer", async () => {
    const election = impartial(400, 80, 0.1);
    const stop = new AbortController();
    const onProgress = (progress) => progress.best && stop.abort();
    expect(await verifiedAxis(election, { measure, signal: stop.signal, onProgress })).toMatchObject({
      status: "bounded",
      exhaustive: false,
    });
    expect(stop.signal.aborted).toBe(true);
    expect(await verifiedAxis(election, { measure, timeLimit: 0 })).toMatchObject({ lowerBound: "0" });
  });
});

test("the exhaustive search for flips needs no good start", () => {
  const property = fc.property(fc.nat(), (seed) => {
    const election = smallElection(seed, 7, 25);
    const component = componentOf(election, "flips");
    if (component.cost > 0n) finish(exhaustFlips(component.classes, component.order, component.offer));
    const cost = new Fraction(component.cost, election.integerWeights.denominator);
    expect(formatExact(cost)).toBe(formatExact(allOrders(election, "flips").least));
  });
  fc.assert(property, runs(100));
});

test.each(HOLE_MEASURES)("after a descent under %s, no column has a better place", (measure) => {
  const property = fc.property(fc.nat(), (seed) => {
    const { classes } = componentOf(Election.fromMatrix(toRows(smallElection(seed, 12))), measure);
    const search = new Insertions(classes, measure, new Random(seed).permutation(classes.sizes.length));
    finish(search.descend());
    const moved = [...search.order].flatMap((c) =>
      [...search.order.keys()].map((place) => [...search.order].filter((other) => other !== c).toSpliced(place, 0, c)),
    );
    const cost = classes.cost(measure, search.order);
    expect(moved.filter((order) => classes.cost(measure, order) < cost)).toEqual([]);
  });
  fc.assert(property, runs(30));
});

test("beyond the table, the answer repeats and its bound is worth having", async () => {
  const election = impartial(80, 26, 0.1);
  const found = await verifiedAxis(election, {});
  expect(found).toMatchObject({ measure: "triples", status: "bounded" });
  expect(Number(found.lowerBound)).toBeGreaterThan(0.4 * Number(found.cost));
  expect(await axis(election, { timeLimit: 60 })).toEqual(found);
});

test("stray ballots do not fold a long line", () => {
  const planted = generate("ci", { voters: 6000, candidates: 2000, density: 0.003, noise: 0.01, seed: 1 });
  const component = componentOf(planted.election, "holes");
  finish(firstOrder(component));
  const annealing = improve([component], 24);
  for (let step = 0; step < 30_000; step++) annealing.next();
  annealing.return();
  expect(component.cost).toBeLessThan(
    AxisProfile.of(planted.election).cost("holes", planted.witness.candidateOrder) * 2n,
  );
});

test("a cost beyond 2^53 on one ballot stays exact", async () => {
  const sizes = Int32Array.of(300_001, 299_999, 300_001);
  const ends = new AxisProfile(fromRows(["101"]).matrix, [1n], range(3), sizes);
  expect(ends.cost("triples", range(3))).toBe(300_001n ** 2n * 299_999n);
});

test("the average of flips is estimated only for large ballots among many candidates", async () => {
  const election = impartial(20, 200, 0.3);
  const found = await axis(election, { measure: "flips", timeLimit: 0 });
  expect(found.average.estimated).toBe(true);
  expect(new Fraction(found.average.cost).valueOf() / election.approvalCount).toBeCloseTo(0.92, 1);
  expect(expectVerified(election, { axis: found }).unchecked.join()).toContain("estimate");
});

test("elections without voters or candidates have an axis", async () => {
  for (const election of [Election.fromBallots([], { candidates: ["a", "b", "c"] }), Election.fromBallots([[]])]) {
    expect(await verifiedAxis(election, {})).toMatchObject({ cost: "0", average: { cost: "0" }, status: "optimal" });
  }
});

describe("a given order", () => {
  const candidates = ["Left", "Centre", "Right"].map((name) => ({ id: name[0], name }));
  const election = Election.fromMatrix(
    [
      [1, 1, 0],
      [0, 1, 1],
    ],
    { candidates, weights: ["1/2", 3] },
  );

  test("is read by index, id or name, and scored", async () => {
    expect(await verifiedAxis(election, { order: [0, "R", "centre"] })).toMatchObject({
      candidateOrder: [0, 1, 2],
      cost: "0",
      given: { candidateOrder: [0, 2, 1], cost: "1/2" },
    });
  });

  test("is the answer if nothing beats it", async () => {
    expect((await verifiedAxis(election, { order: [2, 1, 0] })).candidateOrder).toEqual([2, 1, 0]);
  });

  test.each([
    [["L", "C"], /lacks "Right"/],
    [["L", "C", "Left"], /"Left" twice/],
    [["L", "C", "X"], /unknown candidate "X"/],
    ["L,C,R", /must be a list/],
  ])("is refused as %j", async (order, message) => {
    await expect(axis(election, { order })).rejects.toThrow(message);
  });
});

test.each([{ measure: "voters" }, { measures: "holes" }, { timeLimit: -1 }, "holes", null])(
  "the options %j are refused",
  async (options) => {
    await expect(axis(fromRows(TRIANGLE), options)).rejects.toThrow(InputError);
  },
);
