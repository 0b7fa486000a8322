/** What the words in a table mean: marks in its cells, and headings that give a column a role. */

/** A cell's answer. `missing` is an abstention, or a statistics package's "NA". */
export type Mark = "yes" | "no" | "blank" | "missing";

const YES =
  /^(?:\+?1(?:[.,]0+)?(?:e\+?0+)?|[xytj+✓✔☑☒✅]\ufe0f?|yes|for|pour|true|on|approved?|checked|selected|ja|oui|s[iíì]|sim|tak|ano|igen|да|wahr|vrai|prawda|waar|verdadero|vero)$/;
const NO =
  /^(?:[+-]?0(?:[.,]0+)?(?:e\+?0+)?|[nf☐✗✘❌–—-]|no|against|contre|false|off|disapproved?|not (?:approved|selected)|unchecked|ne(?:in|e|j|m)?|non|não|nie|нет|falsch|faux|fałsz|onwaar|falso)$/;
const MISSING = /^(?:#?n\/a|na|nan|null|none|<na>|abstain(?:ed)?|abstention)$/;

/** Text as it is compared: without regard to letter case and stray spaces. */
export function fold(text: string): string {
  return text.trim().normalize("NFKC").toLowerCase().replace(/\s+/g, " ");
}

export function markOf(cell: string): Mark | undefined {
  if (cell.length <= 1 && "10".includes(cell)) return cell === "" ? "blank" : cell === "1" ? "yes" : "no";
  const word = fold(cell);
  if (word === "") return "blank";
  if (YES.test(word)) return "yes";
  if (NO.test(word)) return "no";
  return MISSING.test(word) ? "missing" : undefined;
}

export function isMark(cell: string): boolean {
  return markOf(cell) !== undefined;
}

export function isNumber(cell: string): boolean {
  return /^[+\-−]?[.,]?\d[\d.,' \u00a0\u202f’]*(?:\/\d+|e[+-]?\d+)?$/i.test(cell);
}

export function isTimestamp(cell: string): boolean {
  return /^(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})(?:$|[ T,])|^\d\d?\/\d\d?\/\d\d \d/.test(cell);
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

/** The heading of one of several columns that each name a choice. */
export function isNumberedChoice(heading: string): boolean {
  return /^(?:choice|pick|vote|selection|approval|answer|rank|preference)[ _#.]*\d+$|^(?:\d+(?:st|nd|rd|th)|first|second|third|fourth|fifth)[ _](?:choice|preference)$/i.test(
    heading,
  );
}

/**
 * `id`, `weight` and `rule` are sure. The rest could also be a candidate's name, so they hold only over cells that are
 * not all marks: `label` is a likely id, `count` a likely weight, and `aside` is no part of a ballot.
 */
export type Role = "id" | "weight" | "rule" | "candidate" | "choices" | "value" | "label" | "count" | "time" | "aside";

// biome-ignore format: a table
const ROLES: readonly (readonly [Role, RegExp])[] = [
  ["id", /^(?:id|voters?|(?:voter|respondent|response|ballot|participant|user|submission)(?:id|no|nr|number|name)|respondent|unnamed\d+|wähler|électeur|votant|wyborca)$/],
  ["weight", /^(?:(?:voter|voting|ballot)?weights?|wg?t|multiplicity|gewicht|poids|waga|peso)$/],
  ["rule", /^rule$/],
  ["candidate", /^(?:(?:approved)?(?:candidate|project|alternative|option|item)(?:id|name)?|kandidat|candidat|kandydat|projekt|projet)$/],
  ["choices", /^(?:choices?|approves|approvals|approved(?:candidates|projects)|candidates|projects|options|selections?|selected|vote|ballot|answers?|responses?)$/],
  ["value", /^(?:value|approved?|approval|score|points|rating|rank)$/],
  ["label", /^(?:(?:full|first|last|user)?name|participant|user|person|member|student|source|var1|index|row|no|nr|number|x|nom|imię|email(?:address)?)$/],
  ["count", /^(?:count|frequency|freq|stake|shares|votingpower)$/],
  ["time", /^(?:timestamp|(?:start|end|completion|lastmodified|submission|recorded)?(?:time|date)|datetime|submitted(?:at|on)?|createdat|zeitstempel|horodateur|marcatemporal|sygnaturaczasowa)$/],
  ["aside", /^(?:comments?|notes?|remarks?|feedback|ipaddress|totals?|sum|rowtotal|totalpoints)$/],
];

export function roleOf(heading: string): Role | undefined {
  if (heading.length > 40 || heading.startsWith("'")) return undefined;
  // R and readr name a column of row numbers "...1".
  if (heading === "#" || heading === "...1") return "id";
  const word = fold(heading).replace(/[\s_.:()-]/g, "");
  return ROLES.find(([, pattern]) => pattern.test(word))?.[0];
}

/** Whether a row has a heading that hardly any cell of data would equal. */
export function hasKeyword(cells: readonly string[]): boolean {
  return cells.some((cell) => !isMark(cell) && roleOf(cell) !== undefined);
}
