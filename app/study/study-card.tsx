import { Download, Play, Sheet, Square, X } from "lucide-react";
import { useEffect, useMemo } from "react";
import { inWords } from "../../solver/doors/study";
import { Button, singleClick } from "../controls/button";
import { offerSheet } from "../plots/sheet";
import { setChartChoice, useChartChoice } from "../state/plots";
import { titleOf } from "./findings";
import { showStudy } from "./opening";
import { jobsLeft, secondsFor } from "./plan";
import { saveChart, saveTable, studySheet } from "./presentation";
import { cancelStudy, startStudy, useStudy } from "./session";
import { StudyChart } from "./study-chart";
import "./study.css";

const counted = (runs: number) => (runs === 1 ? "1 run" : `${runs} runs`);

/** How far the study is, and the button that starts or stops it. */
function Status() {
  const { asked, shown, progress, problem } = useStudy();
  const left = useMemo(() => asked && { runs: jobsLeft(asked).length, seconds: secondsFor(asked) }, [asked]);
  const runs = shown?.study.runs ?? [];
  const outdated = asked !== shown && "The chart is from before your change. ";
  return (
    <>
      {problem && <p role="alert">{problem}</p>}
      {progress ? (
        <div className="row status">
          <progress aria-label="Progress of the study" value={progress.share} />
          <span className="note">
            {outdated}
            {runs.filter(({ outcome }) => outcome).length} of {runs.length}, about {inWords(progress.secondsLeft)} left
          </span>
          <Button label="Cancel" icon={Square} variant="outlined" onClick={singleClick(cancelStudy)} />
        </div>
      ) : (
        left &&
        (left.runs > 0 || outdated) && (
          <div className="row status spread">
            <span className="note">
              {outdated}
              {counted(left.runs)} to go, roughly {inWords(left.seconds)}.
            </span>
            <Button label="Run the study" icon={Play} variant="primary" onClick={singleClick(startStudy)} />
          </div>
        )
      )}
    </>
  );
}

export default function StudyCard() {
  const plan = useStudy((session) => session.shown);
  const isBusy = useStudy((session) => Boolean(session.progress));
  const chosen = Number(useChartChoice("study"));
  const measures = plan?.study.measures ?? [];
  const measure = measures[chosen] ?? measures[0];
  useEffect(() => plan && offerSheet("study", () => studySheet(plan, measure)), [plan, measure]);
  return (
    <section className="plot island plot-study" aria-label="Study's results" aria-busy={isBusy}>
      <div className="row">
        <h2>{plan ? titleOf(plan) : "Study"}</h2>
        {measures.length > 1 && (
          <select
            aria-label="Measure to plot"
            value={measures.indexOf(measure)}
            onChange={(event) => setChartChoice("study", event.target.value)}
          >
            {measures.map(({ name }, index) => (
              <option key={index} value={index}>
                {name}
              </option>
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
