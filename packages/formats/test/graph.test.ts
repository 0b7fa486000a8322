import { fromGraph, toGraph } from "@ballotline/formats";
import fc from "fast-check";
import { MultiGraph } from "graphology";
import { expect, test } from "vitest";
import { elections } from "./arbitrary.js";
import { summary } from "./support.js";

function town(voter: object = {}, candidate: object = {}) {
  const graph = new MultiGraph();
  graph.addNode("Park", { ...candidate });
  graph.addNode("north", { ...voter, weight: 1.5 });
  graph.addNode("z", { ...candidate, label: "Zoo" });
  graph.addNode("south", { ...voter });
  graph.addEdge("north", "Park");
  graph.addEdge("north", "Park");
  graph.addEdge("z", "north");
  return graph;
}

test("a graph keeps the whole election", () =>
  fc.assert(
    fc.property(elections, (election) => {
      const graph = toGraph(election);
      const back = fromGraph(graph);
      expect([graph.order, graph.size]).toEqual([
        election.voterCount + election.candidateCount,
        election.approvalCount,
      ]);
      expect([back.sha256, back.candidates, back.voterIds]).toEqual([
        election.sha256,
        election.candidates,
        election.voterIds,
      ]);
    }),
  ));

test.each([
  [town({ bipartite: 0 }, { bipartite: 1 }), {}],
  [town({ type: "Voter" }, { type: "project" }), {}],
  [town({ type: false }, { type: true }), {}],
  [town({ type: "voter", bipartite: 1 }, { type: "candidate", bipartite: 0 }), {}],
  [town(), { voters: ["north", "south"] }],
  [town(), { voters: (key: string) => key.endsWith("th") }],
])("reads sides marked in another way (%#)", (graph, options) => {
  const election = fromGraph(graph, options);
  expect([summary(election), election.voterId(1)]).toEqual(["Park|Zoo: 11×3/2 00", "south"]);
});

test("refuses graphs that are not elections", () => {
  expect(() => fromGraph(town())).toThrow(/^fromGraph: node "Park": mark its side/);
  expect(() => fromGraph(town(), { voters: ["north", "z"] })).toThrow(/joins two voters/);
  expect(() => fromGraph(town(), { voters: ["west"] })).toThrow(/no node "west"/);
  expect(() => fromGraph({} as never)).toThrow(/expected a graphology graph/);
});
