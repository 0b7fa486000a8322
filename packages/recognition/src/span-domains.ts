/** The domains whose members have spans: how each is decided, and how an answer becomes a certificate. */
import type { Cell, Domain, Obstruction, Witnesses } from "@ballotline/certificates";
import { type ApprovalMatrix, type Clock, finish, type Task } from "@ballotline/election";
import { decideBp, strongRowOrder } from "./bp.js";
import { byComponents } from "./components.js";
import { compressContainment, compressMeeting } from "./compress.js";
import { decideCi, decideVi } from "./consecutive.js";
import { decideLc } from "./lc/decide.js";
import { oddCycle } from "./lc/odd-cycle.js";
import { asteroidalTriple } from "./obstruction/asteroidal.js";
import { Ring } from "./obstruction/ring.js";
import { Shrinker } from "./obstruction/shrinker.js";
import { tuckerFamily, tuckerOrder } from "./obstruction/tucker.js";
import { type Decider, Outside } from "./outside.js";
import type { Spans } from "./spans.js";
import { type DeciderTask, inOneStep } from "./tasks.js";
import { searchVci, UnsatisfiableCore } from "./vci/decide.js";
import { intervalsOf, lcOrdersOf, orderByLeft } from "./witnesses.js";

export type SpanDomain = "ci" | "vi" | "bp" | "vci" | "lc" | "vcci";

interface SpanMethod<D extends SpanDomain> {
  decide: Decider<Spans>;
  witness(spans: Spans): Witnesses[D];
  /** The domains whose spans serve this one too. */
  takesSpansOf: SpanDomain[];
}

export const SPAN_METHODS: { [D in SpanDomain]: SpanMethod<D> } = {
  ci: { decide: decideCi, witness: ({ columns }) => ({ candidateOrder: orderByLeft(columns) }), takesSpansOf: [] },
  vi: { decide: decideVi, witness: ({ rows }) => ({ voterOrder: orderByLeft(rows) }), takesSpansOf: [] },
  bp: {
    decide: decideBp,
    witness: (spans) => ({ voterOrder: Array.from(strongRowOrder(spans)), candidateOrder: orderByLeft(spans.columns) }),
    takesSpansOf: [],
  },
  vci: {
    decide: (matrix, clock) => finish(searchVci(matrix, clock)),
    witness: (spans) => intervalsOf(compressMeeting(spans)),
    takesSpansOf: ["ci", "vi", "bp"],
  },
  lc: { decide: decideLc, witness: lcOrdersOf, takesSpansOf: ["ci", "vi", "bp"] },
  vcci: {
    decide: decideLc,
    // A row meets a column exactly when it contains the column's span read backwards.
    witness: ({ rows, columns: { left, right } }) =>
      intervalsOf(compressContainment({ rows, columns: { left: right, right: left } })),
    takesSpansOf: ["ci", "vi", "bp"],
  },
};

export function hasSpans(domain: Domain): domain is SpanDomain {
  return domain in SPAN_METHODS;
}

/** From this many approvals, it pays to decide a trial's smallest components first: one of them may be outside. */
const MANY_APPROVALS = 10_000;

export function shrinkerFor(domain: SpanDomain, matrix: ApprovalMatrix, outside: Outside, clock: Clock): Shrinker {
  return new Shrinker(matrix, outside, { decide: trialDecider(domain, outside), hasSpans: true }, clock);
}

/** How the submatrices of one that is outside a domain are decided. */
function trialDecider(domain: SpanDomain, outside: Outside): DeciderTask {
  if (outside instanceof UnsatisfiableCore)
    return (trial, clock, lines) => searchVci(trial, clock, outside.spansOf(lines));
  if (domain === "vci") return (trial, clock) => searchVci(trial, clock);
  const { decide } = SPAN_METHODS[domain];
  return inOneStep((trial, clock) =>
    trial.columns.length < MANY_APPROVALS
      ? decide(trial, clock)
      : byComponents(trial, clock, (part) => decide(part.matrix, clock)),
  );
}

/** Shrinks a submatrix that is outside a domain to a minimal one. */
export function shrink(domain: SpanDomain, matrix: ApprovalMatrix, outside: Outside, clock: Clock): Outside {
  return outside instanceof Ring ? outside : finish(shrinkerFor(domain, matrix, outside, clock).run());
}

/** The certificate of a minimal submatrix. */
export function refute(domain: SpanDomain, matrix: ApprovalMatrix, minimal: Outside, clock: Clock): Obstruction {
  return finish(refutationTask(domain, matrix, minimal, clock));
}

/** The same as a task. A submatrix that is outside VCI alone need not be minimal. */
export function* refutationTask(
  domain: SpanDomain,
  matrix: ApprovalMatrix,
  minimal: Outside,
  clock: Clock,
): Task<Obstruction> {
  if (domain === "ci" || domain === "vi") return refuteConsecutive(domain, matrix, minimal);
  if (minimal instanceof Ring) return minimal.withProof({ kind: "ring" });
  const lines = new Outside(minimal.rows.toSorted(), minimal.columns.toSorted());
  const cells = lines.of(matrix);
  if (domain === "bp") return lines.withProof({ kind: "asteroidal-triple", paths: asteroidalTriple(cells) });
  const core = domain === "vci" ? yield* searchVci(cells, clock) : undefined;
  if (core instanceof UnsatisfiableCore) {
    const { voters, candidates, proof } = yield* core.prove(clock);
    return new Outside(voters, candidates).lift(lines.rows, lines.columns).withProof(proof);
  }
  return lines.withProof({ kind: "odd-cycle", zeros: oddCycle(cells, clock) as Cell[] });
}

function refuteConsecutive(domain: "ci" | "vi", matrix: ApprovalMatrix, minimal: Outside): Obstruction {
  const sets = domain === "ci" ? minimal.of(matrix) : minimal.of(matrix).transpose();
  const order = domain === "ci" ? tuckerOrder(sets) : tuckerOrder(sets).transpose();
  const lines = order.lift(minimal.rows, minimal.columns);
  const paths = asteroidalTriple(lines.of(matrix), domain === "ci" ? "columns" : "rows");
  return lines.withProof({ kind: "asteroidal-triple", paths, family: tuckerFamily(sets) });
}
