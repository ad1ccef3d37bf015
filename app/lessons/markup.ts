import type { Paragraph } from "./lesson";

export interface Span {
  kind: "text" | "emphasis" | "maths" | "equation";
  source: string;
}

export function spansOf(paragraph: Paragraph): Span[] {
  return paragraph
    .split(/(\$\$[^$]+\$\$|\$[^$]+\$|\*[^*$]+\*)/)
    .map((part, index): Span => {
      if (index % 2 === 0) return { kind: "text", source: part };
      if (part.startsWith("$$")) return { kind: "equation", source: part.slice(2, -2) };
      return { kind: part.startsWith("$") ? "maths" : "emphasis", source: part.slice(1, -1) };
    })
    .filter((span) => span.source !== "");
}
