import { bodyName, type Scene } from "../../solver/doors/scene";
import { isFixed } from "../../solver/doors/shapes";
import { select, selectedBody, useEditor } from "../state/editor";
import { currentScene, useScene } from "../state/scene";

const movingBodies = ({ bodies }: Scene) => [...bodies.keys()].filter((index) => !isFixed(bodies[index]));

const selectBody = (index?: number) => select(index === undefined ? undefined : { list: "bodies", index });

/** The selected body, unless it is an obstacle. */
export function useMovingBody(): number | undefined {
  const index = useEditor(selectedBody);
  return useScene(({ scene }) => movingBodies(scene).find((moving) => moving === index));
}

/** After the last body that can move comes none, which stands for all of them. */
export function selectNextMovingBody() {
  const present = selectedBody(useEditor.getState()) ?? -1;
  selectBody(movingBodies(currentScene()).find((index) => index > present));
}

/** Picks the body that the sliders act on, where there is no settings panel to do that. */
export function BodyChoice() {
  const scene = useScene((state) => state.scene);
  const chosen = useMovingBody();
  const moving = movingBodies(scene);
  if (moving.length < 2) return null;
  return (
    <select
      className="body-choice"
      aria-label="Sliders act on"
      value={chosen ?? ""}
      onChange={({ target }) => selectBody(target.value ? Number(target.value) : undefined)}
    >
      <option value="">All solids</option>
      {moving.map((index) => (
        <option key={index} value={index}>
          {bodyName(scene.bodies[index], index)}
        </option>
      ))}
    </select>
  );
}
