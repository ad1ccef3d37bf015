import { disc } from "../../../solver/presets/playground";
import type { Lesson } from "../lesson";
import { fixedCylinder } from "./scenes";
import { sources } from "./sources";

export const multiplier: Lesson = {
  id: "multiplier",
  title: "What the multiplier is",
  question: String.raw`A constraint comes with a Lagrange multiplier. Is $\lambda$ only bookkeeping, or can you feel it?`,
  steps: [
    {
      title: "A force in two equations",
      text: [
        String.raw`Nothing in the grid says that a cylinder stands here. The fluid stops because a force stops it, and that force, per unit of area, is $-\lambda$. The solid feels $+\lambda$:`,
        String.raw`$$\begin{aligned} \rho_f \frac{Du}{Dt} - \nabla\cdot\sigma_f &= -\lambda \\ (\rho_s-\rho_f)\,\ddot X - \nabla\cdot P &= +\lambda \end{aligned}$$`,
        String.raw`No law gives $\lambda$. Like the tension in a string, it is whatever the constraint needs.`,
      ],
      experiment: {
        scene: fixedCylinder,
        field: "speed",
        show: ["multiplier"],
        plots: ["force"],
        sliders: ["reynolds"],
      },
      task: String.raw`The arrows are $\lambda$. It may act anywhere in the disc. Where does it choose to?`,
    },
    {
      title: "It adds up to the drag",
      text: [
        String.raw`The arrows crowd toward the rim: once the fluid is stopped there, the inside needs little more. $\lambda$ is the traction on the surface, smeared over a layer of elements.`,
        "Single arrows are noisy, but their sum is not. For a fixed body it is the drag and the lift, with no surface integral to take:",
        String.raw`$$F = \int_{\mathcal B} \lambda\,ds$$`,
      ],
      task: "Lower the Reynolds number from 50 to 5. The thicker fluid pulls harder, and the drag grows several times over.",
    },
    {
      title: "Weigh a disc with it",
      text: [
        String.raw`This disc is three times as dense as the fluid. It soon sinks at a steady speed, and then $\lambda$ carries exactly the weight that buoyancy does not:`,
        String.raw`$$\begin{aligned} \int_{\mathcal B} \lambda_y\,ds &= (\rho_s-\rho_f)\,g\,\pi r^2 \\ &= 2 \cdot 4 \cdot \pi \cdot 0.14^2 = 0.49 \end{aligned}$$`,
        "Read it off the lift.",
      ],
      experiment: {
        scene: {
          version: 1,
          title: "A sinking disc",
          box: { size: [1, 2], cells: [16, 32] },
          fluid: { density: 1, viscosity: 0.1 },
          gravity: [0, -4],
          timeStep: 0.02,
          bodies: [disc([0.5, 1.7], 0.14, 3, 20)],
        },
        field: "speed",
        show: ["multiplier"],
        plots: ["force"],
        sliders: ["density"],
      },
      task: "Set the density ratio to 1 on the way down. The disc is now no different from the fluid that it replaces, and the force fades to nothing.",
    },
  ],
  sources: [sources.massPreserving, sources.parallelSolver],
};
