/** The command line's reading flags as a form. Those that a message names stand first. */
import { flagName, READING_FLAGS, type ReadingFlag } from "@ballotline/formats";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Input } from "../protocol.js";
import type { Desk } from "../use-desk.js";
import { Check, FileButton, Select, TextField } from "./fields.js";

interface Props {
  desk: Desk;
  input: Input;
}

function Flag({ desk, input, flag }: Props & { flag: ReadingFlag }): VNode {
  const { key, type, choices, description } = flag;
  const value = input.reading[key];
  const set = (next: string | boolean): void => {
    const typed = type === "number" && /^\d{1,9}$/.test(String(next)) ? Number(next) : next;
    desk.reread({ reading: { ...input.reading, [key]: next ? typed : undefined } });
  };
  const common = { label: flagName(key), hint: description, onChange: set };
  if (key === "weights") {
    const remove = (): void => desk.reread({ weights: undefined, reading: { ...input.reading, weights: undefined } });
    return (
      <div class="field">
        <span>{flagName(key)}</span>
        {input.weights ? (
          <button type="button" onClick={remove}>
            Remove {input.weights.name}
          </button>
        ) : (
          <FileButton label="Open weights" onFiles={(files) => desk.open(files, "weights")} />
        )}
        <small>{description}</small>
      </div>
    );
  }
  if (type === "boolean") return <Check {...common} value={value === true} />;
  if (!choices) return <TextField {...common} value={String(value ?? "")} numeric={type === "number"} />;
  const options = ["", ...choices].map((choice): [string, string] => [choice, choice || "guess"]);
  return <Select {...common} value={String(value ?? "")} options={options} />;
}

/** Give it the file's id as its key: a flag that was offered stays in place until another file comes. */
export function Reading({ desk, input, messages }: Props & { messages: string[] }): VNode {
  const [offered] = useState(() => new Set<ReadingFlag>());
  const named = new Set(messages.join(" ").match(/--[a-z-]+/g));
  for (const flag of READING_FLAGS) {
    if (named.has(flagName(flag.key)) && input.reading[flag.key] === undefined) offered.add(flag);
  }
  const form = (flags: ReadingFlag[]): VNode => (
    <div class="flags">
      {flags.map((flag) => (
        <Flag key={flag.key} desk={desk} input={input} flag={flag} />
      ))}
    </div>
  );
  return (
    <div class="reading">
      {offered.size > 0 && form([...offered])}
      <details>
        <summary>{offered.size > 0 ? "Other ways to read the file" : "How to read the file"}</summary>
        {form(READING_FLAGS.filter((flag) => !offered.has(flag)))}
      </details>
    </div>
  );
}
