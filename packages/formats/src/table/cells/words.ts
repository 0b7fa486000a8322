/** What the words in a table mean: marks in its cells, and headings that hint at a column's role. */

/** A cell's answer. `missing` is an abstention, or a statistics package's "NA". */
export type Mark = "yes" | "no" | "maybe" | "blank" | "missing";

const YES =
  /^(?:\+?1(?:[.,]0+)?(?:e\+?0+)?|[xytj+✓✔☑☒✅○◯〇]\ufe0f?|yes|ok|for|pour|true|on|approved?|checked|selected|ja|oui|s[iíì]|sim|tak|ano|igen|да|wahr|vrai|prawda|waar|verdadero|vero|kyllä|evet|так|ναι|はい|是|有空|نعم)$/;
const NO =
  /^(?:[+-]?0(?:[.,]0+)?(?:e\+?0+)?|[nf☐✗✘❌✖×–—-]\ufe0f?|no|against|contre|false|off|disapproved?|not (?:approved|selected)|unchecked|nicht gewählt|non sélectionné|no seleccionado|niet geselecteerd|ne(?:in|e|i|j|m)?|non|não|nie|нет|falsch|faux|fałsz|onwaar|falso|ei|hayır|ні|όχι|いいえ|否|لا)$/;
const MAYBE =
  /^(?:[?❔~]|\((?:ok|yes|[x✓✔])\)|maybe|if[ -]?need(?:[ -]?be|ed)|under reserve|uncertain|peut-être|si nécessaire|vielleicht|unter vorbehalt)$/;
const MISSING = /^(?:#?n\/a|na|nan|null|none|<na>|abstain(?:ed)?|abstention|no answer)$/;

/** Text as it is compared: without regard to letter case and stray spaces. */
export function fold(text: string): string {
  if (/^[!-~]*$/.test(text)) return text.toLowerCase();
  return text.trim().normalize("NFKC").toLowerCase().replace(/\s+/g, " ");
}

/** A cache of the last cells' marks: a table spells its marks in few ways, and each is asked about many times. */
const recentMarks = new Map<string, Mark | null>();
const MOST_RECENT = 1000;

export function markOf(cell: string): Mark | undefined {
  if (cell.length <= 1 && "10".includes(cell)) return cell === "" ? "blank" : cell === "1" ? "yes" : "no";
  // A longer string may be a slice that keeps a whole file in memory.
  if (cell.length > 12) return markOfWord(fold(cell));
  let mark = recentMarks.get(cell);
  if (mark === undefined) {
    if (recentMarks.size === MOST_RECENT) recentMarks.clear();
    mark = markOfWord(fold(cell)) ?? null;
    recentMarks.set(cell, mark);
  }
  return mark ?? undefined;
}

function markOfWord(word: string): Mark | undefined {
  if (word === "") return "blank";
  if (YES.test(word)) return "yes";
  if (NO.test(word)) return "no";
  if (MAYBE.test(word)) return "maybe";
  return MISSING.test(word) ? "missing" : undefined;
}

export function isMark(cell: string): boolean {
  return markOf(cell) !== undefined;
}

/** A cell as `--approve` and `--blank-words` match it: folded, and a number in its shortest spelling, so 1.0 is 1. */
export function keyOf(cell: string): string {
  const word = fold(cell);
  const isDecimal = /^[+\-−]?(?:0|[1-9]\d{0,14})(?:[.,]\d{1,20})?(?:e[+-]?\d\d?)?$/.test(word);
  return isDecimal ? `${Number(word.replace(",", ".").replace("−", "-"))}` : word;
}

/** The keys of the words in an option such as `--approve "Yes|If need be"`. */
export function wordsOf(option: string | undefined): Set<string> {
  return new Set(option?.split("|").map(keyOf));
}

/** What a spreadsheet leaves where it failed to compute a value. */
export function isSheetError(cell: string): boolean {
  return /^(?:#(?:REF!|DIV\/0!|VALUE!|NAME\?|NUM!|SPILL!)|a formula saved without its value)$/.test(cell);
}

/** Whether a row is a comment: one cell that starts with "#", "%" or "//". */
export function isComment(cells: readonly string[]): boolean {
  return cells.length === 1 && /^(?:#|%|\/\/)/.test(cells[0]);
}

export function isBit(cell: string): boolean {
  return cell === "0" || cell === "1";
}

export function isNumber(cell: string): boolean {
  // Most scores are one digit.
  if (cell.length === 1) return cell >= "0" && cell <= "9";
  return /^[+\-−]?[.,]?\d[\d.,' \u00a0\u202f’]*(?:\/\d+|e[+-]?\d+)?$/i.test(cell);
}

/** Whether a cell could be a voter's answer: a mark or a number. */
export function isValue(cell: string): boolean {
  return isMark(cell) || isNumber(cell);
}

export function isTimestamp(cell: string): boolean {
  return /^(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})(?:$|[ T,])|^\d\d?[/.]\d\d?[/.]\d\d,? \d|^\d{4}\. \d\d?\. \d\d?\.? /.test(
    cell,
  );
}

const SLOT =
  /(?:^|\s)\d\d?(?::\d\d|h\d{0,2}\b| ?[ap]m\b)|^(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?\b/i;

/** Whether a cell is a time that a poll might offer. Votes come in at any moment, and slots lie on quarter hours. */
export function isSlot(cell: string): boolean {
  return (SLOT.test(cell) || isTimestamp(cell)) && !/:(?!00|15|30|45)\d\d|:\d\d:(?!00)/.test(cell);
}

export function isEmail(cell: string): boolean {
  return /^[^@\s]+@[^@\s]+$/.test(cell);
}

const TOTAL =
  /^\s*(?:(?:grand |sub)?totals?|total (?:votes|approvals)|sum|summe|gesamt|suma|razem|somme|totaa?le?|average|mean|percent(?:age)?) ?:?\s*$/i;

/** The label of a row or a column of sums. */
export function isTotal(cell: string): boolean {
  return TOTAL.test(cell);
}

/** The label of a row of the candidates' prices. */
export function isCosts(cell: string): boolean {
  return /^\s*(?:costs?|price|budget)\s*$/i.test(cell);
}

const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];
const CARDINALS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
const RANK_WORD = "choice|preference|rank(?:ing)?|wahl|wunsch|rang|choix|v(?:oe|œ)u|preferencia|scelta|keuze|wybór";
const RANK = new RegExp(
  `(?<![\\p{L}\\d])(?:(\\d+(?:st|nd|rd|th|er|e|ème|\\.)|${ORDINALS.join("|")})(?:[ _]?(?:${RANK_WORD})(?!\\p{L})|$)` +
    `|(?:${RANK_WORD})[ _#.]*(\\d+|(?:${CARDINALS.join("|")})(?!\\p{L}))(?: of \\d+)?(?![\\d-]))`,
  "iu",
);

/** The rank and the contest in a heading such as "1st Choice Mayor" or "For Mayor Choice 2 (50)". */
export function rankOf(heading: string): { rank: number; contest: string } | undefined {
  const match = heading.length < 999 && /[a-z]{2}|\d[e.]/i.test(heading) ? RANK.exec(heading) : null;
  // A bare ordinal after other words is more likely a day of the month.
  if (!match || (match[0] === match[1] && match.index > 0)) return undefined;
  const number = (match[1] ?? match[2]).toLowerCase();
  const rank = ORDINALS.indexOf(number) + 1 || CARDINALS.indexOf(number) + 1 || Number.parseInt(number, 10);
  const rest = heading.replace(match[0], " ").replace(/\(\d+\)\s*$|\[\s*\]/g, "");
  return { rank, contest: rest.replace(/\s+/g, " ").replace(/^[ _:-]+|[ _:-]+$/g, "") };
}

/** Whether a cell is a rank and nothing else, such as "2nd choice". */
export function isRankWord(cell: string): boolean {
  return rankOf(cell)?.contest === "";
}

/** The number in a cell such as "2nd choice" or "5 - very good". */
export function gradeOf(cell: string): string | undefined {
  const ranked = rankOf(cell);
  return ranked?.contest === "" ? `${ranked.rank}` : /^(-?\d+) ?[-–=(:] ?\p{L}/u.exec(cell)?.[1];
}

/** The heading of one of several columns that each name a choice. */
export function isNumberedChoice(heading: string): boolean {
  return /^(?:choice|pick|vote|selection|approval|answer|rank|preference)[ _#.]*\d+$|^(?:\d+(?:st|nd|rd|th)|first|second|third|fourth|fifth)[ _](?:choice|preference)$/i.test(
    heading,
  );
}

/**
 * `id`, `weight`, `rule` and `records` (an election office's bookkeeping) are sure. The rest could also be a
 * candidate's name, so they hold only over cells that are not all marks: `label` is a likely id, `count` a likely
 * weight, and `aside` is no part of a ballot.
 */
export type Keyword =
  "id" | "weight" | "rule" | "candidate" | "choices" | "value" | "label" | "count" | "time" | "aside" | "records";

// biome-ignore format: a table
const KEYWORDS: readonly (readonly [Keyword, RegExp])[] = [
  ["id", /^(?:id|voters?|(?:voter|respondent|response|ballot|participant|user|submission)(?:id|no|nr|number|name)|respondent|castvoterecord|cvr(?:id|number)|unnamed\d+|wähler|électeur|votant|wyborca)$/],
  ["weight", /^(?:(?:voter|voting|ballot)?weights?|wg?t|multiplicity|gewicht|poids|waga|peso)$/],
  ["rule", /^rule$/],
  ["candidate", /^(?:(?:approved)?(?:candidate|project|alternative|option|item)(?:id|name)?|kandidat|candidat|kandydat|projekt|projet)$/],
  ["choices", /^(?:choices?|approves|approvals|approved(?:candidates|projects)|candidates|projects|options|selections?|selected|vote|ballot|answers?|responses?)$/],
  ["value", /^(?:value|approved?|approval|score|points|rating|rank)$/],
  ["label", /^(?:(?:full|first|last|user)?name|participant|user|person|member|student|source|var1|index|row|no|nr|number|x|nom|imię|email(?:address)?)$/],
  ["count", /^(?:count|frequency|freq|stake|shares|votingpower)$/],
  ["time", /^(?:timestamp|(?:start|end|completion|lastmodified|submission|recorded)?(?:time|date)|datetime|submitted(?:at|on)?|createdat|zeitstempel|horodateur|marcatemporal|sygnaturaczasowa|votetime)$/],
  ["aside", /^(?:comments?|notes?|remarks?|feedback|ipaddress|totals?|sum|rowtotal|totalpoints)$/],
  ["records", /^(?:precinct(?:id|name|number|portion)?|(?:batch|tabulator|poll|contest|election|collector)(?:id|num|number)|tabulator(?:cvr)?|ballot(?:style|type)(?:id)?|countinggroup|(?:under|over)votes?|zipcode|post(?:al)?code)$/],
];

export function keywordOf(heading: string): Keyword | undefined {
  if (heading.length > 40 || heading.startsWith("'")) return undefined;
  // R and readr name a column of row numbers "...1".
  if (heading === "#" || heading === "...1") return "id";
  const word = fold(heading).replace(/[\s_.:()-]/g, "");
  return KEYWORDS.find(([, pattern]) => pattern.test(word))?.[0];
}

/** Whether a row has a heading that hardly any cell of data would equal. */
export function hasKeyword(cells: readonly string[]): boolean {
  return cells.some((cell) => !isMark(cell) && keywordOf(cell) !== undefined);
}

const BALLOT_WORD =
  /^\s*(?:[$([<]?(?:(?:under|over)[ -]?vote[ds]?|skipped|abstain(?:ed)?|abstention|no (?:answer|selection|choice|vote|preference)|(?:not |un)(?:ranked|marked|available)|spoil(?:ed|t)|ungültig|enthaltung|vote (?:blanc|nul))[)\]>]?|[([<](?:blank|none|empty)[)\]>])\s*$/i;

/** What the record of a ballot says of a rank or a vote that was not used, or was spoilt. */
export function isBallotWord(cell: string): boolean {
  return BALLOT_WORD.test(cell);
}

/** Whether a word may mean an unused or spoilt vote, but could also be a name. */
export function mayMeanNoChoice(text: string): boolean {
  return /^(?:blanks?|void|invalid|rejected|empty|blancs?|nuls?|aucune?|leer|keine?|blanco|nulo|-{2,})$/i.test(text);
}

/** A heading that says where or how a ballot was cast, though its cells may pass for marks. */
export function isAboutBallot(heading: string): boolean {
  return /^(?:ward|batch|bureau|wahlbezirk|polling[ _-]?(?:place|station)|(?:group|cluster)[ _-]id)$/i.test(heading);
}

/** Whether a heading is that of bookkeeping, of a mean, of unused votes or, in a form, of another question. */
export function namesNoCandidate(heading: string, isForm: boolean): boolean {
  const isQuestion = isForm && /\?$|^I (?:agree|accept|confirm|consent|have read|am)\b|^consent\b/i.test(heading);
  const isMean = /^(?:average|avg|mean)$/i.test(heading);
  return isQuestion || isMean || isAboutBallot(heading) || isBallotWord(heading) || mayMeanNoChoice(heading);
}

/** A heading that may describe a voter, though it could be a candidate's name. */
export function describesVoter(heading: string): boolean {
  return /^(?:age|gender|sex|year|ward|district|region|group|cluster|round|duration|progress|status|votes|(?:dis)?agrees)$|[ _-](?:id|code)$/i.test(
    heading,
  );
}

/** A heading that speaks of those who vote, though it is no keyword. */
export function namesVoter(heading: string): boolean {
  return /voter|member|user|person|legislator|participant|respondent|judge|juror|reviewer|senator|icpsr|^mp$/i.test(
    heading,
  );
}

/** A heading that may stand above the number of voters who cast each ballot. */
export function mayCount(heading: string): boolean {
  return /^(?:n|votes|voters|ballots|people|times|tally|number|num|nb|anzahl|stimmen|voix|nombre|votos|liczba|aantal|(?:number|no\.?|#) of .*)$/.test(
    fold(heading),
  );
}

const FIGURE =
  /(?:^|[\s_(.-])(?:%|percent(?:age)?|pct|share|votes?|voters|count|cost|budget|seats|turnout|total|id|code|stimmen|voix|votos|głosy|prozent|kosten)(?:$|[\s_).-])|^(?:rank|score|points|approvals)$/i;

/** Whether a heading names a figure, as in a table of results. "Vote 1" may be a motion. */
export function namesFigure(heading: string): boolean {
  return FIGURE.test(heading) && !/\d$/.test(heading);
}

const FAVOURABLE = /\b(?:aye|yea|agree|support|satisfied|likely|good|excellent)\b/i;
const UNFAVOURABLE = /\b(?:nay|disagree|oppose|(?:dis|un)satisfied|unlikely|poor|neutral|neither|not)\b/i;

/** Whether a cell is a grade on one of the usual scales of a questionnaire, or a rank such as "2nd choice". */
export function isGradeWord(cell: string): boolean {
  return cell.length < 30 && (FAVOURABLE.test(cell) || UNFAVOURABLE.test(cell) || isRankWord(cell));
}

export function isFavourable(cell: string): boolean {
  return cell.length < 30 && FAVOURABLE.test(cell) && !UNFAVOURABLE.test(cell);
}
