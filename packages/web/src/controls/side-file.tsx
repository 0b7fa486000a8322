import { printable } from "@ballotline/election";
import type { VNode } from "preact";
import type { SideFile } from "../protocol.js";
import type { Desk } from "../use-desk.js";
import { FileButton } from "./fields.js";

/** Opens a side file, or removes the one that is open. */
export function SideFileButton({ desk, side, primary }: { desk: Desk; side: SideFile; primary?: boolean }): VNode {
  const file = desk.input?.[side];
  if (!file) return <FileButton label={`Open ${side}`} primary={primary} onFiles={(files) => desk.open(files, side)} />;
  return (
    <button type="button" onClick={() => desk.remove(side)}>
      Remove {printable(file.name)}
    </button>
  );
}
