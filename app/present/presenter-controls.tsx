import { SlidersHorizontal, X } from "lucide-react";
import { useLayoutEffect, useState } from "react";
import { Button } from "../controls/button";
import { Popover } from "../controls/popover";
import { isTyping } from "../editor/keyboard";
import { SliderChoice } from "../panels/slider-choice";
import { keyHelp, presenterAction } from "./keys";
import "./present.css";
import { stopPresenting } from "./presenting";

/** A field that is done with gives the keys back. */
function leaveField({ key, target }: KeyboardEvent) {
  if ((key === "Enter" || key === "Escape") && isTyping(target)) target.blur();
}

export function PresenterControls() {
  const [isBlank, setBlank] = useState(false);
  // The keys must work as soon as the controls are on screen.
  useLayoutEffect(() => {
    function handleKey(event: KeyboardEvent) {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const action = isBlank ? () => setBlank(false) : presenterAction(event, () => setBlank(true));
      if (action) event.preventDefault();
      action?.();
    }
    const listening = new AbortController();
    addEventListener("keydown", handleKey, listening);
    addEventListener("keyup", leaveField, listening);
    return () => listening.abort();
  }, [isBlank]);

  return (
    <>
      <Popover label="Sliders and keys" icon={SlidersHorizontal} showLabel="never">
        <SliderChoice />
        <hr />
        <dl className="presenter-keys note">
          {keyHelp.map(([keys, effect]) => (
            <div key={keys}>
              <dt>{keys}</dt>
              <dd>{effect}</dd>
            </div>
          ))}
        </dl>
      </Popover>
      <Button label="Stop presenting" icon={X} showLabel="never" shortcut="Esc" onClick={stopPresenting} />
      {isBlank && (
        <button type="button" className="blank" aria-label="Show the picture" onClick={() => setBlank(false)} />
      )}
    </>
  );
}
