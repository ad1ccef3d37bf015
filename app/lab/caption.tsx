import { isDefaultMethod, type Method, needsLab } from "../../solver/doors/scene";
import { usePlayback } from "../run/playback";
import { useScene } from "../state/scene";
import { describeBeside, describeMethod } from "./methods";

/** For each picture, the method that its caption names. The default one on its own needs none. */
export function useCaptions(): (Method | undefined)[] {
  const scene = useScene((state) => state.scene);
  const companion = usePlayback((state) => state.companion);
  if (companion) return [scene.method, companion.variant(scene).method];
  return [isDefaultMethod(scene.method) ? undefined : scene.method];
}

function textOf(methods: (Method | undefined)[], side: number): string {
  const [method, other] = [methods[side], methods[1 - side]];
  if (!method) return "";
  return other ? describeBeside(method, other) : describeMethod(method);
}

/** An estimate in rem, for a picture that is `width` rem wide. It follows the type sizes in lab.css. */
export function captionHeight(methods: (Method | undefined)[], width: number): number {
  const letters = Math.max(...methods.map((method, side) => (method ? textOf(methods, side).length + 5 : 0)));
  const size = width < 28 ? 0.875 : 1;
  return letters && 0.25 + 1.2 * size * Math.ceil((0.47 * size * letters) / width);
}

/** The letter of one of two runs, in its colour. */
export const SideMark = ({ side }: { side: number }) => <b className={`side-mark side-${side}`}>{"AB"[side]}</b>;

export function Caption({ side }: { side: number }) {
  const methods = useCaptions();
  const method = methods[side];
  return (
    <div className="method-caption">
      {method && (
        <p title={describeMethod(method)}>
          {methods.length > 1 && <SideMark side={side} />} {textOf(methods, side)}{" "}
          {needsLab(method) && <small className="note">CPU&nbsp;only</small>}
        </p>
      )}
    </div>
  );
}
