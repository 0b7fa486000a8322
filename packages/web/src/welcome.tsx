import { printable } from "@ballotline/election";
import type { VNode } from "preact";
import { Source } from "./controls/source.js";
import { EXAMPLES } from "./examples.js";
import type { Desk } from "./use-desk.js";

/** The page before it has an election. */
export function Welcome({ desk }: { desk: Desk }): VNode {
  const { result } = desk;
  return (
    <main class="welcome">
      <h1>Find the winners, with a proof</h1>
      <p class="pitch">
        Bring the ballots of an approval vote or a participatory budget. Ballotline finds the best outcome under a
        proportional rule, explains it, and shows whether the ballots follow a line such as left to right.
      </p>
      <section class="landing" aria-labelledby="landing">
        <h2 id="landing" aria-live="polite">
          {result ? `Now bring the election that ${printable(result.name)} is about` : "Drop a file of ballots here"}
        </h2>
        <p class="muted">CSV, Excel, Pabulib, PrefLib, abcvoting or JSON. Add a saved result to verify it.</p>
        <Source desk={desk} />
        <small>Ballots never leave this browser.</small>
      </section>
      <h2>Or try an example</h2>
      <div class="examples">
        {EXAMPLES.map((example) => (
          <button key={example.name} type="button" onClick={() => desk.choose(example)}>
            <strong>{example.title}</strong>
            <small>{example.shows}</small>
          </button>
        ))}
      </div>
    </main>
  );
}
