import { RotateCcw } from "lucide-react";
import { Button } from "../controls/button";
import { SideMark } from "../lab/caption";
import { restart } from "../run/playback";
import { sentencesOf, useStops } from "../run/stops";

/** Why a run has stopped or is in doubt, clear of its picture. With little room, only the first sentence is open. */
export function StopMessages({ isFolded }: { isFolded: boolean }) {
  const { runs } = useStops();
  return runs.map(({ stopped, warning }, side) => {
    const reason = stopped ?? warning;
    if (!reason) return null;
    const [what, ...why] = sentencesOf(reason);
    const heading = (
      <>
        {runs.length > 1 && <SideMark side={side} />} {what}
      </>
    );
    return (
      <div key={side} role="alert" className={stopped ? "stopped row" : "warning row"}>
        {why.length === 0 ? (
          <p>{heading}</p>
        ) : (
          <details open={!isFolded}>
            <summary>{heading}</summary>
            {why.join(" ")}
          </details>
        )}
        {stopped && <Button label="Start again" icon={RotateCcw} showLabel="never" onClick={restart} />}
      </div>
    );
  });
}
