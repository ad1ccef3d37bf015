import { disc } from "../../../solver/presets/playground";
import type { SceneInput } from "../../../solver/scene/schema";
import type { Lesson } from "../lesson";
import { withMethod } from "./scenes";
import { sources } from "./sources";

const sloshing = (density: number): SceneInput => ({
  version: 1,
  title: "A disc in sloshing water",
  box: { size: [1.5, 1], cells: [24, 16] },
  sides: {
    left: { type: "inflow", speed: 0.3, profile: "uniform", period: 2 },
    right: { type: "open" },
    bottom: { type: "slip" },
    top: { type: "slip" },
  },
  fluid: { density: 1, viscosity: 0.002 },
  timeStep: 0.02,
  bodies: [disc([0.65, 0.5], 0.16, density, 1000)],
});

const partitioned = (density: number) => withMethod(sloshing(density), { coupling: "dirichlet-neumann" });

export const addedMass: Lesson = {
  id: "added-mass",
  title: "Added mass and the density ratio",
  question: "Why does a scheme that works for a steel wing in air fail for a heart valve in blood?",
  steps: [
    {
      title: "The fluid comes along",
      text: [
        "To speed up, a body must also speed up the fluid in its way. It acts as if it had an *added mass* $m_a$. For a disc in open, inviscid fluid, that is the mass of the fluid it displaces.",
        "So in water that sloshes at a speed $U$, the disc moves at",
        String.raw`$$V = \frac{2\rho_f}{\rho_s+\rho_f}\,U$$`,
        "This heavy one lags behind the tracers. The formula gives $0.4\\,U$; walls and viscosity make it about half.",
      ],
      experiment: { scene: sloshing(4), field: "speed", show: ["tracers"], plots: ["position"], sliders: ["density"] },
      task: "Make it a bubble, with a density ratio of 0.1. It outruns the water, but never by a factor of two: it still has $m_a$ to move.",
    },
    {
      title: "Taking turns",
      text: [
        "A *partitioned* scheme has two solvers. The fluid is given the solid's velocity (Dirichlet) and returns a force. The solid is given that force (Neumann) and returns a velocity. They sweep until they agree.",
        "An error $e$ in the acceleration comes back as a force $-m_a e$, which the solid divides by its own mass:",
        String.raw`$$e_{k+1} = -\frac{m_a}{m_s}\,e_k$$`,
        "The time step has cancelled. A shorter one will not help.",
      ],
      experiment: { scene: partitioned(4), field: "speed", plots: ["iterations", "residual"], sliders: ["density"] },
      task: "Lower the density ratio slowly. The sweeps pile up, and before you reach 1 the run is lost.",
    },
    {
      title: "Aitken's rescue",
      text: [
        String.raw`At a density ratio of 1.1 each sweep overcorrects the last, and run A shakes itself apart. Run B takes only a share $\omega$ of each correction $r$, and learns that share from the last two:`,
        String.raw`$$\omega_k = -\omega_{k-1}\,\frac{r_{k-1}\cdot(r_k-r_{k-1})}{|r_k-r_{k-1}|^2}$$`,
        "It needs a few sweeps. The default method never takes turns: it solves for both at once.",
      ],
      experiment: {
        scene: partitioned(1.1),
        compare: { coupling: "aitken" },
        field: "speed",
        plots: ["residual", "iterations"],
        sliders: ["density"],
        speed: 0.25,
      },
      task: "Take the density ratio down to 0.1. Run B holds, but has to work harder.",
    },
  ],
  sources: [sources.cardiovascular],
};
