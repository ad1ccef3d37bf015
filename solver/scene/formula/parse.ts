import { excerpt, quote } from "../error";
import { limits } from "../limits";
import { functions, operators } from "./operations";

const variableNames = ["x", "y", "s", "t"] as const;

export type Variable = (typeof variableNames)[number];

/** A number, a variable, or an operator or function with its one or two values. */
export type Tree = number | Variable | [name: string, value: Tree] | [name: string, first: Tree, second: Tree];

/** The message is the rest of a sentence that starts with the key. */
export class FormulaError extends Error {
  constructor(
    text: string,
    /** Of the character at fault, from 0. */
    readonly place: number,
    problem: string,
  ) {
    const rest = excerpt(text.slice(place));
    super(
      `${rest.trim() ? `at character ${place + 1} (${quote(rest)})` : `at the end (character ${place + 1})`} of the formula, ${problem}`,
    );
  }
}

/** What word processors and other languages write. */
const respellings = new Map(
  Object.entries({
    "−": "-",
    "–": "-",
    "×": "*",
    "·": "*",
    "÷": "/",
    "**": "^",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    π: "pi",
  }),
);

interface Token {
  word: string;
  place: number;
}

const isNumber = (word: string) => /^\.?\d/.test(word);
const isName = (word: string) => /^[a-z_]/.test(word);

function tokensOf(text: string): Token[] {
  const matches = text.matchAll(/(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|[a-zA-Z_]\w*|[<>=!]=|\*\*|\S/giu);
  const tokens = Array.from(matches, ({ 0: word, index }) => ({
    word: respellings.get(word) ?? word.toLowerCase(),
    place: index,
  }));
  return [...tokens, { word: "", place: text.length }];
}

const isComparison = (word: string) => operators.get(word)?.[0] === 1;
const isEquality = (word: string) => word === "==" || word === "!=";

const isConstant = (tree: Tree): boolean =>
  Array.isArray(tree) ? (tree.slice(1) as Tree[]).every(isConstant) : typeof tree === "number";

const list = new Intl.ListFormat("en-GB");

class Parser {
  private readonly tokens: Token[];
  private next = 0;
  private depth = 0;
  private chains = 0;
  /** The places of the commas that can only be decimal ones. */
  readonly decimals: number[] = [];

  constructor(
    private readonly text: string,
    private readonly variables: readonly Variable[],
    private readonly isBeingTyped: boolean,
  ) {
    this.tokens = tokensOf(text);
  }

  whole(): Tree {
    const tree = this.comparisons();
    if (this.word) this.unexpected();
    return tree;
  }

  private get word(): string {
    return this.tokens[this.next].word;
  }

  private refuse(problem: string, token = this.tokens[this.next]): never {
    throw new FormulaError(this.text, token.place, problem);
  }

  /** After a whole value. */
  private unexpected(): never {
    const { word } = this;
    if (isNumber(word) || isName(word) || word === "(") this.refuse("an operator is missing. A product needs its *.");
    if (word === ")") this.refuse("this bracket was never opened.");
    if (word === ",") this.refuse("a comma has no place. Write decimals with a point: 0.5, not 0,5.");
    this.refuse(`${quote(word)} is not known. The operators are ${[...operators.keys()].join(" ")}.`);
  }

  /** As in mathematics, a < b < c holds where both a < b and b < c do. */
  private comparisons(): Tree {
    let left = this.expression(2);
    let links: Tree[] = [];
    const joined = () => (links.length > 0 ? links.reduce((all, link) => ["*", all, link]) : left);
    for (let last = this.word; isComparison(this.word);) {
      const { word } = this;
      // t > 1 == 0 is no range: it tests the first comparison's result.
      if (isEquality(word) !== isEquality(last)) [left, links] = [joined(), []];
      last = word;
      if (links.length > 0) this.chains++;
      this.next++;
      const chainsBefore = this.chains;
      const right = this.expression(2);
      // A middle value stands twice in the tree, which would double with each chain within a chain.
      if (this.chains > chainsBefore && isComparison(this.word)) this.refuse("one range cannot stand within another.");
      links.push([word, left, right]);
      left = right;
    }
    return joined();
  }

  /** As far as its operators bind at least this tightly. Only ^ groups from the right. */
  private expression(least: number): Tree {
    if (++this.depth > limits.formulaDepth)
      this.refuse(`it is nested too deeply; the limit is ${limits.formulaDepth}.`);
    let tree = this.value();
    while ((operators.get(this.word)?.[0] ?? 0) >= least) {
      const { word } = this.tokens[this.next++];
      tree = [word, tree, this.expression(operators.get(word)![0] + Number(word !== "^"))];
    }
    this.depth--;
    return tree;
  }

  private value(): Tree {
    const token = this.tokens[this.next];
    const { word } = token;
    if (!isNumber(word) && !isName(word) && !["(", "-", "+"].includes(word))
      this.refuse("a number, a name or a bracket must come.");
    this.next++;
    if (word === "-" || word === "+") return [word, 0, this.expression(operators.get("^")![0])];
    if (word === "(") return this.closed(token, this.comparisons());
    if (functions.has(word)) return this.call(token);
    if (word === "pi") return Math.PI;
    if (isNumber(word))
      return Number(word) <= limits.largest ? Number(word) : this.refuse("this number is too large.", token);
    const variable = this.variables.find((name) => name === word);
    if (variable) return variable;
    const choices =
      this.word === "("
        ? `The functions are ${list.format(functions.keys())}`
        : `This one may use ${list.format([...this.variables, "pi"])}`;
    return this.refuse(`${quote(word)} is not known. ${choices}.`, token);
  }

  private call(name: Token): Tree {
    const opening = this.tokens[this.next];
    if (opening.word !== "(") this.refuse(`${name.word} needs brackets round its value.`, name);
    const values: Tree[] = [];
    const commas: Token[] = [];
    do {
      if (values.length > 0) commas.push(this.tokens[this.next]);
      this.next++;
      values.push(this.comparisons());
    } while (this.word === ",");
    const [count] = functions.get(name.word)!;
    const takesMore = name.word === "min" || name.word === "max";
    const spare = values.length > count ? this.decimalComma(commas, values, takesMore) : undefined;
    if (spare && takesMore && !this.isBeingTyped) this.noteDecimal(commas, values);
    else if (spare) this.refuse("this comma may be a decimal one. Write 0.5 for 0,5, or put a space after it.", spare);
    if (this.word === ")" && (values.length < count || (values.length > count && !takesMore))) {
      this.refuse(`${name.word} takes ${count === 1 ? "one value" : "two values"}, but has ${values.length}.`, name);
    }
    return this.closed(opening, count === 1 ? [name.word, values[0]] : values.reduce((a, b) => [name.word, a, b]));
  }

  /** A comma between digits, unless all suggests a list, as in min(2*t,1,3-t): even spacing, and one constant at most. */
  private decimalComma(commas: Token[], values: Tree[], takesMore: boolean): Token | undefined {
    const around = ({ place }: Token) => this.text.slice(place - 1, place + 3);
    const isList =
      takesMore && values.filter(isConstant).length < 2 && !commas.some((comma) => /^.,(\s|0\d)/.test(around(comma)));
    return isList ? undefined : commas.find((comma) => /^\d,\d/.test(around(comma)));
  }

  /** A list has no use for two constants, so min(t, 0,25) is min(t, 0.25). In doubt, a stored formula is a list. */
  private noteDecimal(commas: Token[], values: Tree[]): void {
    const isSpaced = commas.some(({ place }) => /\s/.test(this.text[place + 1]));
    const decimal = commas.find(({ place }, k) => {
      const whole = /(?<![\w.])\d+$/.exec(this.text.slice(0, place))?.[0];
      const rest = /^\d+(?![\d.])/.exec(this.text.slice(place + 1))?.[0];
      if (!whole || !rest) return false;
      return /^0\d/.test(rest) || (values.slice(k, k + 2).every(isConstant) && (isSpaced || whole === "0"));
    });
    if (decimal) this.decimals.push(decimal.place);
  }

  private closed(opening: Token, tree: Tree): Tree {
    if (!this.word) this.refuse("this bracket is never closed.", opening);
    if (this.word !== ")") this.unexpected();
    this.next++;
    return tree;
  }
}

/** Throws a FormulaError. The text is never run as code. Whoever is typing it is asked about a doubtful comma. */
export function parseFormula(text: string, variables: readonly Variable[] = variableNames, isBeingTyped = false): Tree {
  if (text.length > limits.formulaLength) {
    throw new FormulaError(
      text,
      limits.formulaLength,
      `it is too long; the limit is ${limits.formulaLength} characters.`,
    );
  }
  const parser = new Parser(text, variables, isBeingTyped);
  const tree = parser.whole();
  const mended = text.replaceAll(",", (comma, place) => (parser.decimals.includes(place) ? "." : comma));
  return mended === text ? tree : parseFormula(mended, variables);
}
