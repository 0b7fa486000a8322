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
}

export interface Instance extends Origin {
  rule: string;
  k: number;
}

export async function load({ file, model = "ci", voters = 1, candidates = 1 }: Origin): Promise<Election> {
  return file
    ? (await readElection(dataSource(file))).election
    : generate(model, { voters, candidates, seed: 1 }).election;
}
