import { Minus, Plus } from "lucide-react";
import { capitalised, type Point, type Side, sideNames } from "../../solver/doors/scene";
import { mix } from "../../solver/doors/shapes";
import { Button } from "../controls/button";
import { usePicture } from "../picture/context";
import { sideEnds } from "../picture/sides";
import { clamp } from "../picture/transform";
import { select } from "../state/editor";
import { useScene } from "../state/scene";
import { scaledCells, setCells, setSideType, sideTypes } from "./box";

/** The sides' kinds and the grid's resolution, set on the picture itself. */
export default function BoxControls() {
  const { transform } = usePicture();
  const { box, sides } = useScene((state) => state.scene);
  const placed = (point: Point) => {
    const [x, y] = transform.toScreen(point);
    return { left: clamp(x, 44, transform.width - 44), top: clamp(y, 20, transform.height - 20) };
  };
  const [coarser, finer] = [scaledCells(box, 3 / 4), scaledCells(box, 4 / 3)];
  return (
    <>
      {sideNames.map((name) => (
        <select
          key={name}
          className="on-picture"
          style={placed(mix(...sideEnds(box.size, name), 0.5))}
          aria-label={`${capitalised(name)} side`}
          value={sides[name].type}
          onFocus={() => select({ side: name })}
          onChange={(event) => setSideType(name, event.target.value as Side["type"])}
        >
          {Object.entries(sideTypes).map(([type, text]) => (
            <option key={type} value={type}>
              {text}
            </option>
          ))}
        </select>
      ))}
      <div className="on-picture island row" style={placed(mix([0, 0], box.size, 0.5))}>
        <Button
          label="Coarser grid"
          icon={Minus}
          showLabel="never"
          disabled={!coarser}
          onClick={() => setCells(coarser!)}
        />
        {box.cells.join(" × ")} cells
        <Button label="Finer grid" icon={Plus} showLabel="never" disabled={!finer} onClick={() => setCells(finer!)} />
      </div>
      <div
        className="on-picture corner"
        style={{ left: transform.toScreen(box.size)[0], top: transform.toScreen(box.size)[1] }}
      />
    </>
  );
}
