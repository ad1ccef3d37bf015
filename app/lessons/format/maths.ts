import katex from "katex";
import { lessonLimits } from "./limits";

/** A macro can turn a short formula into a huge one. */
const definition = /\\([gex]?def|let|futurelet|(re)?newcommand|providecommand)(?![a-z])/i;
/** KaTeX makes as many columns as `alignat` asks for, so every environment must be named plainly, with few. */
const oddEnvironment = /\\begin(?![a-zA-Z]|\s*\{(align(ed)?at\*?\}\s*\{\d\}|(?!align(ed)?at)[a-zA-Z]+\*?\}))/;

export function isCommand(name: string): boolean {
  try {
    katex.renderToString(`\\${name}`, { strict: "ignore" });
    return true;
  } catch (error) {
    return !String(error).includes("Undefined control sequence");
  }
}

/** HTML that fetches and runs nothing. Throws an Error that says what is wrong with the formula. */
export function typeset(formula: string, displayMode: boolean): string {
  if (formula.length > lessonLimits.formulaLength) {
    throw new Error(`a formula may have ${lessonLimits.formulaLength} characters`);
  }
  if (definition.test(formula)) throw new Error("a lesson cannot define macros");
  if (oddEnvironment.test(formula)) throw new Error("\\begin needs a plain name, and alignat at most 9 columns");
  try {
    return katex.renderToString(formula, { displayMode, trust: false, strict: "ignore", maxSize: 20, maxExpand: 1000 });
  } catch (error) {
    throw new Error(error instanceof katex.ParseError ? error.rawMessage : "this formula is nested too deeply");
  }
}
