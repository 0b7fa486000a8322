/**
 * Qualtrics: column codes, the questions' texts, and in CSV a row of import ids. A question that is split over columns
 * has the codes Q1_1, Q1_2, … and the texts "Question - Option". The legacy export numbers its first columns V1, V2, ….
 */
import type { Field, Recogniser } from "../plan.js";
import { isTimestamp, keywordOf } from "../words.js";
import { bookkeeping, id, startsWith } from "./fields.js";

/** Typed text beside an option, the order of display, and timings. */
const ASIDE = /_\d+_TEXT$|_DO(?:_\w+)?$|_(?:First Click|Last Click|Page Submit|Click Count)$| - (?:Parent )?Topics$/;

export const qualtrics: Recogniser = ([first, second, third]) => {
  const codes = first.cells;
  const imports = /^\{["']ImportId/.test(third?.cells[0] ?? "") ? third.cells : undefined;
  const isLegacy = startsWith(first, "V1", "V2") && second?.cells[0] === "ResponseID";
  const isCurrent = codes[0] === "StartDate" && (second?.cells[0] === "Start Date" || codes.includes("UserLanguage"));
  if (!second || !(imports || isLegacy || isCurrent)) return undefined;
  const hasTexts = !isTimestamp(second.cells[0]);
  const texts = hasTexts ? second.cells : codes;
  const start = isLegacy ? codes.findIndex((code) => !/^V\d+$/.test(code)) : codes.indexOf("UserLanguage") + 1;
  const isQuestion = (c: number): boolean =>
    imports
      ? /["']QID|_QID/.test(imports[c] ?? "")
      : c >= start && !/^(?:Location[A-Z]|(?:Start|End)Date$|$)/.test(codes[c]);
  const stems = codes.map((code) => /^(.+)_\d+$/.exec(code)?.[1]);
  const dash = isLegacy ? "-" : " - ";

  const fields = codes.map((code, c): Field => {
    const text = texts[c] ?? "";
    if (keywordOf(isLegacy ? text : code) === "id") return id(code);
    if (!isQuestion(c) || ASIDE.test(code)) return bookkeeping(code);
    if (stems[c] === undefined)
      return { heading: code, question: `${code}: ${text.replace(/ - Selected Choice$/, "")}` };
    // An option may hold a dash itself, so the question is what all its columns share.
    const siblings = texts.filter((_, other) => stems[other] === stems[c]);
    let end = text.lastIndexOf(dash);
    while (end > 0 && !siblings.every((sibling) => sibling.startsWith(text.slice(0, end + dash.length)))) {
      end = text.lastIndexOf(dash, end - 1);
    }
    if (end <= 0) return { heading: code, question: stems[c], option: code };
    const option = text.slice(end + dash.length);
    return {
      heading: option,
      question: `${stems[c]}: ${text.slice(0, end).replace(/ - Selected Choice$/, "")}`,
      option,
    };
  });
  const status = codes.indexOf("Status");
  const doubtful = {
    what: "from a preview or marked as spam",
    test: (cells: readonly string[]) => /preview|spam|test/i.test(cells[status] ?? ""),
  };
  return {
    name: "Qualtrics",
    height: imports ? 3 : hasTexts ? 2 : 1,
    fields,
    asks: "questions",
    blankWords: /^-99$/,
    doubtful,
  };
};
