/** How each domain is decided, and how its answer becomes a certificate. */
import type { Cell, Domain, Obstruction, Refutation, Witnesses } from "@ballotline/certificates";
import type { ApprovalMatrix, Clock } from "@ballotline/election";
import { decideBp, strongRowOrder } from "./bp.js";
import { decideCi, decideVi } from "./consecutive.js";
import { decideExtremal, refuteExtremal } from "./extremal.js";
import { decideLc } from "./lc/decide.js";
import { oddCycle } from "./lc/odd-cycle.js";
import { asteroidalTriple } from "./obstruction/asteroidal.js";
import { minimise } from "./obstruction/minimise.js";
import { Ring } from "./obstruction/ring.js";
import { tuckerFamily, tuckerOrder } from "./obstruction/tucker.js";
import { type Decider, Outside } from "./outside.js";
import { decidePart, decideTwoPart } from "./partition.js";
import { byComponents, type Spans } from "./spans.js";
import { decideTree, longRing, refuteTree } from "./tree.js";
import { decideVci } from "./vci/decide.js";
import { labelZeros } from "./vci/search.js";
import { containmentOf, intervalsOf, lcOrdersOf, orderByLeft } from "./witnesses.js";
import { decideWsc, refuteWsc } from "./wsc.js";

export type SpanDomain = "ci" | "vi" | "bp" | "vci" | "lc" | "vcci";

/** A domain whose members have spans. */
interface SpanMethod<D extends SpanDomain> {
  decide: Decider<Spans>;
  witness(spans: Spans, matrix: ApprovalMatrix): Witnesses[D];
  /** The domains whose spans serve this one too. */
  within: SpanDomain[];
}

export const SPAN_METHODS: { [D in SpanDomain]: SpanMethod<D> } = {
  ci: { decide: decideCi, witness: ({ columns }) => ({ candidateOrder: orderByLeft(columns) }), within: [] },
  vi: { decide: decideVi, witness: ({ rows }) => ({ voterOrder: orderByLeft(rows) }), within: [] },
  bp: {
    decide: decideBp,
    witness: (spans) => ({ voterOrder: Array.from(strongRowOrder(spans)), candidateOrder: orderByLeft(spans.columns) }),
    within: [],
  },
  vci: { decide: decideVci, witness: intervalsOf, within: ["ci", "vi", "bp"] },
  lc: { decide: decideLc, witness: lcOrdersOf, within: ["ci", "vi", "bp"] },
  vcci: {
    decide: decideLc,
    witness: (spans, matrix) => containmentOf(matrix, lcOrdersOf(spans)),
    within: ["ci", "vi", "bp"],
  },
};

export function hasSpans(domain: Domain): domain is SpanDomain {
  return domain in SPAN_METHODS;
}

function obstruction({ rows, columns }: Outside, proof: Refutation): Obstruction {
  return { voters: Array.from(rows), candidates: Array.from(columns), proof };
}

/** Shrinks a submatrix that is outside a domain with spans to a minimal one. */
export function shrink(domain: SpanDomain, matrix: ApprovalMatrix, outside: Outside, clock: Clock): Outside {
  const { decide } = SPAN_METHODS[domain];
  // A minimal one is connected, so a small component that is outside saves deciding the rest.
  const smallestFirst: Decider = (trial) =>
    trial.columns.length < 10_000
      ? decide(trial, clock)
      : byComponents(trial, clock, (part) => decide(part.matrix, clock));
  return minimise(matrix, outside, { decide: smallestFirst, hasSpans: true }, clock);
}

/** The certificate of a minimal submatrix. */
export function refute(domain: SpanDomain, matrix: ApprovalMatrix, minimal: Outside, clock: Clock): Obstruction {
  if (domain === "ci" || domain === "vi") {
    const sets = domain === "ci" ? minimal.of(matrix) : minimal.of(matrix).transpose();
    const order = domain === "ci" ? tuckerOrder(sets) : tuckerOrder(sets).transpose();
    const lines = order.lift(minimal.rows, minimal.columns);
    const paths = asteroidalTriple(lines.of(matrix), domain === "ci" ? "columns" : "rows");
    return obstruction(lines, { kind: "asteroidal-triple", paths, family: tuckerFamily(sets) });
  }
  if (minimal instanceof Ring) return obstruction(minimal, { kind: "ring" });
  const lines = new Outside(minimal.rows.toSorted(), minimal.columns.toSorted());
  const cells = lines.of(matrix);
  if (domain === "bp") return obstruction(lines, { kind: "asteroidal-triple", paths: asteroidalTriple(cells) });
  const lc = domain === "vci" ? decideLc(cells, clock) : minimal;
  if (lc instanceof Outside) return obstruction(lines, { kind: "odd-cycle", zeros: oddCycle(cells, clock) as Cell[] });
  // The search works along the line, where each case settles the next.
  const { voterOrder, candidateOrder } = lcOrdersOf(lc);
  const along = new Outside(voterOrder, candidateOrder);
  const steps = labelZeros(along.of(cells), clock);
  if (!Array.isArray(steps)) throw new Error("an obstruction to VCI has a labelling");
  return obstruction(along.lift(lines.rows, lines.columns), { kind: "labelling", steps });
}

/** A witness, or an obstruction. */
type Answer<D extends Domain> = Witnesses[D] | Obstruction;

function extremal(matrix: ApprovalMatrix, clock: Clock): number[] | Obstruction {
  const answer = decideExtremal(matrix);
  if (!(answer instanceof Outside)) return Array.from(answer);
  const minimal = minimise(matrix, answer, { decide: decideExtremal, hasSpans: false }, clock);
  const { lines, proof } = refuteExtremal(minimal.of(matrix));
  return obstruction(lines.lift(minimal.rows, minimal.columns), proof);
}

function partition(answer: Witnesses["part"] | Outside): Answer<"part"> {
  return answer instanceof Outside ? obstruction(answer, { kind: "partial-agreement" }) : answer;
}

/** The domains that have no spans. */
export const OTHER_METHODS: {
  [D in Exclude<Domain, SpanDomain>]: (matrix: ApprovalMatrix, clock: Clock) => Answer<D>;
} = {
  tree(matrix, clock) {
    const answer = decideTree(matrix);
    if (!(answer instanceof Outside)) return answer;
    const shrinking = { decide: decideTree, hasSpans: false, keepColumns: true };
    return refuteTree(matrix, longRing(matrix, answer) ?? minimise(matrix, answer, shrinking, clock));
  },
  cei(matrix, clock) {
    const answer = extremal(matrix, clock);
    return Array.isArray(answer) ? { candidateOrder: answer } : answer;
  },
  vei(matrix, clock) {
    const answer = extremal(matrix.transpose(), clock);
    return Array.isArray(answer)
      ? { voterOrder: answer }
      : { ...answer, voters: answer.candidates, candidates: answer.voters };
  },
  wsc(matrix, clock) {
    const answer = decideWsc(matrix);
    if (!(answer instanceof Outside)) return { voterOrder: Array.from(answer) };
    const minimal = minimise(matrix, answer, { decide: decideWsc, hasSpans: false }, clock);
    return obstruction(minimal, refuteWsc(minimal.of(matrix)));
  },
  part: (matrix) => partition(decidePart(matrix)),
  "2part": (matrix) => partition(decideTwoPart(matrix)),
};
