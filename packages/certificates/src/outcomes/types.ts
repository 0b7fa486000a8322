/** An outcome set beside the winner. Exact numbers are strings. */
export interface Comparison {
  name: "winner" | "votes" | "sequential" | "selected" | "given";
  committee: number[];
  score: string;
  /** The score over the solution's `upperBound`: its share of the optimum, or at least that. */
  share: string;
  /** The weight of the voters who approve no member. */
  unrepresented: string;
  /** Where the election has costs. */
  spent?: string;
  /** For committees of size k only. */
  jr?: boolean;
  ejrPlus?: boolean;
}
