/** The shape function of node 0, 1 or 2 on [0, 1]. A Q2 function is one along x times one along y. */
export const quadratic = (node: number, t: number) =>
  node === 0 ? (1 - t) * (1 - 2 * t) : node === 1 ? 4 * t * (1 - t) : t * (2 * t - 1);

export const quadraticSlope = (node: number, t: number) =>
  node === 0 ? 4 * t - 3 : node === 1 ? 4 - 8 * t : 4 * t - 1;

/** Gauss rules on [0, 1], as places and weights. */
export const THREE_POINTS = [-1, 0, 1].map((side) => [0.5 + side * Math.sqrt(0.15), side ? 5 / 18 : 8 / 18]);
export const FOUR_POINTS = [
  [0.0694318442029737, 0.1739274225687269],
  [0.3300094782075719, 0.3260725774312731],
  [0.6699905217924281, 0.3260725774312731],
  [0.9305681557970263, 0.1739274225687269],
];
