/**
 * The least deletion that puts an election in a domain. Start at nearest.ts, which runs search.ts against the clock.
 *
 * - items.ts: the question as a matrix whose rows, the *items*, stay or go, whichever side is deleted from.
 * - find/ looks for a good deletion. incumbent.ts holds the best so far, and finders.ts lists the searches.
 * - bound/ proves that none is much better. cases.ts splits the question, and bounder.ts prices *caps* in each case.
 * - fit/ serves both halves: selection.ts tells whether one more item fits, and if not, what bars it.
 * - context.ts and turns.ts: what the searches share, and how they take turns.
 */
export { checkNearestOptions, DEFAULT_NEAREST_SECONDS, type NearestOptions, nearest } from "./nearest.js";
