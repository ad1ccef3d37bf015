import { presets } from "../../../solver/presets";
import { disc } from "../../../solver/presets/playground";
import type { SceneInput } from "../../../solver/scene/schema";
import type { Lesson } from "../lesson";
import { sources } from "./sources";

const underPressure = (timing: { ramp: number } | { period: number }): SceneInput => ({
  version: 1,
  title: "A compressible disc",
  box: { size: [1, 1], cells: [24, 24] },
  sides: { top: { type: "open", pressure: 4, ...timing } },
  fluid: { density: 1, viscosity: 0.2 },
  timeStep: 0.02,
  bodies: [{ ...disc([0.5, 0.45], 0.25, 1, 10), poissonRatio: 0.3 }],
});

export const compressible: Lesson = {
  id: "compressible",
  title: "A compressible body in an incompressible grid",
  question: "The grid is full of incompressible fluid, even inside the solid. How can the solid shrink?",
  steps: [
    {
      title: "A source in disguise",
      text: [
        "The pressure at the open top swings, and the disc breathes. The fictitious fluid inside it has to make way, so over the solid the grid's constraint changes:",
        String.raw`$$\nabla\cdot u = \begin{cases} \dot J / J & \text{in the solid} \\ 0 & \text{elsewhere} \end{cases}$$`,
        String.raw`Here $J = \det F$ is the solid's local area ratio, shown in colour. Follow the arrows: to the grid, a swelling disc is a source and a shrinking one a sink. The area that it gains leaves through the top.`,
      ],
      experiment: {
        scene: underPressure({ period: 3 }),
        field: "speed",
        solids: "jacobian",
        show: ["arrows"],
        plots: ["area"],
      },
    },
    {
      title: "Who decides how much?",
      text: [
        "The solid's own law does. The fluid's pressure acts on its rim, and it shrinks until its stress pushes back as hard. Under a steady pressure $p$, this material settles at",
        String.raw`$$J = \left(1 + \frac{p}{G}\right)^{-(1-2\nu)}$$`,
        String.raw`With $p/G = 0.4$ and a Poisson ratio $\nu = 0.3$, it should lose 12.6 % of its area. Check the plot.`,
      ],
      experiment: { scene: underPressure({ ramp: 1 }), field: "speed", plots: ["area"], sliders: ["poisson"] },
      task: String.raw`Predict the loss for $\nu = 0.1$ and for $\nu = 0.45$, then move the slider.`,
    },
    {
      title: "No way out",
      text: [
        "Now the box is closed, and a source of strength $Q$ at its centre pumps fluid in and out. Only the ring can make room:",
        String.raw`$$\frac{dA_{\text{ring}}}{dt} = -Q$$`,
        "In a closed box the level of the pressure usually means nothing. Here it is one more unknown, and rises until the ring has yielded just enough.",
      ],
      experiment: {
        scene: presets["inflated-annulus"].scene,
        field: "speed",
        solids: "jacobian",
        plots: ["area"],
        sliders: ["poisson"],
      },
      task: "Try to set the Poisson ratio to 0.5. The scene is refused: the fluid would have nowhere to go.",
    },
  ],
  sources: [sources.compressibleSolids],
};
