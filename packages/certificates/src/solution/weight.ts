/** Whole weights. An election's are all doubles if every sum of them stays below 2⁵³, and otherwise all bigints. */
export type Weight = number | bigint;
export type Weights = { [index: number]: Weight; length: number };

export function zeros(length: number, small: boolean): Weights {
  return small ? new Float64Array(length) : new Array<bigint>(length).fill(0n);
}

/** `+` adds two doubles or two bigints, though TypeScript has no type that says so. */
export function plus(a: Weight, b: Weight): Weight {
  return (a as number) + (b as number);
}

export function times(weight: Weight, factor: number): Weight {
  return typeof weight === "number" ? weight * factor : weight * BigInt(factor);
}
