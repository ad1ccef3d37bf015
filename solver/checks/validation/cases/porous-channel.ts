import { invertSymmetric } from "../../../model/fluid/invert";
import { sequence } from "../../../scene/shape/geometry";

// Stokes flow in a long channel, through a resistive surface across it. The surface flattens the parabolic profile,
// which costs pressure too. This solves for that without a grid: the disturbance's stream function is a sum of clamped
// polynomials across the channel, and a Fourier integral along it. Here y runs from -1 to 1, and the viscosity is 1.

const TERMS = 60;
const WAVES = 120;

/** A polynomial, as its coefficients on the orthonormal Legendre polynomials. */
type Series = number[];

const SIZE = 2 * TERMS + 4;

/** From -1, for a series whose mean is zero. */
function integral(series: Series): Series {
  const link = (degree: number) => 1 / Math.sqrt((2 * degree + 1) * (2 * degree + 3));
  return sequence(SIZE, (n) => (n > 0 ? series[n - 1] * link(n - 1) : 0) - (series[n + 1] ?? 0) * link(n));
}

const inner = (a: Series, b: Series) => a.reduce((sum, value, n) => sum + value * b[n], 0);
const gram = (all: Series[]) => Float64Array.from(all.flatMap((a) => all.map((b) => inner(a, b))));

function inverse(matrix: Float64Array): Float64Array {
  invertSymmetric(matrix, TERMS);
  return matrix;
}

/** The drop in pressure beyond Poiseuille's, per unit of the mean speed. */
export function channelResistance(resistance: number, viscosity: number, width: number): number {
  const drag = (resistance * width) / (2 * viscosity);
  const curvatures = sequence(TERMS, (term) => sequence(SIZE, (n) => Number(n === 2 * term + 3)));
  const speeds = curvatures.map(integral);
  const [bending, stretching, mass] = [curvatures, speeds, speeds.map(integral)].map(gram);

  const mobility = new Float64Array(TERMS * TERMS);
  const [first, step] = [-12, 0.25];
  for (let wave = 0; wave < WAVES; wave++) {
    const k = Math.exp(first + step * wave);
    const response = inverse(bending.map((value, at) => value + 2 * k ** 2 * stretching[at] + k ** 4 * mass[at]));
    response.forEach((value, at) => (mobility[at] += (value * k * step) / Math.PI));
  }
  const compliance = inverse(inverse(mobility).map((value, at) => value + drag * stretching[at]));

  // The parabola of mean 1 is 1 - P2, and only the first term's speed has a part along P2.
  const overlap = -Math.sqrt(2 / 5) * speeds[0][2];
  return (resistance * (12 / 5 - drag * overlap ** 2 * compliance[0])) / 2;
}
