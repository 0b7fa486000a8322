import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { verify } from "@ballotline/certificates";
import { readElection, readJson, writeElection } from "@ballotline/formats";
import { generate } from "@ballotline/generators";
import { analyze } from "@ballotline/library";
import sirv from "sirv";
import { afterAll, beforeAll, expect, it } from "vitest";
import writeXlsx from "write-excel-file/node";
import { AWKWARD_NAMES } from "../../packages/report/test/support.js";
import { buildWeb } from "../../scripts/build-web.js";
import { downloaded, overflowOf, PHONE, useBrowser } from "./browser.js";

const site = mkdtempSync(join(tmpdir(), "ballotline-web-"));
const HOME = "/some/path/";
beforeAll(() => buildWeb(join(site, HOME)));
afterAll(() => rmSync(site, { recursive: true }));
const open = useBrowser(sirv(site, { dev: true }));

const SCORES = "Park,Library,Pool\n5,4,0\n0,3,5\n4,1,3\n";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const says = (page, text) => page.locator(".lede", { hasText: text }).waitFor();
const alerts = (page, text) => page.getByRole("alert").filter({ hasText: text }).waitFor();
const choose = (page, name, data) =>
  page
    .getByLabel("Open a file")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(data) });
const drop = (page, files) =>
  page.evaluate(
    (entries) => {
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of entries) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    Object.entries(files).map(([name, data]) => [name, [...Buffer.from(data)]]),
  );

it("answers each example from a sub-path, with no request after its three files", async () => {
  const { page, loaded } = await open(HOME);
  expect(loaded.sort()).toEqual([HOME, `${HOME}explorer.css`, `${HOME}explorer.js`]);
  await says(page, "An optimal committee of 3");
  await page.context().setOffline(true);
  for (const [example, answer] of [
    ["example-1", "in VI, VCI, LC and VCCI, but not in CI"],
    ["theorem-6", "in LC and VCCI, but not in CI, VI or VCI"],
    ["triangle", "not in CI, VI, VCI, LC or VCCI"],
    ["town", "in VCI, LC and VCCI, but not in CI or VI"],
    ["noisy-town", "puts the election in CI"],
  ]) {
    await page.getByLabel("Example").selectOption(example);
    await says(page, answer);
  }
});

it("lets neither the page nor its worker reach even its own server", async () => {
  const { page, faults, requests } = await open(HOME);
  await says(page, "This election");
  const attempt = (url) =>
    fetch(url).then(
      () => "reached",
      () => "blocked",
    );
  for (const scope of [page, page.workers()[0]]) expect(await scope.evaluate(attempt, page.url())).toBe("blocked");
  expect(faults.splice(0).join()).toContain("Content Security Policy");
  requests.length = 0;
});

it("follows edits made by keyboard, and never shows the answer to an earlier matrix", async () => {
  const { page } = await open(HOME);
  await page.getByLabel("Example").selectOption("triangle");
  await says(page, "not in CI, VI, VCI, LC or VCCI");
  expect(await page.locator(".culprit").count()).toBe(9);
  await button(page, "Paste a table").focus();
  for (const key of ["Tab", "ArrowDown", "ArrowDown", "End", "Space"]) await page.keyboard.press(key);
  expect(await page.locator("#findings").innerText()).not.toContain("not in CI");
  await says(page, "in CI, VI, VCI, LC and VCCI.");
  expect(await page.locator(":focus").getAttribute("aria-label")).toBe("voter 2 approves c");
  expect(await page.locator("#figure-intervals-vci").count()).toBe(1);
  await button(page, "Add a candidate").click();
  await button(page, "Remove the last voter").click();
  await page.getByText("2 voters · 4 candidates").waitFor();
});

it("offers the flags that an ambiguous table needs, and downloads a result and a report", async () => {
  const { page } = await open(HOME);
  await button(page, "Paste a table").click();
  await page.locator("textarea").fill(SCORES);
  await button(page, "Read the table").click();
  await alerts(page, "--threshold");
  expect(await button(page, "Download result").isDisabled()).toBe(true);
  await page.getByLabel("--threshold").fill("3");
  await page.getByLabel("Seats").fill("9");
  await alerts(page, "from 1 to 3");
  await page.getByLabel("Seats").fill("2");
  await page.getByLabel("Rule").selectOption("cc");
  await says(page, "committee of 2 under CC");

  const document = await readJson(await downloaded(page, button(page, "Download result")));
  const { election } = await readElection(
    await downloaded(page, button(page, "Download election")),
    document.election.reading,
  );
  expect(document.solution).toMatchObject({ k: 2, rule: "cc", score: "3" });
  expect(verify(election, document).ok).toBe(true);
  const report = await downloaded(page, button(page, "Download report"));
  expect(String(report.data)).toContain("ballotline verify pasted.txt result.json");
});

it("verifies a dropped result by its own reading, and rejects a forged one", async () => {
  const { election, reading } = await readElection({ data: SCORES }, { threshold: "3" });
  const document = await analyze(election, { k: 1, reading });
  const { page } = await open(HOME);
  await says(page, "This election");
  await drop(page, { "saved.json.gz": gzipSync(JSON.stringify(document)), "scores.csv": SCORES });
  await page.getByText("Verified: saved.json.gz against scores.csv").waitFor();
  expect(await page.getByLabel("Verification").innerText()).toContain("It is optimal");
  await says(page, "not in CI");

  await drop(page, { "forged.json": JSON.stringify({ ...document, solution: { ...document.solution, score: "3" } }) });
  await page.getByText("Rejected: forged.json").waitFor();
  expect(await page.getByLabel("Verification").innerText()).toContain("solution.score");
});

it("shares an election and its question as a link, and tells a damaged one", async () => {
  const { page } = await open(HOME);
  await page.getByLabel("voter 6 approves Pool").check();
  await page.getByLabel("Rule").selectOption("av");
  await says(page, "under AV");
  await button(page, "Copy link").click();
  const link = await page.locator(".link input").inputValue();
  expect(new URL(link).search).toBe("");

  const { page: other } = await open(link);
  await says(other, await page.locator(".lede p").last().innerText());
  expect(await other.getByLabel("voter 6 approves Pool").isChecked()).toBe(true);
  await other.goto(`${link}!`);
  await alerts(other, "damaged");
  expect(await other.locator("#findings").innerText()).toBe("");
});

it("stops a long search with what is proved, and ends a worker that does not listen", async () => {
  const { election } = generate("impartial", { voters: 2000, candidates: 120, density: 0.1 });
  const { page } = await open(HOME);
  await choose(page, "hard.json", (await writeElection(election, "json")).text);
  await says(page, "not in CI");
  await page.getByLabel("Rule").selectOption("cc");
  await page.getByLabel("Seats").fill("15");
  await page.locator(".status", { hasText: "best" }).waitFor();
  expect(await page.locator("#findings").innerText()).toBe("");
  // The page's clock stands still, so the worker has all the time that it needs to hear.
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  await button(page, "Cancel").click();
  await says(page, "none scores more than");
  await page.clock.resume();

  const [worker] = page.workers();
  await worker.evaluate(() =>
    addEventListener("message", () => {
      for (;;);
    }),
  );
  await button(page, "Run again").click();
  await page.getByText(/Working: (?!starting)/).waitFor();
  await Promise.all([worker.waitForEvent("close"), button(page, "Cancel").click()]);
  await page.getByText("Cancelled.").waitFor();
  await page.getByLabel("Example").selectOption("example-1");
  await says(page, "An optimal committee of 2");
});

it("reads a workbook, and says what is wrong with a bad file", async () => {
  const { page } = await open(HOME);
  await choose(
    page,
    "votes.xlsx",
    await writeXlsx([
      ["Park", "Pool"],
      [1, 0],
      [1, 1],
    ]).toBuffer(),
  );
  await page.getByText("2 voters · 2 candidates · 3 approvals").waitFor();
  await choose(page, "empty.csv", "");
  await alerts(page, "empty.csv:1: the file is empty");
  expect(await page.locator("#findings").innerText()).toBe("");
});

it("keeps markup in names as text, and fits a phone", async () => {
  const candidates = [...AWKWARD_NAMES.slice(0, 3), ...AWKWARD_NAMES.slice(4, 7), ..."abcdefghij"];
  const voters = [{ approves: [0, 1], id: "<b>one</b>" }, { approves: [1, 2, 3, 4] }];
  const { page } = await open(HOME, PHONE);
  await choose(page, `<i>${"long".repeat(30)}.json`, JSON.stringify({ k: 2, candidates, voters }));
  await says(page, "committee of 2");
  expect(await page.locator("#app :is(script, img, b, i, [onerror])").count()).toBe(0);
  expect(await page.locator("#findings").textContent()).toContain(AWKWARD_NAMES[0]);
  expect(await page.title()).toBe("Ballotline explorer");
  expect(await overflowOf(page)).toBe(0);
});
