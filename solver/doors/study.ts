// Refinements and sweeps.
export { type Axis, ratios, splitAxes, typedValues, writeAxes } from "../study/axes";
export { doubts } from "../study/convergence";
export { costOf, durationOf, inWords } from "../study/cost";
export type { Job, News, Outcome } from "../study/job";
export { isError, type Measure, splitMeasure, statisticNames } from "../study/measures";
export { namedStudy, valuesAround } from "../study/named";
export { type Pool, type Progress, runJobs } from "../study/pool";
export { isReadyMade, readyMade, readyMadeNames } from "../study/ready-made";
export { readStudy, type Settings, type Study, studyLimits, type StudyRun, valueOf } from "../study/study";
export { convergenceAt, tableLines } from "../study/table";
