/** How far an election is from a line: what to delete, and the axis that fits best. */
import type { Axis, Nearest } from "@ballotline/certificates";
import type { Election } from "@ballotline/election";
import type { VNode } from "preact";
import { candidateListing, type Figure, listing, orderListing } from "../figures/figure.js";
import { axisWords } from "../words/axis.js";
import { isolate, voterLabel } from "../words/names.js";
import { nearestWords } from "../words/nearest.js";
import { present } from "../words/text.js";
import { Cards, Exact, Facts, Lede, List, Names, Paragraphs, Section } from "./parts.js";

interface Props {
  election: Election;
  figures: Figure[];
}

export function NearestSection({ election, nearest, figures }: Props & { nearest: Nearest }): VNode {
  const words = nearestWords(election, nearest);
  const deleted =
    nearest.delete === "voters"
      ? listing("", nearest.deleted, (v) => isolate(voterLabel(election, v)))
      : candidateListing("", election, nearest.deleted);
  return (
    <Section id="nearest" title={words.heading}>
      <Lede of={[words.answer, words.details.join(" ")]} />
      <Facts of={words.facts} />
      <p>{words.meaning}</p>
      <Cards figures={figures} />
      <Names listing={{ ...deleted, summary: words.deleted }} />
      <Exact
        of={[
          ["Cost of the deletion", nearest.cost],
          ["Proved lower bound", nearest.lowerBound],
        ]}
      />
    </Section>
  );
}

export function AxisSection({ election, axis, figures }: Props & { axis: Axis }): VNode {
  const { candidateOrder, cost, lowerBound, average, given } = axis;
  const words = axisWords(election, axis);
  const exact = present<[string, string]>([
    ["Cost", cost],
    ["Proved lower bound", lowerBound],
    [average.estimated ? "An average order, estimated" : "An average order", average.cost],
    given && ["Your order", given.cost],
  ]);
  return (
    <Section id="axis" title={words.heading}>
      <Lede of={words.answer} />
      <Facts of={words.facts} />
      <List listing={orderListing(election, candidateOrder)} />
      <Cards figures={figures} />
      <Paragraphs of={[words.details.join(" "), words.meaning]} />
      <Exact of={exact} />
    </Section>
  );
}
