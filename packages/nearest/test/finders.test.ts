import { Clock, Election } from "@ballotline/election";
import { generate } from "@ballotline/generators";
import { Outside } from "@ballotline/recognition";
import { expect, test } from "vitest";
import { transpose } from "../../../test/support/brute-force.js";
import { toRows } from "../../../test/support/elections.js";
import { Context } from "../src/deletion/context.js";
import { finders } from "../src/deletion/find/finders.js";
import { Incumbent } from "../src/deletion/find/incumbent.js";
import { Items } from "../src/deletion/items.js";
import { comparedPriorities } from "../src/deletion/priority.js";
import { forWork, inTurns } from "../src/deletion/turns.js";

/** The cost that the searches reach within some counted work, which no clock disturbs. */
function costAfter(work, election, domain, side) {
  const context = new Context(new Items(election, { domain, delete: side }), new Clock());
  const incumbent = new Incumbent(context);
  Array.from(
    (function* () {
      yield* incumbent.guess(context.priorities.byWeight);
      context.priorities = yield* comparedPriorities(context.items, context);
    })(),
  );
  Array.from(forWork(context, work, inTurns(context, finders(context, incumbent))));
  expect(context.decide([...incumbent.kept])).not.toBeInstanceOf(Outside);
  return incumbent.cost;
}

test.each([1, 2])("for equal work, VCI and LC end no worse than CI (seed %i)", (seed) => {
  const { election } = generate("impartial", { voters: 1000, candidates: 20, density: 0.15, seed });
  const narrow = costAfter(4_000_000, election, "ci", "voters");
  expect(narrow).toBeLessThan(costAfter(0, election, "ci", "voters"));
  for (const domain of ["vci", "lc"])
    expect(costAfter(4_000_000, election, domain, "voters")).toBeLessThanOrEqual(narrow);
});

test.each(["ci", "vi"])("LC loses no more candidates than a planted %s election's noise", (domain) => {
  const { election, replaced } = generate(domain, { voters: 30, candidates: 120, noise: 0.1, seed: 1 });
  const turned = Election.fromMatrix(transpose(toRows(election)));
  expect(costAfter(10_000_000, turned, "lc", "candidates")).toBeLessThanOrEqual(replaced.length);
});
