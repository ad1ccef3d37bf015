import { binary, builtin, FOUR_AT_ONCE } from "./builtins";
import { layoutOf } from "./layout";
import type { Expression, Field, FunctionDeclaration, Module, Type } from "./syntax";
import { constant, convert, folded, inMemory, isVector, value, type Value } from "./values";

export type Scope = Map<string, Value>;

/** A local array that was held in locals is indexed by a variable. The message is its name. */
export class NeedsMemory extends Error {}

/** Translates expressions, and collects the swizzles that they need. */
export class Expressions {
  readonly swizzles = new Set<string>();

  constructor(
    private readonly module: Module,
    private readonly globals: Scope,
    /** Writes a function out before the statement in hand, if it can, and gives its result. */
    private readonly inline: (callee: FunctionDeclaration, args: Value[]) => Value | undefined,
  ) {}

  /** A value held in variables named after `name`: one for a scalar or a vector, one per field for a struct. */
  named(name: string, type: Type): Value {
    const parts = this.module.structs.get(type.name)?.map((field) => this.named(`${name}_${field.name}`, field.type));
    return { type, code: `${name}$`, parts };
  }

  /** The code of each variable's worth of `from`. */
  flatten(from: Value, type: Type): string[] {
    const fields = from.address && this.module.structs.get(type.name)?.map(({ name }) => this.member(from, name));
    return (from.parts ?? fields)?.map((part) => part.code) ?? [convert(from, type)];
  }

  translate(expression: Expression, scope: Scope): Value {
    const translate = (inner: Expression) => this.translate(inner, scope);
    switch (expression.kind) {
      case "number": {
        const text = expression.text.replace("u", "");
        return constant(/[.e]/.test(text) ? "f32" : "int", [Number(text)]);
      }
      case "name": {
        const found = scope.get(expression.name);
        if (!found) throw new Error(`Unknown name ${expression.name}`);
        return found;
      }
      case "unary": {
        const operand = translate(expression.operand);
        if (expression.operator === "&") return operand;
        const operator = isVector(operand.type) ? "f32x4.neg" : expression.operator;
        const known = folded(operand.type.name, [operand], (lane) => (operator === "!" ? !lane : -lane));
        return known ?? { type: operand.type, code: `(${operator}(${operand.code}))` };
      }
      case "binary":
        return binary(expression.operator, translate(expression.left), translate(expression.right));
      case "call":
        return this.call(expression.name, expression.args.map(translate));
      case "member":
        return this.member(translate(expression.object), expression.member);
      case "index":
        return this.index(translate(expression.object), translate(expression.index));
    }
  }

  private call(name: string, args: Value[]): Value {
    const fields = this.module.structs.get(name);
    if (fields) {
      const parts = fields.map(({ type }, at): Value => {
        const given = args[at] ?? value("int", "0");
        return given.type.name === type.name ? given : { type, code: convert(given, type) };
      });
      return { ...value(name, ""), parts };
    }
    const callee = this.module.functions.find((candidate) => candidate.name === name);
    if (!callee) return builtin(name, args);
    if (args.length !== callee.parameters.length)
      throw new Error(`${name} takes ${callee.parameters.length} arguments`);
    if (name in FOUR_AT_ONCE) return FOUR_AT_ONCE[name](`countersStart + 4 * ${args[0].code}`, args[1]);
    const known = this.evaluate(callee, args);
    if (known) return known;
    const built = this.structBuiltBy(callee);
    if (built) {
      const inputs = callee.parameters.map((parameter, at) => [parameter.name, value("i32", args[at].code)] as const);
      return this.translate(built, new Map([...this.globals, ...inputs]));
    }
    const inlined = this.inline(callee, args);
    if (inlined) return inlined;
    const flat = callee.parameters.flatMap((parameter, at) => this.flatten(args[at], parameter.type));
    const code = `${name}$(${flat.join(", ")})`;
    const result = this.named(`returned_${name}`, callee.result ?? { name: "void" });
    // A struct comes back through globals, so the call rides on the reading of its first field.
    if (result.parts) result.parts[0].code = `(${code}, ${result.parts[0].code})`;
    return { ...result, code };
  }

  /** The result of a function that only names values and returns one, if the build can work it out. */
  private evaluate({ parameters, body }: FunctionDeclaration, args: Value[]): Value | undefined {
    if (!args.every(({ known }) => known)) return undefined;
    const scope = new Map(this.globals);
    parameters.forEach(({ name, type }, at) => scope.set(name, constant(type.name, args[at].known!)));
    for (const statement of body) {
      if ((statement.kind !== "declare" && statement.kind !== "return") || !statement.value) return undefined;
      const result = this.translate(statement.value, scope);
      if (!result.known) return undefined;
      if (statement.kind === "return") return result;
      scope.set(statement.name, result);
    }
    return undefined;
  }

  /** A function that only builds a struct from indices is expanded in place, so that reading one field costs one load. */
  private structBuiltBy({ parameters, body: [first] }: FunctionDeclaration): Expression | undefined {
    const built = first?.kind === "return" ? first.value : undefined;
    const isStruct = built?.kind === "call" && this.module.structs.has(built.name);
    return isStruct && parameters.every(({ type }) => type.name === "i32") ? built : undefined;
  }

  member(object: Value, member: string): Value {
    if (object.type.name === "vec3u") return value("i32", object.code);
    if (isVector(object.type)) return this.swizzle(object, member);
    const fields: Field[] = this.module.structs.get(object.type.name) ?? [];
    const at = fields.findIndex(({ name }) => name === member);
    if (at < 0) throw new Error(`${object.type.name} has no ${member}`);
    if (object.address) {
      const offset = layoutOf(object.type, this.module).offsets[member];
      return inMemory(fields[at].type, object.address.base, object.address.offset + offset);
    }
    if (!object.parts || object.code.endsWith(")")) throw new Error(`Name the ${object.type.name} before using it`);
    return object.parts[at];
  }

  private swizzle(vector: Value, letters: string): Value {
    const name = letters.length > 1 ? `vec${letters.length}f` : "f32";
    const lanes = [...letters].map((letter) => "xyzw".indexOf(letter));
    const [[lane], { known, address }, filled] = [lanes, vector, letters.padEnd(4, letters)];
    if (known)
      return constant(
        name,
        lanes.map((one) => known[one]),
      );
    const fromMemory = (part: string) => address && inMemory({ name: part }, address.base, address.offset + 4 * lane);
    if (/^(.)\1+$/.test(letters)) return value(name, convert(this.swizzle(vector, letters[0]), { name }));
    if (filled === "xyxy" && vector.type.name === "vec2f") return value(name, vector.code);
    if (address && (filled === "xyxy" || filled === "zwzw")) return value(name, fromMemory("vec2f")!.code);
    if (letters.length > 1) {
      this.swizzles.add(filled);
      return { ...value(name, `${filled}(${vector.code})`), picked: { vector: vector.code, lanes } };
    }
    return (
      fromMemory("f32") ?? {
        ...value("f32", `f32x4.extract_lane(${vector.code}, ${lane})`),
        picked: { vector: vector.code, lanes },
      }
    );
  }

  private index(object: Value, index: Value): Value {
    const { type, address, parts } = object;
    const element = isVector(type) ? { name: "f32" } : type.element;
    if (index.known && isVector(type)) return this.swizzle(object, "xyzw"[index.known[0]]);
    if (index.known && parts) return parts[index.known[0]];
    if (object.array) throw new NeedsMemory(object.array);
    if (!address || !element) throw new Error(`Only a value in memory can be indexed, not this ${type.name}`);
    const stride = layoutOf(element, this.module).size;
    if (index.known) return inMemory(element, address.base, address.offset + stride * index.known[0]);
    // Neighbouring items share one address, with offsets that cost nothing.
    const { rest, plus } = index.sum && index.sum.plus > 0 ? index.sum : { rest: index.code, plus: 0 };
    return inMemory(element, `${address.base} + ${rest} * ${stride}`, address.offset + stride * plus);
  }
}
