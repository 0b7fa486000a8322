/** What can be requested: the library's functions, with their options as parameters. */
import { type Election, InputError, type RunOptions } from "@ballotline/election";
import * as library from "@ballotline/library";
import { MODEL_FORMATS } from "@ballotline/thiele";
import manifest from "../../../../package.json" with { type: "json" };
import { audit } from "../audit/demands.js";
import { openElection, openResult, readOptionsOf, sourceOf } from "./sources.js";

/** A request under way. `extras` are fields of its answer beside `result`. */
export interface Call extends Required<Omit<RunOptions, "timeLimit">> {
  extras: { notes?: string[]; warnings?: string[]; explanation?: library.Explanation };
}

// biome-ignore lint/suspicious/noExplicitAny: params.ts has checked each value's kind, and the library checks the rest
type Params = any;

interface Method {
  /** The names of its parameters. A required one ends in "!". */
  takes: string[];
  run(params: Params, call: Call): unknown;
}

const words = (text: string): string[] => text.match(/\S+/g) ?? [];

function plain(takes: string, run: Method["run"]): Method {
  return { takes: words(takes), run };
}

/** A method on an election. `run` gets the other parameters. */
function onElection(takes: string, run: (read: library.ReadResult, params: Params, call: Call) => unknown): Method {
  return plain(`election! reading ${takes}`, async ({ election, reading, ...params }, call) => {
    const read = await openElection({ election, reading });
    remark(call, read);
    call.onProgress({ stage: "computing" });
    return run(read, params, call);
  });
}

function remark({ extras }: Call, remarks: { notes?: string[]; warnings?: string[] }): void {
  for (const key of ["notes", "warnings"] as const) {
    if (remarks[key]?.length) extras[key] = [...(extras[key] ?? []), ...remarks[key]];
  }
}

/** A method that answers with a checked result document. */
function asking(takes: string, questionsOf: (params: Params, read: library.ReadResult) => Params): Method {
  return onElection(`${takes} timeLimit`, (read, { timeLimit, explain, ...params }, { signal, onProgress, extras }) => {
    const questions = questionsOf(params, read);
    if (explain && questions.method !== "paper") throw new InputError(`"explain" needs the method "paper"`);
    const onExplain = (explanation: library.Explanation): void => {
      if (explain) extras.explanation = explanation;
    };
    const { election, reading } = read;
    return library.analyze(election, { domains: [], ...questions, timeLimit, signal, onProgress, onExplain, reading });
  });
}

/** Where nothing else gives the size, it is that of the given committee, or the one that the file states. */
function withSize(params: Params, read: library.ReadResult, isNeeded: boolean): Params {
  if (params.budget !== undefined) return params;
  const k = params.k ?? params.committee?.length ?? read.k;
  if (k === undefined && isNeeded) throw new InputError("the election states no committee size: give k, or a budget");
  return { ...params, k };
}

/** A method that takes a witness of one domain. */
function onWitness(run: (election: Election, witness: never) => unknown): Method {
  return onElection("witness!", ({ election }, { witness }) => run(election, witness as never));
}

function rendering(name: "renderReport" | "renderFigures"): Method {
  return plain("election! reading document! title notes electionPath resultPath", async (params, call) => {
    const read = await openResult(params);
    remark(call, read);
    call.onProgress({ stage: "drawing" });
    const {
      title,
      resultPath,
      electionPath = typeof params.election === "string" ? params.election : undefined,
    } = params;
    const notes = [...(params.notes ?? []), ...read.notes, ...read.warnings, ...read.assumptions];
    const render = (await import("@ballotline/library/report"))[name];
    return render(read.election, read.document as never, { title, notes, electionPath, resultPath });
  });
}

/** An election in the JSON format, as requests take it. */
async function described(election: Election, k: number | undefined, call: Call): Promise<object> {
  const written = await library.writeElection(election, "json", { k });
  remark(call, written);
  return { election: JSON.parse(written.text), sha256: election.sha256 };
}

async function verify(params: Params, call: Call): Promise<object> {
  const read = await openResult(params);
  remark(call, read);
  call.onProgress({ stage: "checking the certificates" });
  const { k, budget, rule, strict } = params;
  const indices = (key: string): number[] | undefined =>
    params[key]?.map((candidate: library.CandidateRef) => read.election.candidateIndex(candidate));
  const demands = { k, budget, rule, strict, include: indices("include"), exclude: indices("exclude") };
  const verification = audit(read.election, read.document, demands, read.assumptions);
  if (!verification.ok && read.unopened.length > 0) {
    remark(call, { warnings: ["a strict check opens no side file that a result names: give your own"] });
  }
  return { ...verification, reading: read.reading };
}

async function write(read: library.ReadResult, { format, ...params }: Params, call: Call): Promise<string> {
  const isModel = MODEL_FORMATS.includes(format);
  const stray = Object.keys(params).find((key) => key !== "k");
  if (stray && !isModel) throw new InputError(`write: "${stray}" applies only to the formats lp and mps`);
  const options = withSize(params, read, isModel);
  const written = isModel
    ? library.writeModel(read.election, format, options)
    : await library.writeElection(read.election, format, options);
  remark(call, written);
  return written.text;
}

function allAxes(
  { election }: library.ReadResult,
  { domain, limit = 0 }: Params,
  { signal }: Call,
): object | undefined {
  const axes = library.allAxes(election, domain);
  if (!axes) return undefined;
  const orders: number[][] = [];
  for (const order of axes) {
    if (orders.length >= limit || signal.aborted) break;
    orders.push(order);
  }
  return { tree: axes.toString(), count: `${axes.count()}`, orders };
}

const SOLVING = "k budget rule method all maxCommittees tieBreak include exclude committee compare explain";

export const METHODS: Record<string, Method> = {
  version: plain("", () => manifest.version),
  // The main thread has acted on it by now.
  cancel: plain("id! grace", () => null),

  analyze: asking(`domains ${SOLVING} proposal nearest axis`, (params, read) => ({
    domains: library.CORE_DOMAINS,
    ...withSize(params, read, params.rule !== undefined || params.method !== undefined),
  })),
  recognize: asking("domains proposal", (params) => ({ domains: library.CORE_DOMAINS, ...params })),
  solve: asking(SOLVING, (params, read) => withSize(params, read, true)),
  nearest: asking("domain! delete!", (nearest) => ({ nearest })),
  axis: asking("measure order", (axis) => ({ axis })),

  verify: plain("election! reading document! strict k budget rule include exclude", verify),
  report: rendering("renderReport"),
  figures: rendering("renderFigures"),

  read: onElection("", async ({ election, k, reading }, _, call) => ({
    ...(await described(election, k, call)),
    reading,
  })),
  inspect: plain("election! reading", async (params) =>
    library.inspectElection(await sourceOf(params), await readOptionsOf(params)),
  ),
  write: onElection("format! k budget rule include exclude minimize", write),
  select: onElection("voterIndices candidateIndices", ({ election }, { voterIndices, candidateIndices }, call) =>
    described(election.select({ voters: voterIndices, candidates: candidateIndices }), undefined, call),
  ),
  generate: plain("model! voters! candidates! seed density phi noise", async ({ model, ...options }, call) => {
    call.onProgress({ stage: "generating" });
    const { election, ...planted } = library.generate(model, options);
    return { ...(await described(election, undefined, call)), ...planted };
  }),
  reduceSetCover: plain("reduction! universe! sets! k!", async ({ reduction, ...cover }, call) => {
    const { election, ...reduced } = library.reduceSetCover(cover, reduction);
    return { ...(await described(election, reduced.k, call)), ...reduced };
  }),

  allAxes: onElection("domain limit", allAxes),
  checkWitness: onElection("domain! witness!", ({ election }, proposal) => library.checkWitness(election, proposal)),
  domination: onElection("", ({ election }) => library.domination(election)),
  undominatedOrder: onWitness(library.undominatedOrder),
  ciToVci: onWitness(library.ciToVci),
  viToVci: onWitness(library.viToVci),
  vciToLc: onWitness(library.vciToLc),
  lcToVcci: onWitness(library.lcToVcci),
  vcciToLc: onWitness(library.vcciToLc),
  shiftToDominators: onElection("x!", ({ election }, { x }) => library.shiftToDominators(election, x)),
  roundAlongOrder: plain("x! order!", ({ x, order }) => library.roundAlongOrder(x, order)),
};
