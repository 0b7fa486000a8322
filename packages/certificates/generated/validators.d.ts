/** What `scripts/build-schemas.ts` writes beside this file: ajv's standalone code for the JSON Schemas. */
interface Validator {
  (value: unknown): boolean;
  /** Why the last value failed. */
  errors: { instancePath: string; message: string; params: Record<string, unknown> }[];
}

/** "result", and each domain's witness by the domain's name. */
export declare const validators: Record<string, Validator>;
