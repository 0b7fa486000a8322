/** What a sensible election may still have got wrong: a name that is no candidate's, or a column that was left out. */
import { quote } from "@ballotline/election";
import { Doubt } from "../../common/doubt.js";
import { isAboutBallot, isMark, isNumber, markOf, mayCount, mayMeanNoChoice } from "../cells/words.js";
import { isFilled, varies } from "../plan/columns.js";
import { type Column, columnFor, having, type Plan } from "../plan/plan.js";
import type { Outcome, Planned } from "./sign.js";

/** Refuses names that are marks, or may be a word or a code for no choice. Stating the shape does not settle that. */
export function askAboutNames({ names, plan, context: { options } }: Outcome): void {
  if (plan.shape === "matrix" || (options.candidates ?? options.blankWords ?? plan.layout?.candidates)) return;
  if (plan.shape === "list") refuseMarks(plan);
  const isCode = (name: string): boolean => /^(?:0|[-−]\d+)$/.test(name);
  const areWords = names.every((name) => isCode(name) || !isNumber(name)) && !names.every(isCode);
  const blanks = names.filter((name) => mayMeanNoChoice(name) || (areWords && isCode(name)));
  if (blanks.length === 0) return;
  const cause = `${quote(blanks[0])} may mean no choice, unless --candidates lists it among the names`;
  throw new Doubt(cause, [{ blankWords: blanks.join("|") }]);
}

/** "Yes" and "No" are the options of a lone referendum. Beside other columns of marks, they are marks. */
function refuseMarks(plan: Plan): void {
  const holdsMarks = (column: Column): boolean =>
    column.role !== "id" && isFilled(column) && column.cells.every(isMark);
  const choices = having(plan, "choices").filter(isFilled);
  if (!choices[0] || choices.some((column) => !holdsMarks(column) || column.keyword || column.holds)) return;
  const [{ label, cells }] = choices;
  if (plan.columns.filter(holdsMarks).length === 1 && cells.some((cell) => markOf(cell) === "no")) return;
  const otherwise = "name the columns of marks with --candidate-columns, or list the names with --candidates";
  throw new Doubt(`${label} holds marks such as ${quote(cells[0])}, and no names`, [{ shape: "matrix" }], {
    otherwise,
  });
}

/** Doubtful candidates are kept, since some elections do let them win. */
export function warnOfDoubts({ names, plan, context }: Outcome): void {
  const warn = (found: string[], doubt: string): void => {
    const flag = plan.shape === "matrix" ? "--ignore-columns" : `--blank-words ${quote(found.join("|"))}`;
    if (found[0])
      context.warnings.push(`${quote(found[0])} counts as a candidate, though it may ${doubt}: ${flag} leaves it out`);
  };
  const matching = (pattern: RegExp): string[] => names.filter((name) => pattern.test(name));
  warn(matching(/write[ -]?ins?\b|^uwi$/i), "pool several");
  warn(matching(/^none of (?:the above|these|them)\.?$|^nota$/i), "mean no choice");
  // Someone else's table may look just like our own.
  const own = plan.layout?.isCertain ? having(plan, "candidate") : [];
  const records = own.flatMap((column) => (soundsLikeRecords(column) ? column.heading : []));
  warn(records, "be bookkeeping");
  warnOfIgnoredColumns({ plan, context });
}

function warnOfIgnoredColumns({ plan, context: { options, warnings } }: Planned): void {
  const ignored = having(plan, "ignored").filter(({ stated }) => !stated);
  // One of our own tables that was edited may look like someone else's.
  const marked = ignored.find((column) => soundsLikeRecords(column) && column.isMarks && varies(column));
  if (marked && plan.shape === "matrix" && !plan.layout && options.candidateColumns === undefined) {
    warnings.push(`${marked.label} is left out as bookkeeping, though it holds marks: --candidate-columns can name it`);
  }
  const counts = ignored.find(
    ({ heading, cells, option }) => !option && (mayCount(heading) || /weight/i.test(heading)) && cells.some(isNumber),
  );
  if (counts && !columnFor(plan, "weight") && options.weightColumn === undefined) {
    warnings.push(`${counts.label} is ignored: --weight-column ${counts.handle} uses it`);
  }
}

function soundsLikeRecords({ keyword, heading }: Column): boolean {
  return keyword === "records" || isAboutBallot(heading);
}
