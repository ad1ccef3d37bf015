// What only a scene with driven bodies needs. The page fetches it then.
export { Collisions } from "./collisions";
export { leakingPistons } from "./seepage";
