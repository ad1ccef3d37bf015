import { ExternalLink, SlidersHorizontal, X } from "lucide-react";
import { useEffect, useState } from "react";
import { Button } from "../controls/Button";
import { Popover } from "../controls/Popover";
import { isTyping } from "../editor/keyboard";
import { RatioSlider } from "../panels/RatioSlider";
import { PlotPicker } from "../plots/PlotPicker";
import { sharedLink } from "../share/links";
import { ShowMenu } from "../shell/FieldPicker";
import { Clock, PlayButtons } from "../shell/Transport";
import { modeChoice } from "../state/view";
import { keyHelp, presenterAction } from "./keys";
import "./present.css";
import { stopPresenting } from "./presenting";
import { chosenSliders, SliderChoice } from "./sliders";

function PresenterControls() {
  const [isBlank, setBlank] = useState(false);
  useEffect(() => {
    function handleKey(event: KeyboardEvent) {
      const isForOthers = event.ctrlKey || event.metaKey || event.altKey || isTyping(event.target);
      if (isForOthers || document.querySelector("dialog[open], :popover-open")) return;
      const action = isBlank ? () => setBlank(false) : presenterAction(event, () => setBlank(true));
      if (action) event.preventDefault();
      action?.();
    }
    addEventListener("keydown", handleKey);
    return () => removeEventListener("keydown", handleKey);
  }, [isBlank]);

  return (
    <div className="row mode-buttons">
      <ShowMenu />
      <PlotPicker />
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
    </div>
  );
}

const openInFull = () => window.open(sharedLink(), "_blank", "noopener");

export default function ModeBar() {
  const sliders = chosenSliders.use();
  return (
    <section className="mode-bar island" aria-label="Controls">
      <PlayButtons />
      <Clock />
      <div className="mode-sliders">
        {sliders.map((name) => (
          <RatioSlider key={name} name={name} />
        ))}
      </div>
      {modeChoice.use() === "present" ? (
        <PresenterControls />
      ) : (
        <Button label="Open in FSI Playground" icon={ExternalLink} showLabel="wide" onClick={openInFull} />
      )}
    </section>
  );
}
