import { Clock, Random } from "@ballotline/election";
import { generate } from "@ballotline/generators";
import { Outside } from "@ballotline/recognition";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../test/support/elections.js";
import { Context } from "../src/deletion/context.js";
import { ItemTable } from "../src/deletion/find/item-table.js";
import { itemsThatFit, QuadrantWeights } from "../src/deletion/find/lc/anneal.js";
import { perturb } from "../src/deletion/find/lc/moves.js";
import { Items } from "../src/deletion/items.js";

test.each(["vci", "lc"])("along a random walk, the sweep weighs exactly the ballots that fit %s", (domain) =>
  fc.assert(
    fc.property(
      fc.nat(1e6),
      fc.integer({ min: 3, max: 9 }),
      fc.constantFrom(0.15, 0.5),
      (seed, candidates, density) => {
        const { election } = generate("impartial", { voters: 200, candidates, density, seed });
        const context = new Context(new Items(election, { domain, delete: "voters" }), new Clock());
        const random = new Random(seed);
        const { matrix, weights } = context.items;
        const quadrants = new QuadrantWeights(new ItemTable(context.items, random), domain === "vci");
        const orders = [0, 1].map(() => random.permutation(matrix.columnCount));
        for (let move = 0; move < 20; move++) {
          perturb(context, random, orders);
          expect(orders.map((order) => new Set(order).size)).toEqual([matrix.columnCount, matrix.columnCount]);
          const kept = [...itemsThatFit(context, orders)].filter((item) => matrix.rowSize(item) > 0);
          expect(quadrants.of(orders)).toBe(kept.reduce((sum, item) => sum + weights[item], 0));
          expect(context.decide(kept)).not.toBeInstanceOf(Outside);
        }
      },
    ),
    runs(40),
  ),
);
