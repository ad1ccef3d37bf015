// The solids' new place, by the same two-step formula as the fluid's velocity:
//
//   X = X1 + lag (X1 - X2) + tau V.

// Adds up the step's solves on the solids, and moves them.
@compute @workgroup_size(GROUP)
fn moveSolids(@builtin(global_invocation_id) id: vec3u) {
  let node = i32(id.x);
  if (node >= params.nodeCount) { return; }
  let motion = wholeOf(at.motions, node);
  var density = wholeOf(at.densities, node);
  let body = nodes[node].body;
  if (bodies[body].holdsArea == 1) {
    let enclosure = wholeEnclosure(body);
    density += padded(enclosure.pressure * swellingMode(body, node - bodies[body].firstNode));
    nodes[node].heldForce = enclosure.pressure * areaGradient(body, node - bodies[body].firstNode);
  }
  let before = nodes[node].velocity.xy - nodes[node].kick;
  let past = before + params.lag * (before - nodes[node].lastVelocity);
  let weight = bodies[body].pressureWeight;
  let travel = moveAt(node, motion.xy);
  let back = bodyStateAt(body).dueLaps * periods();
  let coarseBack = round(64.0 * back) / 64.0;
  let fine = nodes[node].shift.zw + travel - (back - coarseBack);
  let carried = round(64.0 * fine) / 64.0;
  nodes[node].shift = vec4f(nodes[node].shift.xy + carried - coarseBack, fine - carried);
  nodes[node].lastMove = travel;
  nodes[node].lastVelocity = before;
  nodes[node].velocity = vec4f(motion.xy, select(0.0, motion.z / weight, weight > 0.0), 0.0);
  nodes[node].acceleration = (motion.xy - past) / params.tau;
  nodes[node].force = wholeOf(at.loads, node).xy;
  nodes[node].forceDensity = density.xy;
  nodes[node].slip = wholeOf(at.flows, node).xy - motion.xy;
  heap[at.change + node] = motion;
}
