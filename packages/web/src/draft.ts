/** An election in the JSON format, small enough to edit by hand. Each edit returns a new one, with its other fields kept. */
export interface Draft {
  title?: string;
  k?: number;
  candidates: (string | { id: string; name: string })[];
  voters: { id?: string; approves: number[]; weight?: string; rule?: string | string[] }[];
}

export const MOST_VOTERS = 24;
export const MOST_CANDIDATES = 16;

export function nameOf(candidate: Draft["candidates"][number]): string {
  return typeof candidate === "string" ? candidate : candidate.name;
}

export function toggled(draft: Draft, voter: number, candidate: number): Draft {
  const { approves } = draft.voters[voter];
  const next = approves.includes(candidate)
    ? approves.filter((c) => c !== candidate)
    : [...approves, candidate].sort((a, b) => a - b);
  return { ...draft, voters: draft.voters.with(voter, { ...draft.voters[voter], approves: next }) };
}

/** Adds an empty ballot, or removes the last one. */
export function withVoters(draft: Draft, change: 1 | -1): Draft {
  return { ...draft, voters: change > 0 ? [...draft.voters, { approves: [] }] : draft.voters.slice(0, -1) };
}

/** Adds a candidate under a free letter, or removes the last one. */
export function withCandidates(draft: Draft, change: 1 | -1): Draft {
  const { k, candidates, voters } = draft;
  if (change > 0) {
    const taken = candidates.flatMap((candidate) =>
      typeof candidate === "string" ? candidate : [candidate.id, candidate.name],
    );
    const name = [..."abcdefghijklmnopqrstuvwxyzABCDEFGH"].find((letter) => !taken.includes(letter)) as string;
    return { ...draft, candidates: [...candidates, name] };
  }
  const left = candidates.length - 1;
  return {
    ...draft,
    k: k && Math.min(k, left),
    candidates: candidates.slice(0, left),
    voters: voters.map((voter) => ({ ...voter, approves: voter.approves.filter((c) => c < left) })),
  };
}
