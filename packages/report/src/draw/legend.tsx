import { BLUE, GROUND, MUTED, RULE } from "./colours.js";
import { type Drawing, joined, PANEL_WIDTH, Text } from "./drawing.js";
import { SHADES } from "./grid.js";
import { textWidth } from "./labels.js";

/** A small picture, and what it means. */
export function keyed(symbol: Drawing["body"], text: string): Drawing {
  const body = (
    <>
      {symbol}
      <Text x={18} y={8} text={text} fill={MUTED} />
    </>
  );
  return { width: 18 + textWidth(text), height: 16, body };
}

export function swatches(entries: { fill: string; stroke?: string; text: string }[]): Drawing {
  const keys = entries.map(({ fill, stroke = fill === GROUND ? RULE : fill, text }) =>
    keyed(<rect x={1.5} y={2.5} width={11} height={11} fill={fill} stroke={stroke} />, text),
  );
  return joined(keys, "row", 14);
}

/** Small print, in as many lines as it needs. */
export function remark(text: string, width: number = PANEL_WIDTH): Drawing {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return {
    width: Math.max(...lines.map((line) => textWidth(line))),
    height: 16 * lines.length,
    body: lines.map((line, i) => <Text key={i} x={0} y={8 + 16 * i} text={line} fill={MUTED} />),
  };
}

export function shadeLegend(): Drawing {
  const step = 34;
  const body = (
    <>
      <rect width={step * SHADES.length} height={10} y={2} fill={GROUND} />
      {SHADES.map(({ opacity, label }, i) => (
        <g key={label}>
          <rect x={step * i} y={2} width={step} height={10} fill={BLUE} fill-opacity={opacity} />
          <Text x={step * (i + 0.5)} y={21} text={label} anchor="middle" size={11} fill={MUTED} />
        </g>
      ))}
      <Text x={step * SHADES.length + 8} y={7} text="% approvals" fill={MUTED} />
      <Text x={step * SHADES.length + 8} y={21} text="in a cell" fill={MUTED} />
    </>
  );
  return { width: step * SHADES.length + 84, height: 28, body };
}
