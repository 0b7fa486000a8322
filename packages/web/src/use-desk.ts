/** What the user has put on the page: an election, a question, and perhaps a result to verify. */
import { SIDE_FILES } from "@ballotline/election";
import type { ReadingOptions } from "@ballotline/formats";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Draft } from "./draft.js";
import type { Example } from "./examples.js";
import { fromFragment } from "./link.js";
import type { Input, SideFile, Upload } from "./protocol.js";
import { NO_NAMES, PLAIN_QUESTION, type Question } from "./question.js";
import { type Role, readFile, roleOf, upload } from "./uploads.js";

interface Papers {
  input?: Input;
  /** Differs between any two elections, and stays while one is edited or read anew. */
  serial?: number;
  /** "own" is a file that the user has; "page" is an election from a link or the editor. */
  origin?: Example | "own" | "pasted" | "page";
  /** The election as last edited. */
  draft?: Draft;
  question: Question;
  result?: Upload;
  /** A result that passed leaves with its election. Any other waits for the right one. */
  passed?: Upload;
  /** Why a file or a link was not opened. */
  fault?: string;
}

export interface Desk extends Papers {
  choose(example: Example): void;
  paste(text: string): void;
  edit(draft: Draft): void;
  /** Without a role, each file's is guessed. */
  open(files: File[], role?: Role): Promise<void>;
  ask(change: Partial<Question>): void;
  reread(reading: ReadingOptions): void;
  remove(side: SideFile): void;
  pass(result: Upload): void;
  forgetResult(): void;
}

function papersOf(file: Upload, origin: Papers["origin"], question: Partial<Question> = {}): Papers {
  return { input: { file, reading: {} }, serial: file.id, origin, question: { ...PLAIN_QUESTION, ...question } };
}

function fromExample(example: Example): Papers {
  const { name, title, question } = example;
  const made = example.make();
  const file =
    typeof made === "string" ? upload(`${name}.pb`, made) : upload(`${name}.json`, JSON.stringify({ title, ...made }));
  return papersOf(file, example, question);
}

function fromLink(): Papers | undefined {
  const shared = fromFragment(location.hash);
  if (shared?.data) return papersOf(upload("shared.json.gz", shared.data), "page", shared.question);
  return shared && { question: PLAIN_QUESTION, fault: "This link is damaged: it holds no election." };
}

/** A user's next election is asked about under the same rule and limit. */
function fromUser(old: Papers, file: Upload, origin: Papers["origin"]): Papers {
  const { rule, timeLimit } = old.question;
  return { ...papersOf(file, origin, { rule, timeLimit }), result: old.result === old.passed ? undefined : old.result };
}

function edited({ question }: Papers, draft: Draft): Partial<Papers> {
  const left = (some: number[]): number[] => some.filter((c) => c < draft.candidates.length);
  const { include, exclude, committee } = question;
  const title = draft.title && `${draft.title} (edited)`;
  return {
    input: { file: upload("edited.json", JSON.stringify({ ...draft, title })), reading: {} },
    origin: "page",
    draft,
    question: { ...question, include: left(include), exclude: left(exclude), committee: left(committee) },
  };
}

/** Puts each file in its place, and names those that have none. */
function withFiles(old: Papers, files: { role: Role; content: Upload }[]): Papers {
  const first = (wanted: Role): Upload | undefined => files.find(({ role }) => role === wanted)?.content;
  const election = first("election");
  const papers = election ? fromUser(old, election, "own") : { ...old };
  papers.result = first("result") ?? papers.result;
  for (const side of SIDE_FILES) {
    if (papers.input && first(side)) papers.input = { ...papers.input, [side]: first(side) };
  }
  if (first("costs")) papers.question = { ...papers.question, size: "budget" };
  const used = [papers.result, papers.input?.file, papers.input?.weights, papers.input?.costs];
  const left = files.filter(({ content }) => !used.includes(content)).map(({ content }) => content.name);
  const why = papers.input ? "The page takes one election at a time." : "A side file needs its election first.";
  return { ...papers, fault: left.length > 0 ? `Not opened: ${left.join(", ")}. ${why}` : undefined };
}

export function useDesk(): Desk {
  const [papers, setPapers] = useState<Papers>(() => fromLink() ?? { question: PLAIN_QUESTION });
  // Counts the elections put here, so that a slow file does not replace a later choice.
  const turn = useRef(0);
  const change = (next: (old: Papers) => Papers): void => {
    if (fromFragment(location.hash)) history.replaceState(null, "", location.href.split("#")[0]);
    setPapers(next);
  };
  const update = (part: (old: Papers) => Partial<Papers>): void =>
    change((old) => ({ ...old, fault: undefined, ...part(old) }));
  const replace = (next: (old: Papers) => Papers): void => {
    turn.current++;
    change(next);
  };

  useEffect(() => {
    const follow = (): void => {
      const linked = fromLink();
      if (!linked) return;
      turn.current++;
      setPapers(linked);
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  const open = async (files: File[], given?: Role): Promise<void> => {
    const started = turn.current;
    const found: { role: Role; content: Upload }[] = [];
    for (const file of files) {
      try {
        found.push({ content: await readFile(file), role: given ?? (await roleOf(file)) });
      } catch (error) {
        update(() => ({ fault: `Not opened: ${file.name}: ${(error as Error).message}` }));
        return;
      }
    }
    const hasElection = found.some(({ role }) => role === "election");
    if (started === turn.current) (hasElection ? replace : change)((old) => withFiles(old, found));
  };

  return {
    ...papers,
    open,
    choose: (example) => replace(() => fromExample(example)),
    paste: (text) => replace((old) => fromUser(old, upload("pasted.txt", text), "pasted")),
    edit: (draft) => update((old) => edited(old, draft)),
    ask: (part) => update(({ question }) => ({ question: { ...question, ...part } })),
    reread: (reading) =>
      update(({ input, question }) => ({
        input: input && { ...input, reading },
        question: { ...question, ...NO_NAMES },
      })),
    remove: (side) => update(({ input }) => ({ input: input && { ...input, [side]: undefined } })),
    pass: (passed) => setPapers((old) => ({ ...old, passed })),
    forgetResult: () => update(() => ({ result: undefined })),
  };
}
