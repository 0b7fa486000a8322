/** What the user has put on the page: an election, a question, and perhaps a result to verify. */
import type { ReadingOptions } from "@ballotline/formats";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Draft } from "./draft.js";
import { EXAMPLES, type Example } from "./examples.js";
import { fromFragment } from "./link.js";
import type { Input, Question, Upload } from "./protocol.js";
import { PLAIN_QUESTION } from "./question.js";
import { type Role, readFile, roleOf, upload } from "./uploads.js";

interface Papers {
  /** Absent after a file or a link that could not be opened, which `fault` then explains. */
  input?: Input;
  fault?: string;
  question: Question;
  /** "own" is a file that the user has; "page" is an election from a link or the editor. */
  origin: Example | "own" | "pasted" | "page";
  /** The election as last edited. */
  draft?: Draft;
  result?: Upload;
}

export interface Desk extends Papers {
  choose(example: Example): void;
  paste(text: string): void;
  edit(draft: Draft): void;
  /** Without a role, each file's is guessed. */
  open(files: File[], role?: Role): Promise<void>;
  ask(change: Partial<Question>): void;
  reread(change: Partial<Input>): void;
  forgetResult(): void;
}

function inputOf(file: Upload, reading: ReadingOptions = {}): Input {
  return { file, reading };
}

function fromExample(example: Example): Papers {
  const input = inputOf(upload(`${example.name}.json`, JSON.stringify(example.make())));
  return { input, question: { ...PLAIN_QUESTION, ...example.question }, origin: example };
}

function fromLink(): Papers | undefined {
  const shared = fromFragment(location.hash);
  if (!shared) return undefined;
  const { data, question } = shared;
  const content = data
    ? { input: inputOf(upload("shared.json.gz", data)) }
    : { fault: "This link is damaged: it holds no election." };
  return { ...content, question, origin: "page" };
}

export function useDesk(): Desk {
  const [papers, setPapers] = useState(() => fromLink() ?? fromExample(EXAMPLES[0]));
  // Counts the elections put here, so that a slow file does not replace a later choice.
  const turn = useRef(0);
  const update = (change: (old: Papers) => Partial<Papers>): void => {
    if (fromFragment(location.hash)) history.replaceState(null, "", location.href.split("#")[0]);
    setPapers((old) => ({ ...old, ...change(old) }));
  };
  const replace = (next: Partial<Papers>): void => {
    turn.current++;
    update(({ question }) => ({
      input: undefined,
      fault: undefined,
      draft: undefined,
      origin: "page",
      question: { ...question, k: "", nearest: "" },
      ...next,
    }));
  };
  const reread = (change: Partial<Input>): void => update(({ input }) => ({ input: input && { ...input, ...change } }));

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

  const open = async (files: File[], role?: Role): Promise<void> => {
    const started = turn.current;
    const found: { [R in Role]?: Upload } = {};
    for (const file of files) {
      try {
        const content = await readFile(file);
        found[role ?? (await roleOf(file))] ??= content;
      } catch (error) {
        if (started === turn.current) replace({ fault: `${file.name}: ${(error as Error).message}` });
        return;
      }
    }
    const { election, weights, result } = found;
    if (election && started === turn.current) replace({ input: inputOf(election), origin: "own" });
    if (weights) reread({ weights });
    if (result) update(() => ({ result }));
  };

  return {
    ...papers,
    open,
    reread,
    choose: (example) => replace({ ...fromExample(example), result: undefined }),
    paste: (text) => replace({ input: inputOf(upload("pasted.txt", text)), origin: "pasted" }),
    edit: (draft) =>
      replace({ input: inputOf(upload("edited.json", JSON.stringify(draft))), draft, question: papers.question }),
    ask: (change) => update(({ question }) => ({ question: { ...question, ...change } })),
    forgetResult: () => update(() => ({ result: undefined })),
  };
}
