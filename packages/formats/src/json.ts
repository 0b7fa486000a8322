/** Reads Ballotline's own JSON. */
import {
  type CandidateInput,
  checkCommitteeSize,
  checkLimit,
  count,
  Election,
  ElectionBuilder,
  InputError,
  quote,
  type RuleInput,
} from "@ballotline/election";
import { type Content, type Context, cleanName, quoteSome } from "./context.js";
import { type JSONPath, lineOfPath, parseJson } from "./json-text.js";

type Fields = Record<string, unknown>;

export async function readJsonElection(text: string, context: Context): Promise<Content> {
  const document = await parseJson(text, true);
  // The readers below keep this pointing at the value in hand, so that an error can find its line.
  const path: JSONPath = [];
  try {
    return readDocument(document, path, context);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const owner = path.length > 1 ? `${path[0] === "voters" ? "voter" : "candidate"} ${path[1]}: ` : "";
    throw new InputError(owner + error.reason, { line: await lineOfPath(text, path) });
  }
}

function readDocument(document: unknown, path: JSONPath, context: Context): Content {
  const fields = isObject(document) ? document : {};
  const { candidates, voters, k, ...others } = fields;
  if (fields.format === "ballotline-result") throw new InputError("this is a result, not an election");
  if (!Array.isArray(candidates) || !Array.isArray(voters)) {
    const found = Object.keys(others).length > 0 ? `; found ${quoteSome(Object.keys(others))}` : "";
    throw new InputError(`an election is an object with the lists "candidates" and "voters"${found}`);
  }
  const unknown = Object.keys(others).filter((key) => key !== "$schema");
  if (unknown.length > 0) {
    context.warnings.push(`ignored ${quoteSome(unknown)}: an election's fields are "candidates", "voters" and "k"`);
  }
  checkLimit("candidates", candidates.length);
  checkLimit("voters", voters.length);

  path[0] = "candidates";
  const inputs = candidates.map((candidate, c) => {
    path[1] = c;
    return readCandidate(candidate);
  });
  path.length = 1;
  if (inputs.length === 0) throw new InputError("the election has no candidates");
  const roster = new Election(new ElectionBuilder().finish(inputs));

  path[0] = "voters";
  const builder = new ElectionBuilder();
  for (let v = 0; v < voters.length; v++) {
    path[1] = v;
    readVoter(voters[v], roster, builder, path);
  }
  if (builder.repeatedApprovals > 0) {
    if (voters.every((voter) => isMatrixRow(isObject(voter) ? voter.approves : voter, inputs.length))) {
      path.length = 1;
      throw new InputError("the ballots look like rows of 0s and 1s: list the approved candidates' indices instead");
    }
    context.warnings.push(
      `a ballot lists a candidate again, ${count(builder.repeatedApprovals, "time")}: counted once`,
    );
  }
  const election = new Election(builder.finish(roster.candidates));
  if (k === undefined || k === null) return { election };
  path.splice(0, path.length, "k");
  const size = typeof k === "string" && /^\s*\d{1,9}\s*$/.test(k) ? Number(k) : k;
  if (typeof size !== "number") throw new InputError(`k must be a whole number, not ${quote(k)}`);
  checkCommitteeSize(election, size);
  return { election, k: size };
}

function readCandidate(candidate: unknown): CandidateInput {
  if (typeof candidate === "string") return cleanName(candidate);
  if (!isObject(candidate)) throw new InputError(`expected a name in quotes, or {id, name}, not ${quote(candidate)}`);
  for (const key in candidate) {
    if (key !== "id" && key !== "name") throw new InputError(`unknown field ${quote(key)}: use "id" and "name"`);
  }
  const name = cleanName(label(candidate.name ?? candidate.id, "name"));
  return candidate.id === undefined ? name : { id: cleanName(label(candidate.id, "id")), name };
}

function readVoter(input: unknown, roster: Election, builder: ElectionBuilder, path: JSONPath): void {
  const voter = isObject(input) ? input : { approves: input };
  for (const key in voter) {
    if (key === "approves" || key === "weight" || key === "rule" || key === "id") continue;
    path[2] = key;
    throw new InputError(`unknown field ${quote(key)}: use "approves", "weight", "rule" and "id"`);
  }
  const { approves, weight, rule, id } = voter;
  if (!Array.isArray(approves)) throw new InputError(`"approves" must be a list of candidates`);
  let i = 0;
  try {
    for (; i < approves.length; i++) {
      const candidate: unknown = approves[i];
      if (typeof candidate !== "number" && typeof candidate !== "string") {
        throw new InputError(`${quote(candidate)} is not a candidate's index or name`);
      }
      builder.approve(roster.candidateIndex(candidate));
    }
    builder.endVoter({
      weight: weight as string | undefined,
      rule: (rule ?? undefined) as RuleInput | undefined,
      id: id === undefined || id === null ? undefined : label(id, "id"),
    });
  } catch (error) {
    if (i < approves.length) path.push(...(voter === input ? ["approves", i] : [i]));
    else if (error instanceof InputError && id !== null && typeof id !== "object") {
      if (rule === undefined && weight !== undefined) path.push("weight");
      if (rule !== undefined && weight === undefined) path.push("rule");
    }
    throw error;
  }
}

function isMatrixRow(ballot: unknown, width: number): boolean {
  return Array.isArray(ballot) && ballot.length === width && ballot.every((cell) => cell === 0 || cell === 1);
}

function label(value: unknown, field: string): string {
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw new InputError(`the ${field} must be text, not ${quote(value)}`);
}

function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
