import { useEffect, useRef } from "react";
import { followLeader } from "../run/leader";
import { mainRun } from "../run/playback";
import type { Shot } from "../run/run";

/** Text that follows the leading run's frames without rendering React. `textOf` must be the same function each time. */
export function LiveText({ textOf, className }: { textOf(shot: Shot): string; className?: string }) {
  const element = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    function write(shot: Shot) {
      const text = textOf(shot);
      if (element.current && element.current.textContent !== text) element.current.textContent = text;
    }
    if (mainRun.shot) write(mainRun.shot);
    return followLeader(write);
  }, [textOf]);
  return <span ref={element} className={className} />;
}
