/** An election on the page: what it is, what is asked of it, and the answer. */
import { printable } from "@ballotline/election";
import { Fragment, type VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { Editor } from "./controls/editor.js";
import { Fold, isWide } from "./controls/fields.js";
import { Options } from "./controls/options.js";
import { QuestionBar } from "./controls/question.js";
import { Reading } from "./controls/reading.js";
import type { Input, Summary } from "./protocol.js";
import { Answer } from "./results/answer.js";
import { Exports } from "./results/exports.js";
import type { Desk } from "./use-desk.js";
import { type Job, useJob } from "./use-job.js";

interface Read {
  serial?: number;
  input?: Input;
  summary?: Summary;
  refusal?: string;
}

/** How the election was last read. That stands while it is read again, so that no control vanishes under the hand. */
function useRead({ serial, input }: Desk, { summary, error }: Job<"analyze">): Read {
  const read = useRef<Read>({});
  if (summary) read.current = { serial, input, summary };
  else if (error) read.current = { serial, input, refusal: error };
  return read.current.serial === serial ? read.current : {};
}

export function Workspace({ desk, input }: { desk: Desk; input: Input }): VNode {
  const { question, serial, origin } = desk;
  const isBrought = origin === "own" || origin === "pasted";
  const job = useJob(
    "analyze",
    useMemo(() => ({ input, question, isToy: !isBrought }), [input, question]),
  );
  const read = useRead(desk, job);
  const { summary, refusal } = read;
  const draft = desk.draft ?? summary?.draft;
  const fileName = printable(input.file.name);
  const title = summary?.title ?? fileName;

  return (
    <main class="workspace">
      <Fragment key={serial}>
        <section class="subject" aria-labelledby="subject">
          <div class="heading">
            <div>
              <h1 id="subject" dir="auto">
                {title}
              </h1>
              <p class="muted">
                {summary?.size}
                {title !== fileName && isBrought && <bdi class="file">{fileName}</bdi>}
              </p>
            </div>
            {!refusal && (
              <Exports
                desk={desk}
                input={input}
                result={job.answer?.result}
                packed={summary?.packed}
                isCurrent={read.input === input}
              />
            )}
          </div>
          {(summary || refusal) && <Reading desk={desk} input={input} warnings={summary?.warnings} refusal={refusal} />}
          {summary && <QuestionBar desk={desk} summary={summary} isBrought={isBrought} />}
        </section>
        {refusal && <p class="absent">The options appear here once the file is read.</p>}
        {summary && (
          <aside aria-label="More to ask">
            {draft && (
              <Fold title="Edit the ballots" look="panel" open={isWide() && !isBrought}>
                <Editor draft={draft} answer={job.answer} onEdit={desk.edit} />
              </Fold>
            )}
            <Fold title="More options" look="panel" open={isWide()}>
              <Options desk={desk} summary={summary} />
            </Fold>
          </aside>
        )}
      </Fragment>
      <Answer desk={desk} job={job} title={title} isRefused={refusal !== undefined} />
    </main>
  );
}
