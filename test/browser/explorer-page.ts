/** The explorer, built and served under a sub-path, and what its tests do to it. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sirv from "sirv";
import { afterAll, beforeAll } from "vitest";
import { buildWeb } from "../../scripts/build-web.js";
import { downloaded, useBrowser } from "./browser.js";

export const HOME = "/some/path/";

export function useExplorer() {
  const site = mkdtempSync(join(tmpdir(), "ballotline-web-"));
  beforeAll(() => buildWeb(join(site, HOME)));
  afterAll(() => rmSync(site, { recursive: true }));
  return useBrowser(sirv(site, { dev: true }));
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const unfold = (page, title) => page.locator("summary", { hasText: title }).click();
export const alerts = (page, text) => page.getByRole("alert").filter({ hasText: text }).waitFor();

/** Waits until the current answer, and not an earlier one, says so. */
export const says = (page, text) => page.locator("#findings:not(.earlier)", { hasText: text }).waitFor();

/** The result of the question on the page. Its button is disabled until there is one. */
export async function resultOf(page) {
  return JSON.parse(String((await downloaded(page, button(page, "Download result"))).data));
}

export const choose = (page, name, data, label = "Open a file") =>
  page.getByLabel(label).setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(data) });

export const drop = (page, files) =>
  page.evaluate(
    (entries) => {
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of entries) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    Object.entries(files).map(([name, data]) => [name, [...Buffer.from(data)]]),
  );

/** The controls that a screen reader could not name. */
export const unlabelled = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll("input, select, textarea, button")]
      .filter(
        (control) => !(control.ariaLabel || control.labels[0]?.textContent || control.matches("button:not(:empty)")),
      )
      .map((control) => control.outerHTML),
  );
