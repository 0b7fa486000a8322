/** The fractional knapsack: the most worth that some money can buy if a part of a candidate may be bought too. */
export function knapsack(worths: bigint[], costs: bigint[], items: number[]): (money: bigint) => bigint {
  const paid = items.filter((c) => costs[c] > 0n);
  paid.sort((a, b) => Number(worths[b] * costs[a] - worths[a] * costs[b]));
  // What the first i of `paid` cost, and what they and those without cost are worth.
  const spent = [0n];
  const gained = [items.reduce((sum, c) => (costs[c] === 0n ? sum + worths[c] : sum), 0n)];
  for (const [i, c] of paid.entries()) {
    spent.push(spent[i] + costs[c]);
    gained.push(gained[i] + worths[c]);
  }
  return (money) => {
    let whole = 0;
    let tooMany = spent.length;
    while (whole + 1 < tooMany) {
      const middle = (whole + tooMany) >> 1;
      if (spent[middle] <= money) whole = middle;
      else tooMany = middle;
    }
    if (whole === paid.length) return gained[whole];
    const next = paid[whole];
    return gained[whole] + ((money - spent[whole]) * worths[next]) / costs[next];
  };
}
