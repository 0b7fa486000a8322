import { InputError, type Place } from "@ballotline/election";
import type { ReadingOptions } from "./reading.js";

/** What a refusal ends in, if no flags were found that read the file. */
export const UNKNOWN_KIND = "this seems to be a kind of file that Ballotline does not read";

interface DoubtOptions extends Place {
  /** What to say if no proposal works. "" says nothing more. */
  otherwise?: string;
}

/**
 * A refusal that further reading options may settle. A reader proposes them without knowing whether they work:
 * `remedies.ts` tries them, and turns the doubt into the `InputError` that the caller sees.
 */
export class Doubt extends InputError {
  /** The options to try on top of those given, the likeliest first. */
  readonly proposals: readonly ReadingOptions[];
  readonly otherwise: string;

  constructor(cause: string, proposals: readonly ReadingOptions[] = [], options: DoubtOptions = {}) {
    super(cause, { file: options.file, line: options.line });
    this.proposals = proposals;
    this.otherwise = options.otherwise ?? UNKNOWN_KIND;
  }

  override at(place: Place): Doubt {
    const { file, line } = super.at(place);
    return new Doubt(this.reason, this.proposals, { file, line, otherwise: this.otherwise });
  }
}
