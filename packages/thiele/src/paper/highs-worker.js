/** The thread that runs HiGHS. It is plain JavaScript, so that Node starts it from the sources as it does from `dist`. */
import { parentPort } from "node:worker_threads";
import loadHighs from "highs";

const highs = await loadHighs();

parentPort.on("message", (program) => {
  const model = highs.createModel({ ...program, sense: highs.constants.objectiveSense.maximize });
  model.options.set({ output_flag: false });
  const { modelStatus } = model.run();
  if (modelStatus !== highs.constants.modelStatus.optimal) throw new Error(`it ended with status ${modelStatus}`);
  parentPort.postMessage(model.getSolution().colValue);
  model.dispose();
});
