import { Checkbox } from "../controls/choices";
import { ratioLabel, type RatioName } from "../panels/RatioSlider";
import { viewNames } from "../share/parameters";

const names: RatioName[] = ["density", "stiffness", "poisson", "reynolds", "gravity"];

/** The sliders that the presenter and embed modes show. */
export const chosenSliders = viewNames("sliders", names, ["stiffness", "reynolds"]);

export function SliderChoice() {
  const chosen = chosenSliders.use();
  return names.map((name) => (
    <Checkbox
      key={name}
      label={ratioLabel(name)}
      checked={chosen.includes(name)}
      onChange={(on) => chosenSliders.toggle(name, on)}
    />
  ));
}
