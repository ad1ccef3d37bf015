/** The part of WGSL that the kernels use. */

export interface Type {
  name: string;
  /** What an array holds. */
  element?: Type;
  length?: Expression;
}

export type Expression =
  | { kind: "number"; text: string }
  | { kind: "name"; name: string }
  | { kind: "unary"; operator: string; operand: Expression }
  | { kind: "binary"; operator: string; left: Expression; right: Expression }
  | { kind: "call"; name: string; args: Expression[] }
  | { kind: "member"; object: Expression; member: string }
  | { kind: "index"; object: Expression; index: Expression };

export type Statement =
  | { kind: "declare"; name: string; isLet: boolean; type?: Type; value?: Expression }
  | { kind: "assign"; target: Expression; value: Expression }
  | { kind: "evaluate"; value: Expression }
  | { kind: "if"; condition: Expression; body: Statement[]; otherwise: Statement[] }
  | { kind: "for"; start: Statement; condition: Expression; next: Statement; body: Statement[] }
  | { kind: "return"; value?: Expression }
  | { kind: "break" | "continue" };

export interface Field {
  name: string;
  type: Type;
  /** The built-in value that an entry point's parameter receives. */
  builtin?: string;
}

export interface FunctionDeclaration {
  name: string;
  parameters: Field[];
  result?: Type;
  body: Statement[];
  isEntry: boolean;
}

interface Variable extends Field {
  space: string;
  isReadOnly: boolean;
  binding?: number;
}

export interface Module {
  constants: { name: string; value: Expression; isOverride: boolean }[];
  structs: Map<string, Field[]>;
  variables: Variable[];
  functions: FunctionDeclaration[];
}
