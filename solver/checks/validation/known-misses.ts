interface KnownMiss {
  /** Of the case. */
  number: number;
  /** The rows that miss, as `npm run validate` prints them. */
  quantities: string[];
  why: string;
  /** Of the coarse version that `npm test` runs. */
  quick?: true;
}

/** A bound is never moved to fit a result. The row goes here, and is shown and counted as a miss. */
export const knownMisses: KnownMiss[] = [
  {
    number: 8,
    quantities: ["order of the L2 error of the velocity at t = 1, N = 16, 32, 64, 128"],
    why: "The error stalls from N = 32 to 64.",
  },
  {
    number: 9,
    quantities: [
      "order of the error in the sag, L/t = 15 at 0°, N = 16, 32, 64",
      "order of the error in the sag, L/t = 60 at 35°, N = 16, 32, 64",
      "order of the error in the sag, L/t = 30 at 0°, N = 16, 32, 64",
      "order of the error in the sag, L/t = 60 at 0°, N = 16, 32, 64",
      "order of the error in the sag, L/t = 15 at 45°, N = 16, 32, 64",
    ],
    why: "The errors stay below 0.6 %, which is the size of the terms that beam theory leaves out.",
  },
  {
    number: 13,
    quantities: ["order of the error in the extension under a pull of 0.027, N = 16, 32, 64"],
    why: "The error hardly falls from N = 16 to 32.",
  },
  {
    number: 22,
    quantities: ["order of the error in the strain rate inside, viscosity ratio 0.75, N = 16, 32, 64"],
    why: "The error stays near 0.03 % from N = 16 to 32.",
  },
  {
    number: 24,
    quantities: ["area lost (%), vertex, N = 8, 16, 32", "area lost (%), exact, N = 8, 16, 32"],
    why: "The loss grows from N = 8 to 16.",
  },
  {
    number: 29,
    quantities: ["order of the largest error of the face's displacement, N = 8, 16, 32"],
    why: "The iteration stalls on a compressible body in fast motion.",
  },
  {
    number: 32,
    quantities: ["order of the leak, of the speed through an open hole, N = 12, 24, 48"],
    why: "The leak changes its sign, and then grows to 0.03 %.",
  },
  {
    number: 35,
    quantities: ["order of the largest rise in energy, of the wobble's, N = 24, 48, 96"],
    why: "The rise grows to 0.02 %.",
  },
  {
    number: 37,
    quantities: ["order of the error in the mean spin, N = 8, 16, 32", "order of the range of the spin, N = 8, 16, 32"],
    why: "The error grows. The film under the disc is thinner than a cell on every grid.",
  },
  {
    number: 38,
    quantities: [
      "order of the error in the acceleration, sliding with friction 0, N = 8, 16, 32",
      "order of the error in the acceleration, sliding with friction 0.1, N = 8, 16, 32",
    ],
    why: "The error stays near 0.2 %.",
  },
  {
    number: 39,
    quantities: ["order of the error in the force on it, N = 6, 12, 24"],
    why: "The error grows to 0.04 %.",
  },
  {
    number: 40,
    quantities: [
      "error in the first acceleration, N = 32, 64, 128",
      "order of the error in the first acceleration, N = 32, 64, 128",
    ],
    why: "The bubble drags a smeared layer of fluid along.",
  },
  { number: 40, quick: true, quantities: ["error in the first acceleration, N = 64"], why: "As in the full version." },
  {
    number: 46,
    quantities: ["order of the error in the torque on a rigid body, N = 30, 60, 120"],
    why: "The error stalls from N = 30 to 60.",
  },
  {
    number: 47,
    quantities: ["order of the error in the coefficient of damping, N = 48, 96, 192"],
    why: "The error doubles from N = 48 to 96.",
  },
  {
    number: 48,
    quantities: [
      "order of the miss of the tip, of its way, at a stretch of 1, N = 16, 32, 64",
      "order of the miss of the tip, of its way, at a stretch of 0.8, N = 16, 32, 64",
    ],
    why: "The miss grows from N = 32 to 64.",
  },
  {
    number: 52,
    quantities: ["error in the peak lift coefficient at Re 100, N = 46, 48, 49"],
    why: "The peak depends on how the cylinder lies on the grid.",
  },
  {
    number: 53,
    quantities: [
      "error in FSI1's lift, N = 30, 32, 33",
      "error in FSI3's frequency, N = 30, 32, 33",
      "error in FSI3's mean drag, N = 30, 32, 33",
      "error in the amplitude of FSI3's drag, N = 30, 32, 33",
    ],
    why: "None misses on all three grids. The flag is a cell and a half thick.",
  },
];
