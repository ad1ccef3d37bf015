import type { Lesson } from "../lesson";
import { stretchedDisc, withMethod } from "./scenes";
import { sources } from "./sources";

const explicit = (shearModulus: number, timeStep?: number) =>
  withMethod(stretchedDisc(shearModulus, 1.1, timeStep), { coupling: "explicit", timeScheme: "backward-euler" });

export const stepLimit: Lesson = {
  id: "step-limit",
  title: "Why explicit coupling has a step limit",
  question: "The classical immersed boundary method needs no iteration at all. What does it pay for that?",
  steps: [
    {
      title: "Force, flow, move",
      text: [
        "Run A is the explicit method. It takes the elastic force from where the solid *is*, solves for the flow under that force, and moves each node with the flow:",
        String.raw`$$\begin{aligned} u^{n+1} &= \text{Flow}\big(u^n,\ f(X^n)\big) \\ X^{n+1} &= X^n + \Delta t\,u^{n+1}(X^n) \end{aligned}$$`,
        "Run B is implicit: its force belongs to where the solid *will be*. For this soft disc, both ring alike and come to rest.",
      ],
      experiment: { scene: explicit(1), compare: {}, field: "speed", plots: ["energy"], speed: 0.5 },
    },
    {
      title: "The overshoot",
      text: [
        String.raw`Now the disc is 15 times as stiff. Take a ripple in its mesh, of frequency $\omega$. The old force pushes it back for a whole step, and if`,
        String.raw`$$\omega\,\Delta t > 2$$`,
        "it lands further out on the other side. The next push is harder still. The finest ripple is the fastest, so the mesh crumples node by node, with energy that comes from nowhere. Run B just rings down.",
      ],
      experiment: { scene: explicit(15), compare: {}, field: "speed", plots: ["energy"], speed: 0.15 },
      task: "Pause, reset, and go through it one step at a time. Where does the zigzag start?",
    },
    {
      title: "The price",
      text: [
        String.raw`The finest ripple is about a cell $h$ long and travels at the speed of shear waves, $\sqrt{G/\rho}$. Viscosity helps a little, but roughly`,
        String.raw`$$\Delta t \lesssim C\,h\,\sqrt{\rho/G}$$`,
        "Here is the same disc with a quarter of the step, and it holds. A disc 100 times as stiff again needs ten times as many steps, although it hardly deforms. The implicit multiplier has no such limit.",
      ],
      experiment: {
        scene: explicit(15, 0.0025),
        compare: {},
        field: "speed",
        plots: ["energy"],
        sliders: ["stiffness"],
      },
      task: "The formula allows 16 times the stiffness for a quarter of the step. Raise the stiffness ratio: does A survive 50? And 500?",
    },
  ],
  sources: [sources.massPreserving],
};
