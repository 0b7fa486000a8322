import {
  type Domain,
  domainName,
  type Obstruction,
  type Proposal,
  type Verdict,
  type Verdicts,
  type Witnesses,
} from "@ballotline/certificates";
import { count, type Election, printable } from "@ballotline/election";
import {
  culpritsOf,
  culpritWords,
  GLOSSARY,
  naming,
  present,
  proposalSentence,
  STRUCTURE_EXPLAINED,
  STRUCTURE_HEADING,
  structureWords,
  voterLabel,
} from "@ballotline/report/words";
import { clipped, listed, ordered, section, table, WIDTH } from "./layout.js";
import { colours } from "./print.js";

/** A larger obstruction or order is cut short; the result document has all of it. */
const MOST_LINES = 12;
const MOST_LISTED = 40;

type AnyWitness = Partial<Witnesses["lc"] & Witnesses["tree"] & Witnesses["part"]>;

export function domainParagraphs(election: Election, verdicts: Verdicts, hasCommittee: boolean): string[][] {
  const entries = Object.entries(verdicts) as [Domain, Verdict][];
  const rows = entries.map(([domain, verdict]) => [
    domainName(domain),
    GLOSSARY[domain].name.toLowerCase(),
    answer(verdict),
  ]);
  const { comfort } = structureWords(verdicts, hasCommittee);
  const witnesses = entries.map(([domain, verdict]) =>
    verdict.member ? witnessLines(election, domainName(domain), verdict.witness) : [],
  );
  const obstructions = culpritsOf(verdicts).map((culprit) => {
    const { heading, reasons } = culpritWords(election, naming(election), culprit);
    return [
      colours.bold(heading),
      ...matrixLines(election, culprit.widest[0].obstruction),
      ...section(undefined, reasons),
    ];
  });
  return [
    section(STRUCTURE_HEADING, [STRUCTURE_EXPLAINED]),
    table(rows),
    section(undefined, present([comfort])),
    ...witnesses,
    ...obstructions,
  ];
}

function answer(verdict: Verdict): string {
  if (verdict.member === null) return `${colours.yellow("open")}: ${printable(verdict.reason ?? "a limit came first")}`;
  return verdict.member ? colours.green("yes") : "no";
}

/** A row for each candidate, since their names are the long ones, and a column for each voter. */
function matrixLines(election: Election, { voters, candidates }: Obstruction): string[] {
  const { label } = naming(election);
  const columns = voters.slice(0, MOST_LINES);
  const cells = candidates
    .slice(0, MOST_LINES)
    .map((c) => [label(c, 40), ...columns.map((v) => (election.approves(v, c) ? "1" : "·"))]);
  const ids = columns.map((v) => clipped(voterLabel(election, v).replace(/^voter /i, ""), 12));
  const spacious = table([["", ...ids.map((id) => `voter ${id}`)], ...cells], 1);
  const lines =
    spacious[0].length <= WIDTH ? spacious : ["  A column for each voter:", ...table([["", ...ids], ...cells], 1)];
  const isCut = voters.length > MOST_LINES || candidates.length > MOST_LINES;
  const size = `${count(voters.length, "ballot")} and ${count(candidates.length, "candidate")}`;
  return isCut ? [...lines, `  … the first of ${size}`] : lines;
}

/** What there is to read of a witness: the candidates' order or else the voters', the tree, or the parts. */
export function witnessLines(election: Election, name: string, witness: object, most: number = MOST_LISTED): string[] {
  const { candidateOrder, voterOrder, edges, parts } = witness as AnyWitness;
  const { label } = naming(election);
  const short = (c: number): string => label(c, 40);
  const heading = (what: string): string => colours.bold(`${name}: ${what}`);
  if (candidateOrder) return [heading("the candidates' order"), ...ordered(candidateOrder, label, most)];
  if (voterOrder)
    return [heading("the voters' order"), ...ordered(voterOrder, (v) => voterLabel(election, v), MOST_LINES)];
  if (edges) return [heading("the edges"), ...listed(edges, (edge) => edge.map(short).join(" – "), most)];
  const part = (members: number[]): string =>
    `{${members.slice(0, 6).map(short).join(", ")}${members.length > 6 ? ", …" : ""}}`;
  return parts ? [heading("the parts"), ...listed(parts, part, most)] : [];
}

export function proposalLines(election: Election, proposal: Proposal): string[] {
  const { domain, violation } = proposal;
  const names = naming(election);
  const what = domain === "tr" ? "Your tree representation" : `Your ${domainName(domain)} witness`;
  const lines = section(`${what} ${violation ? "fails" : "holds"}.`, [proposalSentence(election, names, proposal)]);
  if (!violation) return lines;
  const ballot = election.ballot(violation.voter);
  if (ballot.length === 0) return [...lines, "  That ballot is empty."];
  return [...lines, "  That ballot approves:", ...listed(ballot, (c) => names.label(c, 40), MOST_LISTED)];
}
