import { expect, it } from "vitest";
import { suggestionsIn } from "../src/suggestions.js";

it.each([
  ['give --approve "Yes" or --approve "Yes|If need be"', {}, [{ approve: "Yes" }, { approve: "Yes|If need be" }]],
  ["give --shape pairs --id-column 1, or --header no.", {}, [{ shape: "pairs", idColumn: "1" }, { header: "no" }]],
  ["give --skip-lines 3 or --id-column none", {}, [{ skipLines: 3 }, { idColumn: "none" }]],
  ["give --ignore-columns 4-6,9", { ignoreColumns: "2" }, [{ ignoreColumns: "2,4-6,9" }]],
  ['--sheet reads another; give --threshold X, --candidates "A|B|…" or --transpose if so', {}, []],
  ["--top 2 leaves nobody", { top: 2 }, []],
])("finds the readings that %j suggests", (message, reading, expected) => {
  expect(suggestionsIn(message, reading).map((suggestion) => suggestion.reading)).toEqual(expected);
});
