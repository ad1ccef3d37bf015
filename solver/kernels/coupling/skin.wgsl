// The true multiplier is mostly a traction on the outline. So it is paired with the outline too, in both C and M:
//
//   c(mu, v) = integral over the body of mu . v + depth * integral over the outline of mu . v.
//
// A shear stress f makes a kink in the velocity, which Q2 cannot hold within a cell. The kink's height is the slip that
// the grid's flow should have there:
//
//   V - u = b f / viscosity, along the outline.
//
// For a line along the grid, at a share x of a cell, b = x (1 - x) (1 - 3 x (1 - x)) cells, whose mean is 1 / 15.

// The b that takes the bias out of circles in creeping flow.
const KINK = 0.057;
// A closure for layers thinner than a cell: b grows by this much with each wall unit in a cell.
const KINK_GROWTH = 0.025;
// These two shape R, and so only the number of iterations: the cells of fluid that it counts on outside an outline,
// and its drag per unit of viscosity on the shortest wave along one.
const OUTER_LAYER = 0.5;
const SLIP_RELIEF = 10.0;

// The share of the skin in one of an element's edges, which runs from that corner to the next.
fn skinWeightOf(element: i32, edge: i32) -> f32 {
  return bodies[elements[element].body].skinDepth * elements[element].outlineLengths[edge];
}

fn edgeLineOf(element: i32, edge: i32) -> Line {
  let first = unitMatrix(edge);
  let start = elements[element].positions[edge].xy;
  return Line(first, first.wxyz - first, start, elements[element].positions[(edge + 1) % 4].xy - start, skinWeightOf(element, edge), 0.0, 0.0);
}

fn hasSkin(element: i32) -> bool {
  return bodies[elements[element].body].skinDepth * dot(elements[element].outlineLengths, vec4f(1.0)) > 0.0;
}

fn densityAt(element: i32, corner: i32) -> vec4f {
  return heap[ofSolve(at.densities, status.solves) + placeOf(element, corner)];
}

fn spreadOnSkin(element: i32) {
  let scale = status.spreadScale;
  for (var edge = 0; edge < 4; edge++) {
    if (skinWeightOf(element, edge) == 0.0) { continue; }
    spreadAlong(edgeLineOf(element, edge), elements[element].body, densityAt(element, 0) * scale, densityAt(element, 1) * scale, densityAt(element, 2) * scale, densityAt(element, 3) * scale);
  }
}

fn gatherOnSkin(element: i32) {
  for (var edge = 0; edge < 4; edge++) {
    if (skinWeightOf(element, edge) == 0.0) { continue; }
    let line = edgeLineOf(element, edge);
    gatherAlong(line, element);
    // The slip stays within the edge's integral, where it is symmetric.
    let along = unit(line.run * params.cell);
    let stresses = bodies[elements[element].body].skinDepth * times(vec4f(densityAt(element, edge).xy, densityAt(element, (edge + 1) % 4).xy), along);
    let slips = line.firstWeight * elements[element].slips[edge] * (2.0 * stresses + stresses.yx) / 6.0;
    heap[at.cornerValues + 4 * element + edge] += padded(slips.x * along);
    heap[at.cornerValues + 4 * element + (edge + 1) % 4] += padded(slips.y * along);
  }
}

// b / viscosity on an edge, with the last step's shear stress.
fn slipOf(element: i32, edge: i32, line: Line) -> f32 {
  let body = elements[element].body;
  let along = unit(line.run * params.cell);
  let middle = line.start + 0.5 * line.run;
  let inCell = (middle - floor(middle)) * (1.0 - middle + floor(middle));
  let squares = along * along;
  // 1 along the grid, and soon 0 for a line that crosses it.
  let alignment = pow(max(abs(squares.x - squares.y), 0.01), 8.0);
  let byPlace = alignment * (dot(squares.yx, inCell * (1.0 - 3.0 * inCell)) - 1.0 / 15.0);
  let densities = nodes[cornerNode(element, edge)].forceDensity + nodes[cornerNode(element, (edge + 1) % 4)].forceDensity;
  let wallUnits = f32(params.hasConvection) * sqrt(0.5 * bodies[body].skinDepth * abs(dot(along, densities))) / params.viscosity;
  return min(max(KINK + byPlace + KINK_GROWTH * wallUnits, 0.0) / params.viscosity, bodies[body].mostSlip);
}

// Sets an element's slips for this step, and R's drag and viscosity in it. An outline has the fluid outside it to push,
// and along it the slip acts in series with R. Returns what that takes from the drag, as `relief` in Stiffness.
fn prepareSkin(element: i32) -> vec2f {
  let body = elements[element].body;
  let drag = bodies[body].surrogateDrag;
  elements[element].drag = drag;
  elements[element].resistance = params.resistance;
  if (!hasSkin(element)) { return vec2f(); }
  var direction = vec2f();
  var grip = 0.0;
  for (var edge = 0; edge < 4; edge++) {
    if (skinWeightOf(element, edge) == 0.0) { continue; }
    let line = edgeLineOf(element, edge);
    let slip = slipOf(element, edge, line);
    elements[element].slips[edge] = slip;
    direction += select(line.run, -line.run, dot(line.run, direction) < 0.0);
    grip += elements[element].outlineLengths[edge] / (max(slip, 1e-12) * elements[element].area);
  }
  let across = drag + OUTER_LAYER * dot(elements[element].outlineLengths, vec4f(1.0)) / (params.tau * elements[element].area);
  elements[element].drag = across;
  elements[element].resistance *= grip / (grip + SLIP_RELIEF * params.resistance);
  // A compressible solid that has swollen is light, and R must outweigh that.
  let along = max(drag * grip / (0.5 * drag + grip), -1.5 * excessDensity(body) / params.tau);
  return sqrt(max(across - along, 0.0)) * unit(direction * params.cell);
}
