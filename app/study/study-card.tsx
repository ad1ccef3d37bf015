import { Download, Play, Sheet, Square, X } from "lucide-react";
import { useMemo, useState } from "react";
import { inWords } from "../../solver/doors/study";
import { Button } from "../controls/button";
import { titleOf } from "./findings";
import { showStudy } from "./opening";
import { jobsLeft, secondsFor } from "./plan";
import { saveChart, saveTable } from "./presentation";
import { cancelStudy, startStudy, useStudy } from "./session";
import { StudyChart } from "./study-chart";
import "./study.css";

const counted = (runs: number) => (runs === 1 ? "1 run" : `${runs} runs`);

/** How far the study is, and the button that starts or stops it. */
function Status() {
  const { asked, shown, progress, problem } = useStudy();
  const left = useMemo(() => asked && { runs: jobsLeft(asked).length, seconds: secondsFor(asked) }, [asked]);
  const runs = shown?.study.runs ?? [];
  return (
    <>
      {problem && <p role="alert">{problem}</p>}
      {progress ? (
        <div className="row status">
          <progress aria-label="Progress of the study" value={progress.share} />
          <span className="note">
            {runs.filter(({ outcome }) => outcome).length} of {runs.length}, about {inWords(progress.secondsLeft)} left
          </span>
          <Button label="Cancel" icon={Square} variant="outlined" onClick={cancelStudy} />
        </div>
      ) : (
        left &&
        (left.runs > 0 || asked !== shown) && (
          <div className="row status spread">
            <span className="note">
              {asked !== shown && "The chart is from before your change. "}
              {counted(left.runs)} to go, roughly {inWords(left.seconds)}.
            </span>
            <Button label="Run the study" icon={Play} variant="primary" onClick={startStudy} />
          </div>
        )
      )}
    </>
  );
}

export default function StudyCard() {
  const plan = useStudy((session) => session.shown);
  const isBusy = useStudy((session) => Boolean(session.progress));
  const [chosen, setChosen] = useState("");
  const measures = plan?.study.measures ?? [];
  const measure = measures.find(({ name }) => name === chosen) ?? measures[0];
  return (
    <section className="plot island plot-study" aria-label="Study's results" aria-busy={isBusy}>
      <div className="row">
        <h2>{plan ? titleOf(plan) : "Study"}</h2>
        {measures.length > 1 && (
          <select aria-label="Measure to plot" value={measure.name} onChange={(event) => setChosen(event.target.value)}>
            {measures.map(({ name }, index) => (
              <option key={index}>{name}</option>
            ))}
          </select>
        )}
        {plan && (
          <>
            <Button
              label="Save the study as CSV"
              className="save-plot"
              icon={Sheet}
              showLabel="never"
              onClick={() => saveTable(plan)}
            />
            <Button
              label="Save the study as SVG"
              className="save-plot"
              icon={Download}
              showLabel="never"
              onClick={() => saveChart(plan, measure)}
            />
          </>
        )}
        <Button label="Close the study" icon={X} showLabel="never" onClick={() => showStudy(undefined)} />
      </div>
      <Status />
      {plan && <StudyChart study={plan.study} measure={measure} />}
    </section>
  );
}
