import { Copy, Trash2 } from "lucide-react";
import { Suspense } from "react";
import { type Scene, sideNames } from "../../solver/doors/scene";
import { Button } from "../controls/button";
import { deleteItem, duplicateItem } from "../editor/actions";
import { useDeparted } from "../editor/departures";
import { itemOf, select, useEditor } from "../state/editor";
import { type Selection, selectionName } from "../state/names";
import { useScene } from "../state/scene";
import { lazyPart } from "../storage/parts";
import { Folded } from "./folded";
import { MaterialSettings } from "./material-settings";
import { RatioSlider } from "./ratio-slider";

const SelectionSettings = lazyPart(() => import("./selection-settings"));
const sceneSettings = () => import("./scene-settings");
const BoxAndFluid = lazyPart(async () => ({ default: (await sceneSettings()).BoxAndFluid }));
const ForceAndStart = lazyPart(async () => ({ default: (await sceneSettings()).ForceAndStart }));
const TitleAndDescription = lazyPart(async () => ({ default: (await sceneSettings()).TitleAndDescription }));

const keyOf = (selection?: Selection) => (selection ? Object.values(selection).join(" ") : "");

function selectable(scene: Scene): Selection[] {
  const items = (["bodies", "surfaces", "sources"] as const).flatMap((list) =>
    scene[list].map((_, index) => ({ list, index })),
  );
  return [...items, ...sideNames.map((side) => ({ side }))];
}

/** The side panel: the selection's settings, then the flow's. */
export function Settings() {
  const scene = useScene((state) => state.scene);
  const selection = useEditor((state) => state.selection);
  const item = itemOf(selection);
  const choices = selectable(scene);
  const gone = useDeparted().map((index) => keyOf({ list: "bodies", index }));
  return (
    <div className="settings">
      {scene.description && !selection && <p className="description">{scene.description}</p>}
      <section className="stack" aria-label="Selection">
        <div className="row selection-head">
          <select
            aria-label="Selected"
            value={keyOf(selection)}
            onChange={(event) => select(choices.find((choice) => keyOf(choice) === event.target.value))}
          >
            <option value="">All solids</option>
            {choices.map((choice) => (
              <option key={keyOf(choice)} value={keyOf(choice)}>
                {selectionName(scene, choice)}
                {gone.includes(keyOf(choice)) && " (has left)"}
              </option>
            ))}
          </select>
          {item && (
            <>
              <Button
                label="Duplicate"
                icon={Copy}
                showLabel="never"
                shortcut="Ctrl+D"
                onClick={() => duplicateItem(item)}
              />
              <Button label="Delete" icon={Trash2} showLabel="never" shortcut="Del" onClick={() => deleteItem(item)} />
            </>
          )}
        </div>
        <Suspense>
          {selection ? (
            <SelectionSettings key={keyOf(selection)} scene={scene} selection={selection} />
          ) : (
            <MaterialSettings />
          )}
        </Suspense>
      </section>
      <section className="stack" aria-label="Flow">
        <h2>Flow</h2>
        <RatioSlider name="reynolds" />
        <RatioSlider name="gravity" />
        <RatioSlider name="friction" />
        <div>
          <Folded title="Box and fluid">
            <BoxAndFluid scene={scene} />
          </Folded>
          <Folded title="Body force and starting flow">
            <ForceAndStart scene={scene} />
          </Folded>
          <Folded title="Title and description">
            <TitleAndDescription scene={scene} />
          </Folded>
        </div>
      </section>
    </div>
  );
}
