import { Clock, Election, finish, Random } from "@ballotline/election";
import { generate } from "@ballotline/generators";
import { Outside } from "@ballotline/recognition";
import fc from "fast-check";
import { expect, test } from "vitest";
import { indices } from "../../../test/support/brute-force.js";
import { runs } from "../../../test/support/elections.js";
import { CuttingPlanes } from "../src/deletion/cuts/cutting-planes.js";
import { layersByHeight, layersBySize } from "../src/deletion/cuts/layers.js";
import { DeletionContext } from "../src/deletion/model/context.js";
import { DeletionIncumbent } from "../src/deletion/model/incumbent.js";
import { Items } from "../src/deletion/model/items.js";

const contextOf = (election, domain, side = "voters") =>
  new DeletionContext(new Items(election, { domain, delete: side }), new Clock());

const subsets = (count) => indices(2 ** count).map((mask) => indices(count).filter((i) => (mask >> i) & 1));

test("on ballots of one size, the first prices give just what the best independent set of the matroid does", () =>
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 2, max: 4 }), (seed, size) => {
      const random = new Random(seed);
      const m = size + random.int(2, 4);
      const rows = indices(10).map(() => Array.from(random.permutation(m), (place) => Number(place < size)));
      const context = contextOf(Election.fromMatrix(rows, { weights: rows.map(() => random.int(1, 6)) }), "lc");
      const { items } = context;
      // Twin candidates would leave ballots of several sizes.
      fc.pre(items.isTall && indices(items.count).every((item) => items.matrix.rowSize(item) === size));

      const isIndependent = [];
      let least = items.total;
      for (const [mask, kept] of subsets(items.count).entries()) {
        const covered = new Set(kept.flatMap((item) => [...items.matrix.row(item)])).size;
        isIndependent[mask] =
          mask === 0 || (kept.length <= covered - size + 1 && kept.every((item) => isIndependent[mask ^ (1 << item)]));
        if (isIndependent[mask] && items.costOfKeeping(kept) < least) least = items.costOfKeeping(kept);
      }
      const bounds = [];
      finish(
        new CuttingPlanes(context, new DeletionIncumbent(context)).open(new Uint8Array(items.count), ({ bound }) =>
          bounds.push(bound),
        ),
      );
      expect(bounds[0]).toBe(least);
    }),
    runs(60),
  ));

test("both splittings give antichains, and the one by height has as few as the longest chain allows", () =>
  fc.assert(
    fc.property(fc.nat(1e6), fc.constantFrom(8, 40), (seed, candidates) => {
      const { election } = generate("impartial", { voters: 80, candidates, density: 3.5 / candidates, seed });
      const context = contextOf(election, "lc");
      const { matrix } = context.items;
      const isWithin = (a, b) => a !== b && matrix.row(a).every((c) => matrix.has(b, c));
      const byHeight = finish(layersByHeight(context));
      const bySize = layersBySize(context);
      expect(byHeight.flat().sort()).toEqual(bySize.flat().sort());
      for (const layer of [...bySize, ...byHeight])
        expect(layer.filter((a) => layer.some((b) => isWithin(a, b)))).toEqual([]);
      for (const [height, layer] of byHeight.slice(1).entries())
        expect(layer.filter((a) => !byHeight[height].some((b) => isWithin(a, b)))).toEqual([]);
    }),
    runs(20),
  ));

test.each(
  ["ci", "vi", "vci", "lc"].flatMap((domain) => [
    [domain, "voters"],
    [domain, "candidates"],
  ]),
)(
  "%s, deleting %s: no cut that is priced forbids a set that fits, and no bound exceeds the least deletion",
  (domain, side) => {
    let families = 0;
    fc.assert(
      fc.property(fc.nat(1e6), fc.constantFrom(5, 7, 20), (seed, others) => {
        const [voters, candidates] = side === "voters" ? [9, others] : [others, 9];
        const context = contextOf(
          generate("impartial", { voters, candidates, density: 0.45, seed }).election,
          domain,
          side,
        );
        const { items } = context;
        const fitting = subsets(items.count).filter(
          (kept) => kept.length < 3 || !(context.decide(kept) instanceof Outside),
        );
        const least = fitting.map((kept) => items.costOfKeeping(kept)).reduce((a, b) => (a < b ? a : b));
        const cuts = new Set();
        const record = (packing) => {
          expect(packing.bound).toBeLessThanOrEqual(least);
          for (const cut of packing.cuts) cuts.add(cut);
        };
        const cuttingPlanes = new CuttingPlanes(context, new DeletionIncumbent(context));
        finish(cuttingPlanes.tighten(finish(cuttingPlanes.open(new Uint8Array(items.count), record)), record));
        for (const cut of cuts) {
          const most = Math.max(...fitting.map((kept) => kept.filter((item) => cut.items.includes(item)).length));
          expect(most).toBeLessThanOrEqual(cut.most);
          if (!cut.certificate.proof) families++;
        }
      }),
      runs(6),
    );
    expect(families).toBeGreaterThan(0);
  },
);
