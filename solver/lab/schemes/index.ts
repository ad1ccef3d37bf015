import { forgoes } from "../../scene/method";
import type { Method } from "../../scene/schema";
import { diagonal, upperTriangular } from "./blocks";
import { explicit } from "./explicit";
import { implicit } from "./implicit";
import { looseSweep, robinNeumannSweep } from "./one-sweep";
import { aitkenSweeps, plainSweeps } from "./partitioned";
import { paperDiagonal, paperTriangular } from "./published";
import { robin } from "./robin";
import type { Scheme } from "./scheme";

export function schemeOf(method: Method): Scheme {
  const solvers = forgoes(method, "warmStart")
    ? { robin, triangular: paperTriangular, diagonal: paperDiagonal }
    : { robin, triangular: upperTriangular, diagonal };
  return {
    multiplier: implicit(solvers[method.preconditioner]),
    // With V = D u as its constraint, the multiplier's system is the one-field system.
    "one-field": implicit(robin),
    explicit,
    "dirichlet-neumann": implicit(plainSweeps),
    aitken: implicit(aitkenSweeps),
    loose: looseSweep,
    "robin-neumann": robinNeumannSweep,
  }[method.coupling];
}
