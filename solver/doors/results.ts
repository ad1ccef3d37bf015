// What a run gives out, and its files.
export { columnsOf, csvHeader, csvRows } from "../results/csv";
export { type Flow, flowAt, pressureAt } from "../results/field";
export { errorAt, errorsOf, type ExactField, exactFields, isInBox, type Samples } from "../results/samples";
export { skinNodesOf } from "../results/skin";
export { type SurfacePoint, surfaceStresses } from "../results/surface";
export type { BodyFrame, BodyReport, Discretisation, StepReport, Warning } from "../results/types";
export { vtkFiles } from "../results/vtk";
export { DAMPED_SHARES, headlineOf, isSameWarning, warningsText } from "../results/warnings";
