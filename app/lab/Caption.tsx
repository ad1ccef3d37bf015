import { useStore } from "zustand";
import { isDefaultMethod } from "../../solver/scene/method";
import { usePicture } from "../picture/context";
import { mainRun, usePlayback } from "../run/playback";
import { describeMethod } from "./methods";

/** Says which method a picture shows, unless it is the default one on its own. */
export function Caption() {
  const { run } = usePicture();
  const method = useStore(run.status, ({ scene }) => scene?.method);
  const isComparing = usePlayback(({ companion }) => companion !== undefined);
  if (!method || (!isComparing && isDefaultMethod(method))) return null;
  const side = run === mainRun ? "A" : "B";
  return (
    <p className="method-caption">
      {isComparing && <b className={`side-${side}`}>{side}</b>}
      <span>{describeMethod(method)}</span>
      {!isDefaultMethod(method) && <small className="note">CPU only</small>}
    </p>
  );
}
