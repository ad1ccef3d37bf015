import { presets } from "../../../solver/presets";
import { disc } from "../../../solver/presets/playground";
import type { Lesson } from "../lesson";
import { sources } from "./sources";

const valve = presets["two-leaflet-valve"].scene;

export const valves: Lesson = {
  id: "valves",
  title: "Valves and contact",
  question: "A valve works by touching. What happens when the gap gets thinner than a cell?",
  steps: [
    {
      title: "A valve from two leaflets",
      text: [
        "The pressure on the left swings evenly between push and pull. Yet the flow is far from even: a push parts the leaflets, and a pull presses them together. Several times more passes forward than back.",
        "A mesh fitted to the fluid would be crushed between the tips. The fixed grid does not even notice that they close.",
      ],
      experiment: {
        scene: { ...valve, box: { ...valve.box, cells: [50, 20] } },
        field: "speed",
        plots: ["flow"],
        sliders: ["stiffness"],
      },
      task: "Make the leaflets ten times as stiff, as calcium does to an ageing heart valve. What happens to the forward flow?",
    },
    {
      title: "Contact is its own constraint",
      text: [
        "In theory a film of fluid keeps bodies apart. A grid cannot resolve a film thinner than a cell, so contact must be stated. The gap $d$ and the contact force $f$ obey",
        String.raw`$$d \ge 0, \qquad f \ge 0, \qquad f\,d = 0$$`,
        "No overlap, no glue, and no force at a distance. This heavy disc lands on the floor and stays a fraction of a cell above it.",
      ],
      experiment: {
        scene: {
          version: 1,
          title: "A disc lands",
          box: { size: [1, 1], cells: [20, 20] },
          fluid: { density: 1, viscosity: 0.02 },
          gravity: [0, -2],
          timeStep: 0.01,
          bodies: [disc([0.5, 0.7], 0.16, 5, 100)],
        },
        field: "speed",
        plots: ["position"],
        sliders: ["density"],
      },
      task: "Once it rests, lower the density ratio to 0.2. Contact only pushes, so the disc comes free and rises.",
    },
    {
      title: "A valve without leaflets",
      text: [
        "If only the flow matters, the leaflets can go. A fixed surface takes their place, and the pressure drops across it by a resistance $R$ times the speed through it:",
        String.raw`$$p^- - p^+ = R\;u\cdot n$$`,
        "When the pressure pushes forward, $R$ is set to zero. When the flow turns back, $R$ is made large. There is no elasticity and no contact, and next to nothing leaks.",
      ],
      experiment: { scene: presets["resistive-valve"].scene, field: "pressure", show: ["arrows"], plots: ["flow"] },
      task: "Compare the leak with that of the leaflets, which sweep fluid back as they close. Which valve is closer to a real one?",
    },
  ],
  sources: [sources.cardiovascular],
};
