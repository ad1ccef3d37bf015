import { Undo2 } from "lucide-react";
import type { Scene } from "../../solver/doors/scene";
import { Button } from "../controls/button";
import { useDeparted } from "../editor/departures";
import { callBack } from "../run/playback";
import type { Selection } from "../state/names";
import { BodySettings } from "./body-settings";
import { SourceSettings, SurfaceSettings } from "./fixture-settings";
import { RecycleChoice } from "./scene-settings";
import { SideSettings } from "./side-settings";

function Departure({ scene, index }: { scene: Scene; index: number }) {
  return (
    <>
      <p>It has left the box{scene.recycle ? ", and waits for room to come back in" : ""}.</p>
      <Button label="Call it back" icon={Undo2} variant="outlined" onClick={() => callBack(index)} />
      <RecycleChoice scene={scene} />
    </>
  );
}

export default function SelectionSettings({ scene, selection }: { scene: Scene; selection: Selection }) {
  const departed = useDeparted();
  if ("side" in selection) return <SideSettings side={scene.sides[selection.side]} name={selection.side} />;
  const { list, index } = selection;
  if (list === "surfaces") return <SurfaceSettings scene={scene} index={index} />;
  if (list === "sources") return <SourceSettings scene={scene} index={index} />;
  if (departed.includes(index)) return <Departure scene={scene} index={index} />;
  return <BodySettings body={scene.bodies[index]} index={index} />;
}
