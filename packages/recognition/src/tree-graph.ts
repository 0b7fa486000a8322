/** A file of its own, so that a bundle which does not call it leaves graphology out. */
import type { CandidateTree } from "@ballotline/certificates";
import type { Election } from "@ballotline/election";
import { UndirectedGraph } from "graphology";
import { requireWitness } from "./conversions.js";

/** A candidate tree as a graph. A node's key is the candidate's index, and its attributes are its `id` and `name`. */
export function candidateTreeGraph(election: Election, witness: CandidateTree): UndirectedGraph {
  requireWitness("candidateTreeGraph", election, { domain: "tree", witness });
  const graph = new UndirectedGraph();
  for (const [c, candidate] of election.candidates.entries()) graph.addNode(c, { ...candidate });
  for (const [a, b] of witness.edges) graph.addEdge(a, b);
  return graph;
}
