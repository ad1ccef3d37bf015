import { quote, readPoints, SceneError, suggestName } from "../../../solver/doors/scene";
import { shownOverlays } from "../../inspect/settings";
import { choiceIn } from "../../lab/methods";
import { chartNames, splitPlotWord } from "../../state/plots";
import { chosenSliders } from "../../state/sliders";
import { fieldChoice, meshesChoice, outlinesChoice, solidsChoice, type View } from "../../state/view";

const choices = { field: fieldChoice, solids: solidsChoice, outlines: outlinesChoice, meshes: meshesChoice };
const lists = { show: shownOverlays, sliders: chosenSliders };

function checkName(key: string, word: string, names: readonly string[]) {
  if (!names.includes(word)) throw new SceneError([key], `${quote(word)} is not known. ${suggestName(word, names)}`);
}

/** The page passes over what it cannot read in a view. A lesson's author is better served by being told. */
export function checkView(view: View) {
  const wordsOf = (key: string) => (view[key] ? view[key].split(",") : []);
  for (const [key, { values }] of Object.entries(choices)) if (view[key]) checkName(key, view[key], values);
  for (const [key, { names }] of Object.entries(lists)) {
    for (const word of wordsOf(key)) checkName(key, word, [...names, "none"]);
  }
  for (const word of wordsOf("plots")) checkName("plots", splitPlotWord(word)[0], [...chartNames, "none"]);
  for (const key of ["probes", "line", "lens"]) readPoints(view[key] ?? "", key);
  for (const key of ["speed", "range"]) {
    if (view[key] && !(Number(view[key]) > 0)) {
      throw new SceneError([key], `must be a positive number such as 0.5, not ${quote(view[key])}.`);
    }
  }
  const stray = wordsOf("compare").find((word) => word !== "default" && !choiceIn(word));
  if (stray !== undefined) throw new SceneError(["compare"], `${quote(stray)} is no choice of the method lab.`);
}
