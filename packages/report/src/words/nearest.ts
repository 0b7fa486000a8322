/** How much of an election fits a domain, as a share that is true whatever a longer search would find. */
import { domainName, type Nearest } from "@ballotline/certificates";
import { count, type Election, grouped } from "@ballotline/election";
import { GLOSSARY } from "./domains.js";
import { between, decimal, difference, percent, quotient, ratioOf } from "./numbers.js";
import { countsPeople, outOfAll, people, weightOf } from "./people.js";
import { capitalised, type Fact, present } from "./text.js";

export interface NearestWords {
  heading: string;
  answer: string;
  /** The deletion and its bound. */
  details: string[];
  /** What it is to fit. */
  meaning: string;
  facts: Fact[];
  /** The heading of the list of what is deleted. */
  deleted: string;
}

export function nearestWords(election: Election, nearest: Nearest): NearestWords {
  const { domain, deleted, status, exhaustive, minimal } = nearest;
  const { candidateCount, integerWeights } = election;
  const ofVoters = nearest.delete === "voters";
  const whole = ofVoters
    ? { n: integerWeights.total, d: integerWeights.denominator }
    : { n: BigInt(candidateCount), d: 1n };
  const lost = ofVoters ? weightOf(election, deleted) : BigInt(deleted.length);
  const gone = ofVoters ? people(election, lost) : count(lost, "candidate");
  const kept = ofVoters
    ? outOfAll(election, whole.n - lost)
    : `${grouped(whole.n - lost)} of ${count(candidateCount, "candidate")}`;
  const low = ratioOf(nearest.keptShare);
  const most = difference(whole, ratioOf(nearest.lowerBound));
  const isOptimal = status === "optimal";

  const byWeight = ofVoters && !countsPeople(election) ? ", by weight," : "";
  const sense = domain === "ci" ? "" : `, in the sense of ${domainName(domain)}`;
  const share = deleted.length === 0 ? "all" : isOptimal ? percent(low.n, low.d) : between(low, quotient(most, whole));
  const bound = isOptimal
    ? "That is proved optimal: no axis fits more."
    : `It is proved that no axis fits more than ${decimal(most)}.`;
  const search = exhaustive
    ? "An exhaustive search found no better deletion, but its proof is too large to write."
    : "The limit came first, so a longer search may narrow the range.";
  const { name, holds } = GLOSSARY[domain];
  return {
    heading: `Nearest ${domainName(domain)} election`,
    answer: capitalised(`${share} of the ${nearest.delete}${byWeight} fit one axis${sense}.`),
    details: present([
      deleted.length === 0
        ? "Nothing has to be deleted, which is proved optimal."
        : `Deleting ${gone} keeps ${kept}. ${bound}`,
      !isOptimal && search,
      !minimal && "It was not settled whether any of the deleted can be put back.",
    ]),
    meaning: `${domainName(domain)} (${name.toLowerCase()}) means that ${holds}.`,
    facts: present([
      { term: "Fit the axis found", value: percent(low.n, low.d), note: kept },
      { term: "Deleted", value: decimal({ n: lost, d: whole.d }), note: byWeight ? "by weight" : nearest.delete },
      !isOptimal && { term: "Fit any axis, at most", value: decimal(most), note: "a proved bound" },
    ]),
    deleted: `Deleted: ${gone}${ofVoters && !byWeight && lost !== BigInt(deleted.length) ? ` in ${count(deleted.length, "group")}` : ""}`,
  };
}
