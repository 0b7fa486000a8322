import type { Election } from "@ballotline/election";
import { readElection } from "@ballotline/formats";
import { generate, type Model } from "@ballotline/generators";
import { dataSource } from "../shared-data.js";

/** A real election's file, or a model and a size. */
export interface Origin {
  file?: string;
  model?: Model;
  voters?: number;
  candidates?: number;
  density?: number;
}

/** A question with `k`, or else with the file's own budget. */
export interface Instance extends Origin {
  rule: string;
  k?: number;
  budget?: true;
}

export async function load({ file, model = "ci", voters = 1, candidates = 1, density }: Origin): Promise<Election> {
  return file
    ? (await readElection(dataSource(file))).election
    : generate(model, { voters, candidates, density, seed: 1 }).election;
}
