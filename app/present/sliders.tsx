import { ratioLabel, type RatioName } from "../panels/RatioSlider";
import { NameChoice } from "../share/NameChoice";
import { viewNames } from "../share/parameters";

const names: RatioName[] = ["density", "stiffness", "poisson", "reynolds", "gravity"];

/** The sliders that the presenter and embed modes show. */
export const chosenSliders = viewNames("sliders", names, ["stiffness", "reynolds"]);

export const SliderChoice = () => <NameChoice list={chosenSliders} labelOf={ratioLabel} />;
