import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { formatExact } from "./exact.js";
import type { ElectionParts } from "./parts.js";

const CHUNK = 1 << 16;

/**
 * SHA-256 of an election's canonical bytes, which docs/certificates.md specifies. Saved results depend on them,
 * so they never change. An integer is unsigned LEB128; a text is its length in bytes, then its UTF-8.
 */
export function contentHash({ candidates, matrix, weights, rules }: ElectionParts): string {
  const hash = sha256.create();
  const encoder = new TextEncoder();
  const buffer = new Uint8Array(CHUNK + 8);
  let size = 0;
  const flush = (): void => {
    hash.update(buffer.subarray(0, size));
    size = 0;
  };
  const integer = (value: number): void => {
    let rest = value;
    for (; rest > 127; rest >>>= 7) buffer[size++] = rest | 128;
    buffer[size++] = rest;
    if (size >= CHUNK) flush();
  };
  const text = (bytes: Uint8Array): void => {
    integer(bytes.length);
    for (let i = 0; i < bytes.length; i++) {
      buffer[size++] = bytes[i];
      if (size >= CHUNK) flush();
    }
  };

  text(encoder.encode("ballotline-election-1"));
  integer(candidates.length);
  for (const { name } of candidates) text(encoder.encode(name));
  const weightTexts = weights.values.map((weight) => encoder.encode(formatExact(weight)));
  const ruleTexts = rules.values.map((rule) => encoder.encode(rule?.name ?? ""));
  const { rowCount, offsets, columns } = matrix;
  integer(rowCount);
  for (let v = 0; v < rowCount; v++) {
    text(weightTexts[weights.index[v]]);
    text(ruleTexts[rules.index[v]]);
    integer(offsets[v + 1] - offsets[v]);
    for (let i = offsets[v], end = offsets[v + 1], previous = 0; i < end; previous = columns[i++]) {
      const gap = columns[i] - previous;
      if (gap < 128 && size < CHUNK) buffer[size++] = gap;
      else integer(gap);
    }
  }
  flush();
  return bytesToHex(hash.digest());
}
