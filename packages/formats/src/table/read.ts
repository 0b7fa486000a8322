/** Reads an election from a table: makes a plan, applies it, judges the outcome, and says in one note what it did. */

import { InputError, quote } from "@ballotline/election";
import { type Content, Context, countBreaks, quoteSome } from "../common/context.js";
import { Doubt } from "../common/doubt.js";
import { Body } from "./apply/body.js";
import { readLists } from "./apply/lists.js";
import { readMatrix } from "./apply/matrix.js";
import { readPairs } from "./apply/pairs.js";
import { askAboutNames, warnOfDoubts } from "./doubts/cautions.js";
import { judgeElection } from "./doubts/judge.js";
import { isKnownLayout } from "./layouts/index.js";
import { makePlan } from "./make-plan.js";
import { choiceRows } from "./plan/plan.js";
import { describePlan } from "./plan/show.js";
import { csvTable } from "./source/csv.js";
import { tableOfRecords } from "./source/records.js";
import type { Table } from "./source/table.js";
import { readSheets, type Sheet } from "./source/xlsx.js";

/** The characters of a long text on which a remedy is tried. They take about a tenth of a second to read. */
const TRIAL_CHARS = 1 << 20;

function readTable(table: Table, context: Context): Content {
  const plan = makePlan(table, context);
  const apply = { matrix: readMatrix, pairs: readPairs, list: readLists }[plan.shape ?? "matrix"];
  const election = apply(new Body(plan, context));
  const names = election.candidates.map(({ name }) => name);
  context.line = plan.sample[0].line;
  const outcome = { election, plan, context, names, rows: choiceRows(plan) };
  judgeElection(outcome);
  askAboutNames(outcome);
  warnOfDoubts(outcome);
  context.notes.push(describePlan(plan, election));
  return { election };
}

export async function readDelimited(text: string, context: Context): Promise<Content> {
  const part = context.isTrial ? startForTrial(text, context) : text;
  return readTable(await csvTable(part, context, isKnownLayout), context);
}

/** The first rows of a long text. Side weights fit only the whole. */
function startForTrial(text: string, context: Context): string {
  if (text.length < 2 * TRIAL_CHARS || context.options.weights !== undefined) return text;
  const start = text.slice(0, text.indexOf("\n", TRIAL_CHARS) + 1);
  const lines = countBreaks(start, 0, start.length);
  const endsWithinQuotes = start.split('"').length % 2 === 0;
  if (lines < 100 || endsWithinQuotes) return text;
  context.linesTried = lines;
  return start;
}

/** Reads a JSON list of records. */
export function readRecords(records: readonly object[], context: Context): Content {
  return readTable(tableOfRecords(records), context);
}

/** Parses a workbook once, and returns its reader. */
export async function openWorkbook(bytes: Uint8Array): Promise<(context: Context) => Promise<Content>> {
  const sheets = await readSheets(bytes);
  return async (context) => readTable(chooseSheet(sheets, context).table, context);
}

/** The sheet that `--sheet` names, or else the only one that holds an election. */
function chooseSheet(sheets: readonly Sheet[], context: Context): Sheet {
  const names = (some: readonly Sheet[]): string => quoteSome(some.map(({ name }) => name));
  const wanted = context.option("sheet");
  if (wanted !== undefined) {
    const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ?? sheets[Number(wanted) - 1];
    if (!sheet) throw new InputError(`--sheet: there is no sheet ${quote(wanted)}, only ${names(sheets)}`);
    return sheet;
  }
  const filled = sheets.filter(({ size }) => size > 0);
  if (filled.length === 0) throw new InputError("the workbook is empty");
  if (filled.length === 1) return filled[0];
  // A sheet that fails to read may still be the one meant, so the largest must be the only one that reads.
  const readable = filled.filter(({ table }) => holdsElection(table, context));
  if (readable.length !== 1 || filled.some(({ size }) => size > readable[0].size)) {
    const proposals = filled.map(({ name }) => ({ sheet: name }));
    throw new Doubt(`the workbook has the sheets ${names(filled)}`, proposals, { otherwise: "give --sheet" });
  }
  const others = filled.filter((sheet) => sheet !== readable[0]);
  context.warnings.push(`found no ballots in ${names(others)}: --sheet reads another sheet`);
  return readable[0];
}

function holdsElection(table: Table, { options }: Context): boolean {
  try {
    return readTable(table, new Context(options)).election.candidateCount > 0;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
