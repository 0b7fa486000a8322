export const EXIT = { answered: 0, rejected: 1, badInput: 2, open: 3, fault: 70, interrupted: 130 } as const;
