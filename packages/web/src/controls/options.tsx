/** What can be asked beyond the winners. */
import { CORE_DOMAINS, domainName, MEASURES } from "@ballotline/certificates";
import { GLOSSARY, MEASURE_MEANINGS } from "@ballotline/report/words";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Summary } from "../protocol.js";
import { DEFAULT_SECONDS, isOwnReady, lacking, type Question } from "../question.js";
import type { Desk } from "../use-desk.js";
import { Check, FileButton, Fold, Select, TextField } from "./fields.js";
import { Picks } from "./picks.js";

const METHODS: [Question["method"], string][] = [
  ["auto", "The optimum"],
  ["sequential", "Sequential: elect one at a time"],
  ["reverse", "Reverse: remove one at a time"],
];

const TARGETS = CORE_DOMAINS.map((domain): [Question["nearest"], string] => [
  domain,
  `${GLOSSARY[domain].name} (${domainName(domain)})`,
]);

interface Props {
  desk: Desk;
  summary: Summary;
}

function counted(title: string, size: number): string {
  return size > 0 ? `${title} (${size})` : title;
}

function WinnerOptions({ desk, summary }: Props): VNode {
  const { question, ask } = desk;
  const { method, include, exclude, committee } = question;
  const forced = include.length + exclude.length;
  return (
    <fieldset>
      <legend>Winners</legend>
      {lacking(question, summary) && <small>These apply once there are seats, or a budget.</small>}
      <Select label="Method" value={method} options={METHODS} onChange={(next) => ask({ method: next })} />
      <Check label="Compare the outcomes in full" value={question.compare} onChange={(compare) => ask({ compare })} />
      {method === "auto" && (
        <Check label="List tied outcomes" value={question.ties} onChange={(ties) => ask({ ties })} />
      )}
      <Fold title={counted("Force candidates in or out", forced)} open={forced > 0}>
        <Picks
          desk={desk}
          names={summary.names}
          label="Candidate to force"
          lists={[
            { key: "include", action: "Force in", tag: "in" },
            { key: "exclude", action: "Force out", tag: "out" },
          ]}
        />
      </Fold>
      <Fold title={counted("Compare your own choice", committee.length)} open={committee.length > 0}>
        <Picks
          desk={desk}
          names={summary.names}
          label="Candidate to add"
          lists={[{ key: "committee", action: "Add" }]}
        />
        {committee.length > 0 && !isOwnReady(question, summary) && (
          <small>It is compared once it fills the seats.</small>
        )}
      </Fold>
    </fieldset>
  );
}

/** The text starts as the file's order, so that lines need only be moved. */
function OwnOrder({ desk: { question, ask }, summary }: Props): VNode {
  const [typed, setTyped] = useState<string>();
  const text = typed ?? (question.order || summary.names.join("\n"));
  return (
    <Fold title="Score your own order" open={question.order !== ""}>
      <label class="field">
        <span>Your order, a candidate on each line</span>
        <textarea
          rows={Math.min(summary.names.length + 1, 12)}
          wrap="off"
          spellcheck={false}
          value={text}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </label>
      <div class="buttons">
        <button type="button" onClick={() => ask({ order: text })}>
          Score this order
        </button>
        <button type="button" aria-disabled={!question.order} onClick={() => question.order && ask({ order: "" })}>
          Leave it out
        </button>
      </div>
    </Fold>
  );
}

function StructureOptions({ desk, summary }: Props): VNode {
  const { question, ask } = desk;
  const { axis, nearest } = question;
  return (
    <fieldset>
      <legend>Structure</legend>
      <Check
        label="Find the axis that fits best"
        value={!!axis}
        onChange={(on) => ask({ axis: on ? "triples" : "" })}
      />
      {axis && (
        <div class="inner">
          <Select
            label="Measure"
            value={axis}
            options={MEASURES.map((measure) => [measure, measure])}
            hint={`It ${MEASURE_MEANINGS[axis]}.`}
            onChange={(measure) => ask({ axis: measure })}
          />
          <OwnOrder desk={desk} summary={summary} />
        </div>
      )}
      <Check label="Find how much fits a line" value={!!nearest} onChange={(on) => ask({ nearest: on ? "ci" : "" })} />
      {nearest && (
        <div class="inner">
          <Select label="Domain" value={nearest} options={TARGETS} onChange={(domain) => ask({ nearest: domain })} />
          <Select
            label="By deleting"
            value={question.delete}
            options={[
              ["voters", "voters"],
              ["candidates", "candidates"],
            ]}
            onChange={(side) => ask({ delete: side })}
          />
        </div>
      )}
      <Check
        label="Test all twelve domains"
        value={question.allDomains}
        onChange={(allDomains) => ask({ allDomains })}
      />
    </fieldset>
  );
}

export function Options({ desk, summary }: Props): VNode {
  return (
    <>
      <WinnerOptions desk={desk} summary={summary} />
      <StructureOptions desk={desk} summary={summary} />
      <div class="stated limit">
        <TextField
          label="Time limit, in seconds"
          numeric
          value={desk.question.timeLimit}
          placeholder={String(DEFAULT_SECONDS)}
          onChange={(timeLimit) => desk.ask({ timeLimit })}
        />
      </div>
      <div class="buttons">
        <FileButton label="Verify a saved result" onFiles={(files) => desk.open(files, "result")} />
      </div>
    </>
  );
}
