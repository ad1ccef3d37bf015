import { addTo, dot, norm, scaled } from "./vectors";

/** The residual is the next direction only if the last one shrank it to this share; else that one's image is. */
const GOOD_PROGRESS = 0.9;
/** An image of which less than this is new is only rounding. */
const NOISE = 1e-10;

/** GMRES in the form that keeps each direction with its image, so that later right-hand sides can use them again. */
export class Gmres {
  private readonly directions: Float64Array[] = [];
  /** Orthonormal. */
  private readonly images: Float64Array[] = [];

  /** `weights` define the norm. The operator is applied `most` times at most, over all solves. */
  constructor(
    private readonly apply: (vector: Float64Array) => Float64Array,
    private readonly weights: Float64Array,
    private readonly most: number,
  ) {}

  /** Also gives the residual's size before each new direction, and at the end. */
  solve(rightSide: Float64Array, goal: number, least = 0) {
    const { directions, images, weights } = this;
    const solution = new Float64Array(rightSide.length);
    const residual = rightSide.slice();
    const sizes: number[] = [];
    for (let used = 0; ;) {
      for (; used < images.length; used++) {
        const share = dot(images[used], residual, weights);
        addTo(solution, directions[used], share);
        addTo(residual, images[used], -share);
      }
      const [size, before = Infinity] = [norm(residual, weights), sizes.at(-1)];
      sizes.push(size);
      if (!(size > (sizes.length > least ? goal : 0)) || used === this.most) break;
      if (!this.extend(size < GOOD_PROGRESS * before ? scaled(residual, 1 / size) : images[used - 1].slice())) break;
    }
    return { solution, sizes };
  }

  private extend(direction: Float64Array): boolean {
    const { directions, images, weights } = this;
    const image = this.apply(direction);
    const whole = norm(image, weights);
    images.forEach((earlier, index) => {
      const overlap = dot(earlier, image, weights);
      addTo(image, earlier, -overlap);
      addTo(direction, directions[index], -overlap);
    });
    const size = norm(image, weights);
    if (!(size > NOISE * whole)) return false;
    directions.push(scaled(direction, 1 / size));
    images.push(scaled(image, 1 / size));
    return true;
  }
}
