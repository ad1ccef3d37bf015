import { columnsOf } from "../../solver/doors/results";
import type { Scene } from "../../solver/doors/scene";
import {
  isReadyMade,
  namedStudy,
  readyMade,
  readyMadeNames,
  type Settings,
  splitMeasure,
  statisticNames,
  studyLimits,
} from "../../solver/doors/study";
import { Select } from "../controls/choices";
import { NumberField } from "../controls/number-field";
import { pointProbes } from "../inspect/settings";
import { useScene } from "../state/scene";
import { setViewParameter, useView, type View } from "../state/view";
import { AxisFields } from "./axis-fields";
import { chooseStudy } from "./session";

const studies = {
  refine: "Refine this scene",
  sweep: "Sweep this scene",
  ...Object.fromEntries(readyMadeNames.map((name) => [name, readyMade[name].title])),
};

const purposes = {
  refine:
    "Can you trust it? Finer runs should agree better and better, and their order gives an estimate of the error.",
  sweep: `One key gives a curve, and two a map, of up to ${studyLimits.runs} runs.`,
};

const asOptions = (names: readonly string[]) => Object.fromEntries(names.map((name) => [name, name]));

/** Sets the first measure. A link may have more. */
function MeasureFields({ scene, measure = "" }: { scene: Scene; measure?: string }) {
  const [first, ...others] = measure.split(",");
  const [statistic = "last", column = first] = splitMeasure(first);
  const columns = columnsOf(scene, pointProbes.use()).map(([name]) => name);
  const set = (how: string, what: string) =>
    setViewParameter("measure", [what === "stable" ? what : `${how}(${what})`, ...others].join(","));
  return (
    <>
      <Select
        label="Measure"
        value={column}
        options={{ ...asOptions([...columns.slice(1), column]), stable: "stable or not" }}
        onChange={(what) => set(statistic, what)}
      />
      {column !== "stable" && (
        <Select
          label="Take its"
          value={statistic}
          options={asOptions(statisticNames)}
          onChange={(how) => set(how, column)}
        />
      )}
    </>
  );
}

function SettingFields({ scene, settings }: { scene: Scene; settings: Settings }) {
  const isLadder = settings.refine !== undefined;
  const numberField = (label: string, key: keyof Settings) => (
    <NumberField
      label={label}
      value={Number(settings[key] ?? 0)}
      onChange={(value) => setViewParameter(key, `${value}`)}
      onClear={() => setViewParameter(key, undefined)}
    />
  );
  return (
    <>
      {isLadder && (
        <>
          <Select
            label="Halve"
            value={settings.halve ?? "both"}
            options={{ both: "Cell and step", grid: "The cell", step: "The step" }}
            onChange={(halve) => setViewParameter("halve", halve)}
          />
          {numberField("Runs", "refine")}
          {numberField("Of those, coarser than now", "coarsen")}
        </>
      )}
      <AxisFields scene={scene} vary={settings.vary} isLadder={isLadder} />
      <MeasureFields scene={scene} measure={settings.measure} />
      {numberField("From time", "from")}
      {numberField("Until time", "until")}
    </>
  );
}

/** The card says what is wrong with a name that is not known. */
function tryNamedStudy(view: View, scene: Scene) {
  try {
    return namedStudy(view.study ?? "", view, scene);
  } catch {
    return undefined;
  }
}

export default function StudyPanel() {
  const named = tryNamedStudy(
    useView(),
    useScene((state) => state.scene),
  );
  return (
    <section className="study stack" aria-label="Study's settings">
      <h2>Study</h2>
      <Select<string>
        label="Kind of study"
        value={named?.name ?? ""}
        options={{ ...(!named && { "": "" }), ...studies }}
        onChange={chooseStudy}
      />
      {named && (
        <>
          <p className="note">{isReadyMade(named.name) ? readyMade[named.name].description : purposes[named.name]}</p>
          <SettingFields {...named} />
        </>
      )}
    </section>
  );
}
