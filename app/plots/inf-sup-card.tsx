import { useEffect, useMemo, useState } from "react";
import type { Method } from "../../solver/doors/scene";
import { formatNumber } from "../controls/numbers";
import { allRuns } from "../run/playback";
import { useScene } from "../state/scene";
import type { InfSupAnswer, InfSupQuestion } from "./inf-sup-worker";
import { PlotCard } from "./plot-card";
import type { Plot } from "./types";

const spaces: Record<Method["multiplier"], string> = { q1: "Q1", p0: "P0", "p0-bubble": "P0 + bubbles" };
const spaceNames = Object.keys(spaces) as Method["multiplier"][];
const meshRatios = [0, 0.25, 0.5, 1, 2];
// Keys that are whole numbers would not keep their order.
const keyOf = (ratio: number) => `ratio-${ratio}`;
const choices = Object.fromEntries(meshRatios.map((ratio) => [keyOf(ratio), ratio ? `Ratio ${ratio}` : "Solid alone"]));

/** Runs the test for every space and ratio, beside the page, for as long as the plot is open. */
function useAnswers(firstRatio: number): InfSupAnswer[] {
  const [answers, setAnswers] = useState<InfSupAnswer[]>([]);
  const [order] = useState(() => new Set([firstRatio, ...meshRatios]));
  useEffect(() => {
    const worker = new Worker(new URL("./inf-sup-worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<InfSupAnswer>) => setAnswers((earlier) => [...earlier, data]);
    for (const meshRatio of order) {
      for (const space of spaceNames) worker.postMessage({ space, meshRatio } satisfies InfSupQuestion);
    }
    return () => worker.terminate();
  }, [order]);
  return answers;
}

/** Shows every space of the multiplier or, beside each other, those of the two runs. */
export function InfSupCard() {
  const ratio = useScene(({ scene }) => meshRatios.find((one) => one === scene.method.meshRatio) ?? 0);
  const answers = useAnswers(ratio);
  const plot = useMemo(
    (): Plot => ({
      title: "Inf-sup constant",
      across: "log₂ h",
      isLogarithmic: true,
      spans: [0.02, 0.3],
      choices,
      firstChoice: keyOf(ratio),
      note: "Against log₂ h, on a square solid, whatever the scene.",
      curves: ({ shot }, choice) =>
        (allRuns().length > 1 ? [shot.scene.method.multiplier] : spaceNames).map((space) => {
          const points = answers.find((one) => one.space === space && keyOf(one.meshRatio) === choice)?.points ?? [];
          const finest = points.at(-1);
          return { label: spaces[space], points, style: "dotted", reading: finest ? formatNumber(finest[1], 2) : "…" };
        }),
    }),
    [answers, ratio],
  );
  return <PlotCard name="inf-sup" plot={plot} />;
}
