import { type Point, quote } from "../../../solver/doors/scene";
import { add, polar, sequence } from "../../../solver/doors/shapes";

const stations = 60;

/** A four-digit section of chord 1, from its closed trailing edge over the upper surface and back. */
export function nacaSection(name: string): Point[] {
  const digits = /^\s*(?:naca[\s-]*)?(\d)(\d)(\d\d)\s*$/i.exec(name);
  if (!digits) throw new Error(`${quote(name)} is not four digits, such as 2412.`);
  const [camber, crest, thickness] = [+digits[1] / 100, +digits[2] / 10, +digits[3] / 100];
  if (thickness === 0) throw new Error("The last two digits are the thickness, which cannot be 00.");
  if (camber > 0 && crest === 0) throw new Error("The second digit is the place of the camber, which cannot be 0.");
  return sequence(2 * stations, (k) => {
    const x = (1 + Math.cos((Math.PI * k) / stations)) / 2;
    const half = 5 * thickness * (0.2969 * x ** 0.5 - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1036 * x ** 4);
    const bend = camber / (x < crest ? crest : 1 - crest) ** 2;
    const slope = Math.atan(2 * bend * (crest - x));
    return add([x, camber - bend * (x - crest) ** 2], polar(k < stations ? half : -half, slope + Math.PI / 2));
  });
}
