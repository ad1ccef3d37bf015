import { INF_SUP_MESHES, infSupConstant } from "../../solver/doors/lab";
import type { Method, Point } from "../../solver/doors/scene";

export interface InfSupQuestion {
  space: Method["multiplier"];
  /** Zero leaves the fluid out. */
  meshRatio: number;
}

export type InfSupAnswer = InfSupQuestion & { points: Point[] };

onmessage = ({ data }: MessageEvent<InfSupQuestion>) => {
  const points = INF_SUP_MESHES.map((count): Point => [
    -Math.log2(count),
    infSupConstant(data.space, count, data.meshRatio),
  ]);
  postMessage({ ...data, points } satisfies InfSupAnswer);
};
