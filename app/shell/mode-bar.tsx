import { ExternalLink } from "lucide-react";
import { Button } from "../controls/button";
import { SliderSet } from "../panels/slider-choice";
import { PlotPicker } from "../plots/plot-picker";
import { PresenterControls } from "../present/presenter-controls";
import { plainAddress } from "../share/links";
import { chosenSliders } from "../state/sliders";
import { modeChoice } from "../state/view";
import { currentFragment } from "../storage/address";
import { ShowMenu } from "./field-picker";
import "./mode-bar.css";
import { Resolution } from "./resolution";
import { TimeReadout, PlayButtons } from "./transport";

const openInFull = () => window.open(plainAddress() + currentFragment({ mode: undefined }), "_blank", "noopener");

export default function ModeBar() {
  const sliders = chosenSliders.use();
  return (
    <section className="mode-bar island" aria-label="Controls">
      <PlayButtons />
      <TimeReadout />
      <div className="mode-sliders">
        <SliderSet names={sliders} />
      </div>
      <Resolution />
      {modeChoice.use() === "present" ? (
        <div className="row mode-buttons">
          <ShowMenu />
          <PlotPicker />
          <PresenterControls />
        </div>
      ) : (
        <Button label="Open in FSI Playground" icon={ExternalLink} showLabel="wide" onClick={openInFull} />
      )}
    </section>
  );
}
