/** `baseline.ts INSTANCES SECONDS` prints the milliseconds that HiGHS takes on each instance's ILP, a line each. */
import { writeModel } from "@ballotline/thiele";
import loadHighs from "highs";
import { type Instance, load } from "./instances.js";

const instances: Instance[] = JSON.parse(process.argv[2]);
// The package's types describe its CommonJS build, which an import would wrap once more.
const highs = await (loadHighs as unknown as typeof loadHighs.default)();
for (const instance of instances) {
  const model = highs.createModel({ format: "lp", data: writeModel(await load(instance), "lp", instance).text });
  model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: Number(process.argv[3]) });
  const start = performance.now();
  model.run();
  console.log(performance.now() - start);
}
