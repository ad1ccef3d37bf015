// How the page speaks with the solver's and the benchmark's workers.
export { isolationFor, plainQuery } from "../backends/wasm/isolation";
export type { FromBenchWorker, Timing, ToBenchWorker } from "../checks/bench/messages";
export { naturalStep } from "../step/natural-step";
export type { Hand, Snapshot } from "../step/types";
export { type FromWorker, rateAsText, type ToWorker } from "../worker/messages";
export type { KnownRates } from "../worker/referee";
