import { printable } from "@ballotline/election";
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { Source } from "./controls/source.js";
import { Verification } from "./results/verification.js";
import { useDesk } from "./use-desk.js";
import { useDrop } from "./use-drop.js";
import { Welcome } from "./welcome.js";
import { Workspace } from "./workspace.js";

export function App(): VNode {
  const desk = useDesk();
  const { input, result, fault } = desk;
  const dragging = useDrop(desk.open);
  // Whatever is brought to the page is answered at its top.
  useLayoutEffect(() => scrollTo(0, 0), [desk.serial, result]);
  useLayoutEffect(() => {
    if (fault) scrollTo(0, 0);
  }, [fault]);

  return (
    <div class="explorer">
      <header class="bar">
        <p class="name">
          Ballotline <span>explorer</span>
        </p>
        {input && <Source desk={desk} examples />}
      </header>
      {fault && (
        <p role="alert" class="notice bad fault">
          {printable(fault)}
        </p>
      )}
      {!input && <Welcome desk={desk} />}
      {input && result && <Verification desk={desk} input={input} result={result} />}
      {input && !result && <Workspace desk={desk} input={input} />}
      {dragging && <div class="dropping">Drop an election, a result, or both</div>}
    </div>
  );
}
