import { velocitySampler } from "../model/fluid/grid";
import type { Situation } from "../model/state";
import type { Point } from "../scene/schema";
import { distance } from "../scene/shape/geometry";

/** The mean slip over a body's speed at which it leaks. A slow one counts as having a share of the scene's speed. */
const LEAKING = 0.6;
const LEAST_SHARE = 0.8;

/**
 * The driven bodies that fluid is forced through. A piston in a dead end must let all that it displaces back through
 * itself, so the fluid in it moves against it about as fast as it goes, or faster.
 */
export function leakingPistons({ scene, units, state }: Situation, speed: number): number[] {
  const { grid, solids } = state.model;
  const driven = [...scene.bodies.keys()].filter((body) => solids.parts[body].hasMotion);
  const flowAt = velocitySampler(grid, state.flow);
  return driven.filter((body) => {
    const { firstNode, nodeCount } = solids.parts[body];
    let [count, slip, moving] = [0, 0, 0];
    for (let node = firstNode; node < firstNode + nodeCount; node++) {
      const place: Point = [state.position(node, 0), state.position(node, 1)];
      if (place.some((x, axis) => x < -0.01 || x > scene.box.size[axis] / units.length + 0.01)) continue;
      const velocity: Point = [state.nodes.get(node, "velocity", 0), state.nodes.get(node, "velocity", 1)];
      slip += distance(flowAt(...place), velocity);
      moving += Math.hypot(...velocity);
      count++;
    }
    return slip > LEAKING * Math.max(moving, (LEAST_SHARE * count * speed) / units.speed);
  });
}
