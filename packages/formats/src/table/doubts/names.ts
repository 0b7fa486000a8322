/** Signs that what was read as pairs or lists names no candidates: any text can pass for a list of choices. */
import { quote } from "@ballotline/election";
import { Doubt } from "../../common/doubt.js";
import { fold, hasKeyword, isGradeWord, isNumber, isValue, keywordOf } from "../cells/words.js";
import { holdsList, repeatingShare, repeats } from "../plan/columns.js";
import { columnFor, hasHeader, having, headsChoices, headsVoters, splitChoices } from "../plan/plan.js";
import { spellSeparator } from "../source/separator.js";
import { LEAST_SUSPECT_VOTERS, LEAST_VOTERS, type Outcome, type Sign } from "./sign.js";

/** With fewer voters or approvals than this, all may well choose differently. */
const LEAST_DISTINCT_CHOICES = 8;

/** "7: Park", "7x Park", "7x5 0 3" or "Park * 7". */
const COUNTED = /^\d+ ?[:*×x] |^\d+[*×]\p{L}|^\d+[x*×]\d+ |(?:[\p{L} ]\*| [×x]) ?\d+$/u;
/** A number at the start of a text, and one at its end, with any punctuation around it. */
const END_NUMBERS = [/^[([]?\d+[^\p{L}\d]*/u, /[^\p{L}\d]*\d+[)\]]?$/u];
/** "Park:5", "Park=1" or "Park/5". The group is the name. */
const SCORED = /^(.*[^\d\s]) ?[:=/] ?-?\d+(?:\.\d+)?$/;
/** What is a file's syntax even in one name: a banner, a comment, a setting, a lone bracket or bare punctuation. */
const SURE_SYNTAX = /%%|^[%#] |^[\w.]+ ?= ?\S+$|^[^\]}]*[[{]$|^[^\p{L}\p{N}\p{So}]+$/u;
/** What is so if most names hold it: an equation, braces, a chain of "&", a tag, or a row of index:value. */
const LIKELY_SYNTAX = /[={}]|&.*&|<\/?\w+[ >]|\d:\S+ \d+:\S+ \d+:/;
/** A row of numbers, or a measurement. */
const NUMBERS = /(?:^|\s)-?[\d.]+ +-?[\d.]+$|^-?\d*\.\d{4,}$/;

const countsInNames: Sign = ({ plan, rows }) => {
  const written = new Set(rows.flatMap(({ parts }) => parts));
  // Every row has a number at one end and no other, as "Zoo,Park (7)" has, and some row's names also come without it.
  const isAdded = (end: RegExp): boolean =>
    rows.every(({ text }) => end.test(text) && /^\D+$/.test(text.replace(end, ""))) &&
    rows.some(({ parts }) => parts.every((part) => written.has(part.replace(end, "") || part)));
  // In brackets, it is enough that one name comes with different numbers.
  const ends = new Set(rows.map(({ parts }) => parts.at(-1) ?? ""));
  const stems = new Set(Array.from(ends, (end) => /^(.+)[([]\d+[)\]]$/.exec(end)?.[1]));
  const areAllCounted = (!stems.has(undefined) && stems.size < ends.size) || END_NUMBERS.some(isAdded);
  const counted = areAllCounted && !headsChoices(plan) ? rows : rows.filter(({ text }) => COUNTED.test(text));
  // Among rankings, a count of 1 is often left out.
  const least = rows.every(({ text }) => text.includes(">")) ? 1 : 2;
  if (counted.length < least || (hasHeader(plan) && counted.length < rows.length)) return undefined;
  const cause = `${quote(counted[0].text)} seems to count voters, but not in the form "7: Park,Zoo"`;
  return new Doubt(cause, [], counted[0]);
};

const scoresInNames: Sign = ({ names }) => {
  const parts = new Set(names.flatMap(splitChoices));
  const stems = new Set(Array.from(parts, (part) => SCORED.exec(part)?.[1]));
  if (stems.has(undefined) || stems.size === parts.size) return undefined;
  return new Doubt(`${quote(names[0])} seems to be a name with a score, and scores need a column for each candidate`);
};

const syntaxInNames: Sign = ({ plan, names, rows }) => {
  // Under a heading for choices, "7 11" or "?" may be a name.
  const isHeaded = headsChoices(plan);
  const likely = names.filter((name) => LIKELY_SYNTAX.test(name) || (!isHeaded && NUMBERS.test(name)));
  const odd = 2 * likely.length > names.length ? likely[0] : names.find((name) => !isHeaded && SURE_SYNTAX.test(name));
  if (odd === undefined) return undefined;
  const cause = `${quote(odd)} would be a candidate, but looks like a part of the file's syntax`;
  const row = rows.find(({ text }) => text.includes(odd));
  return new Doubt(cause, odd.split(" ").every(isNumber) ? [{ separator: "space" }] : [], row);
};

/** "Arts & Crafts" is a name. Where most names are joined from the same few words, they are lists. */
const joinedNames: Sign = ({ names, context }) => {
  for (const listSeparator of context.options.listSeparator === undefined ? "&+/" : "") {
    const joined = names.filter((name) => name.includes(listSeparator));
    const parts = joined.flatMap((name) => name.split(listSeparator).map(fold)).filter(Boolean);
    if (2 * joined.length <= names.length || 3 * new Set(parts).size > 2 * parts.length || parts.some(isNumber))
      continue;
    return new Doubt(`${quote(joined[0])} seems to be several candidates`, [{ listSeparator }]);
  }
  return undefined;
};

/** The edges of a graph, each taken for a ballot, below any lines of sizes or of text. Real ballots would come again. */
const pairsOfIntegers: Sign = ({ plan, rows }) => {
  const pairs = rows.slice(rows.findLastIndex(({ text }) => !/^\d+[\s,;|]+\d+$/.test(text)) + 1);
  const distinct = new Set(pairs.map(({ text }) => text)).size;
  const areMany = distinct >= Math.max(LEAST_VOTERS, 0.8 * pairs.length, rows.length / 2);
  if (!areMany || headsChoices(plan) || columnFor(plan, "id") || columnFor(plan, "weight")) return undefined;
  const [{ line, text }] = pairs;
  const separator = having(plan, "choices").length > 1 ? undefined : spellSeparator(text.replace(/\d/g, "")[0]);
  const cause = "every ballot is two integers, as if each row were a voter and a candidate";
  return new Doubt(cause, [{ shape: "pairs", separator, skipLines: line - 1 || undefined }], { line });
};

/** A row of headings among the ballots shows that the table starts further down. */
const headingsAsNames: Sign = ({ plan }) => {
  const header = plan.sample.slice(0, 100).find(({ cells }) => {
    const headings = cells.flatMap((cell) => cell.split(/[,;|]/)).filter((part) => hasKeyword([part]));
    return headings.length > 1 && headings.some((heading) => keywordOf(heading) === "id");
  });
  return header && new Doubt("the row seems to be a header", [{ skipLines: header.line - 1 }], header);
};

/** Without a header, a change between numbers and words shows that not all rows are ballots. */
const mixedRows: Sign = ({ plan, rows }) => {
  if (hasHeader(plan) || plan.layout || plan.shape === "pairs") return undefined;
  const kinds = rows.map(({ parts }) => (parts.every(isNumber) ? "1" : parts.some(isNumber) ? "?" : "a")).join("");
  if (rows.length < LEAST_SUSPECT_VOTERS || !/^(?:1+a+|a+1+)$/.test(kinds)) return undefined;
  const turn = kinds.lastIndexOf(kinds[0]) + 1;
  const { line } = rows[turn];
  const longerBlock = 2 * turn < rows.length ? { skipLines: line - 1 } : { ignoreLines: `${line}-` };
  return new Doubt("the rows change between numbers and words", [longerBlock], { line });
};

/** The ranks of a ballot hold names of one kind. Numbers in one column and words in another are a record's fields. */
const mixedColumns: Sign = ({ plan }) => {
  const full = having(plan, "choices").filter(
    ({ cells }) => cells.length >= Math.max(plan.sample.length, LEAST_SUSPECT_VOTERS),
  );
  const numbers = full.find(({ cells }) => cells.every(isNumber));
  const words = full.find(({ cells }) => !cells.some(isNumber));
  if (!numbers || !words || headsChoices(plan)) return undefined;
  return new Doubt(`${numbers.label} holds numbers, unlike the choices in ${words.label}`);
};

/** Marks, scores and grades are few, and come again within a row as choices would not. */
const answersAsNames: Sign = ({ plan, names, rows }) => {
  const [{ label }, second] = having(plan, "choices");
  const areValues = names.every(isValue);
  const code = areValues && names.length <= 3 && names.find((name) => /^[-−]\d/.test(name));
  if (code)
    return new Doubt(`${label} holds answers such as ${quote(code)}, as an --answer-column would, and no names`);
  const values = rows.map(({ text }) => text.split(areValues ? /[\s,;|]+/ : "\t"));
  const areGrades = second && 2 * names.filter(isGradeWord).length > names.length;
  if (headsChoices(plan) || !(areGrades || repeatingShare(values) >= (areValues ? 1 / 2 : 2 / 3))) return undefined;
  const cause = `${quote(names[0])} would be a candidate, but the rows repeat such values as they would marks or scores`;
  return new Doubt(cause, [{ shape: "matrix" }, { separator: plan.columns.length === 1 ? "space" : undefined }]);
};

/** The column of voters may hold rankings before their counts, or all the voters of the row's candidate. */
const listsAsVoters: Sign = ({ plan }) => {
  const [column] = having(plan, "choices");
  const id = columnFor(plan, "id");
  if (!id || id.stated) return undefined;
  const ranking = id.cells.find((cell) => /\p{L} ?> ?\p{L}/u.test(cell));
  const list = ranking ?? (column.keyword === "candidate" && !repeats(column) ? id.cells.find(holdsList) : undefined);
  const proposal = ranking ? { weightColumn: column.handle, choicesColumn: id.handle } : { idColumn: id.handle };
  return list
    ? new Doubt(`${id.label} would name the voters, but holds lists such as ${quote(list)}`, [proposal])
    : undefined;
};

/** Where hardly a name comes twice, the column holds remarks, labels or whole lines. */
const oneVoterEach: Sign = (outcome) => {
  const { voterCount, candidateCount, approvalCount } = outcome.election;
  const [{ label, cells, keyword }] = having(outcome.plan, "choices");
  if (approvalCount > 1.1 * candidateCount || (headsVoters(outcome.plan) && keyword)) return undefined;
  if (Math.min(voterCount, approvalCount) < LEAST_DISTINCT_CHOICES && !isUnfounded(outcome)) return undefined;
  const cause = `${label} holds values such as ${quote(cells[0])}, and hardly a name comes twice`;
  return new Doubt(`${cause}, so that each candidate has one voter (--choices-column names another column)`);
};

/** Whether nothing speaks for a reading, so that even a few voters who all choose differently speak against it. */
function isUnfounded({ election, plan, context }: Outcome): boolean {
  const [{ cells, keyword, stated, index }] = having(plan, "choices");
  // The remedy would read a tally, or a column that no heading names.
  if (
    context.isTrial &&
    election.isWeighted &&
    election.approvalCount === election.voterCount &&
    !context.facts.approvalMeans
  )
    return true;
  if (context.isTrial && !headsChoices(plan) && cells.length + plan.header.length >= LEAST_SUSPECT_VOTERS) return true;
  // The candidates come first, and what follows may be their category.
  if (plan.shape === "pairs") return index === 0 && !headsVoters(plan) && cells.length >= LEAST_VOTERS;
  // One of a form's questions was taken, although it takes a single answer.
  const isAnyQuestion = plan.layout?.asks !== undefined && plan.questions.length > 1 && !plan.question;
  return isAnyQuestion && !stated && !keyword && !cells.some(holdsList);
}

/** Unless a heading vouches for the voters, pairs have several of them, and most pairs come once. */
const repeatedPairs: Sign = ({ election, plan }) => {
  const { length } = plan.sample;
  if (plan.shape !== "pairs" || columnFor(plan, "id")?.keyword || plan.layout || length < LEAST_VOTERS)
    return undefined;
  if (election.voterCount === 1) return new Doubt("every row has the same voter");
  const areRepeated = 2 * new Set(plan.sample.map(({ cells }) => cells.join())).size <= length;
  return areRepeated ? new Doubt("most rows repeat an earlier pair", [{ shape: "list", idColumn: "none" }]) : undefined;
};

// biome-ignore format: a list
export const NAME_SIGNS: Sign[] = [
  pairsOfIntegers, countsInNames, scoresInNames, syntaxInNames, joinedNames, headingsAsNames, mixedRows, mixedColumns,
  answersAsNames, listsAsVoters, oneVoterEach, repeatedPairs,
];
