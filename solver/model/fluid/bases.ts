import { constants, structs } from "../../kernels/compiled";
import { sequence } from "../../scene/shape/geometry";
import { Records } from "../records";
import type { Wave } from "./axis";

/** What kernels/fluid/transform.wgsl and fft.wgsl read for one axis: from the heap, and from `table`. */
export interface Bases {
  floats: Float32Array<ArrayBuffer>;
  integers: Int32Array<ArrayBuffer>;
}

interface Line {
  cells: number;
  /** The slots along it. */
  size: number;
  waves: Wave[];
  /** The function along this axis of each unknown of a slot's planes. */
  functions: number[];
}

// Both ways of transforming two lines are priced in the CPU's instructions.
const MATRIX_TERM = 7.5;
const fastCost = (cells: number, passes: number) => cells * (39 + 39 * passes + (24 * 2 * cells) / 4 ** passes);

/** The passes of the cheapest fast transform, or 0 if the matrices are cheaper still. */
function passesFor({ cells, size }: Line): number {
  const costOf = (passes: number) => (passes > 0 ? fastCost(cells, passes) : MATRIX_TERM * size * size);
  const possible = [1, 2, 3, 4, 5].filter((passes) => (2 * cells) % 4 ** passes === 0);
  return possible.reduce((best, passes) => (costOf(passes) < costOf(best) ? passes : best), 0);
}

function matricesOf({ size, waves, functions }: Line): Float32Array {
  const words = 4 * size * size;
  const matrices = new Float32Array(6 * words);
  functions.forEach((own, unknown) => {
    const first = words * (unknown >> 2) + (unknown & 3);
    waves.forEach(({ samples: { [own]: values } }, wave) => {
      for (let place = 0; place < values.length; place++) {
        matrices[first + 4 * (place * size + wave)] = values[place];
        matrices[first + 3 * words + 4 * (wave * size + place)] = values[place];
      }
    });
  });
  return matrices;
}

const turnBy = (share: number) => [Math.cos(2 * Math.PI * share), Math.sin(2 * Math.PI * share)];

/** The mean length of the turns that lead to a bin, once they are rounded to f32. A flow would shrink by it in each step. */
function gainOf(bin: number, passes: number): number {
  const gains = sequence(passes, (pass) => {
    const [digit, count] = [(bin >> (2 * pass)) & 3, 4 ** (passes - pass - 1)];
    const lengths = sequence(count, (k) => Math.hypot(...turnBy((digit * k) / (4 * count)).map(Math.fround)));
    return lengths.reduce((sum, length) => sum + length) / count;
  });
  return gains.reduce((product, gain) => product * gain);
}

function fastTablesOf({ cells, size, waves, functions }: Line, passes: number) {
  const length = 4 ** passes;
  const residues = (2 * cells) / length;
  const shift = waves[0].halves % 1;
  const mirrored = (bin: number) => (length - bin - 2 * shift) % length;
  const inSignal = (bin: number, residue = 0) => 2 * (bin * residues + residue);
  // The transform leaves its bins with their digits reversed.
  const reversed = (bin: number) => parseInt([...bin.toString(4).padStart(passes, "0")].reverse().join(""), 4);
  const classOf = ({ halves }: Wave) => Math.min((halves - shift) % length, mirrored((halves - shift) % length));

  const places = sequence(size, (place) => {
    const q = Math.floor(place / residues);
    const turn = place > cells ? [0, 0] : turnBy((shift * q) / length);
    return [...turn, constants.WHOLE + inSignal(reversed(q), place % residues), 0];
  });
  const butterflies = sequence(passes, (pass) => {
    const quarter = cells / 2 / 4 ** pass;
    return sequence(cells / 2, (item) => {
      const offset = item % quarter;
      const turns = [1, 2, 3].flatMap((k) => turnBy((k * Math.floor(offset / residues) * 4 ** pass) / length));
      return [...turns, constants.WHOLE + 2 * (4 * (item - offset) + offset), 0];
    });
  });

  // Each residue's samples are a sine in q, so the first two give both its coefficients.
  const shares = new Float32Array(3 * size * residues * 8);
  waves.forEach((wave, index) => {
    const [cosine, sine] = turnBy((classOf(wave) + shift) / length);
    const gains = gainOf(classOf(wave), passes) + gainOf(mirrored(classOf(wave)), passes);
    functions.forEach((own, unknown) => {
      for (let residue = 0; residue < residues; residue++) {
        const word = 8 * (((unknown >> 2) * size + index) * residues + residue) + (unknown & 3);
        const [first, second] = [wave.samples[own][residue], wave.samples[own][residues + residue]];
        shares[word] = first / gains;
        shares[word + 4] = Math.abs(sine) > 1e-9 ? (second - first * cosine) / sine / gains : 0;
      }
    });
  });

  const waveClasses = sequence(size, (index) => {
    const bin = index < waves.length ? classOf(waves[index]) : 0;
    return [bin, mirrored(bin)].map((one) => inSignal(reversed(one)));
  }).flat();
  const bins = sequence(length, (bin) => bin).filter((bin) => bin <= mirrored(bin));
  const classesStart = structs.Axis.words + waveClasses.length;
  const listsStart = classesStart + 5 * bins.length * residues;
  const lists: number[] = [];
  const classes = bins.flatMap((bin) => {
    const first = listsStart + lists.length;
    const end = listsStart + lists.push(...[...waves.keys()].filter((index) => classOf(waves[index]) === bin));
    return sequence(residues, (r) => [inSignal(bin, r), inSignal(mirrored(bin), r), 2 * r, first, end]);
  });
  return {
    fields: { passes, residues, classCount: classes.length, waveClasses: structs.Axis.words, classes: classesStart },
    floats: { places: places.flat(), butterflies: butterflies.flat(2), shares },
    integers: [...waveClasses, ...classes.flat(), ...lists],
  };
}

export function basesOf(line: Line): Bases {
  const { cells, size } = line;
  const passes = passesFor(line);
  const fast = passes > 0 ? fastTablesOf(line, passes) : undefined;
  const axis = new Records("Axis", 1);
  axis.assign(0, {
    size,
    cells,
    widest: fast ? fastCost(cells, passes) / (MATRIX_TERM * size) : size,
    ...fast?.fields,
  });
  const arrays = Object.entries({ matrices: matricesOf(line), ...fast?.floats });
  const floats = new Float32Array(arrays.reduce((sum, [, array]) => sum + array.length, 0));
  let word = 0;
  for (const [name, array] of arrays) {
    axis.assign(0, { [name]: word / 4 });
    floats.set(array, word);
    word += array.length;
  }
  return { floats, integers: Int32Array.from([...axis.integers, ...(fast?.integers ?? [])]) };
}
