import { ArrowLeft, ArrowRight, Pencil, RotateCcw, SlidersHorizontal, X } from "lucide-react";
import { useEffect, useLayoutEffect, useMemo, useState } from "react";
import { SceneError } from "../../solver/doors/scene";
import { Button } from "../controls/button";
import { closeLab } from "../lab/comparison";
import { SliderSet } from "../panels/slider-choice";
import { showDialog } from "../state/dialogs";
import { showError } from "../state/notices";
import { useScene } from "../state/scene";
import { chosenSliders } from "../state/sliders";
import { modeChoice, useView } from "../state/view";
import { replaceEntry } from "../storage/address";
import { lessonNames } from "./content/names";
import { leaveLesson, type Place, placeIn, setUp, turnPage } from "./course";
import "./lessons.css";
import { isBuiltIn, textOf } from "./library";
import { Phrase, Prose } from "./prose";
import { QuestionCard } from "./question-card";
import { StepText } from "./step-text";
import { editText, putDraftAway } from "./writing/drafts";

function showList() {
  putDraftAway();
  showDialog("lessons");
}

function Onward({ name, lesson, step }: Place) {
  const next = isBuiltIn(name) && lessonNames[lessonNames.indexOf(name) + 1];
  const look = { icon: ArrowRight, variant: "primary" } as const;
  if (step + 1 < lesson.steps.length) return <Button label="Next" {...look} onClick={() => turnPage(1)} />;
  if (next) return <Button label="Next lesson" {...look} onClick={() => setUp(next, 0)} />;
  return <Button label="All lessons" {...look} onClick={showList} />;
}

function Navigation(place: Place) {
  const { name, lesson, step } = place;
  return (
    <div className="row navigation">
      <Button label="Back" icon={ArrowLeft} showLabel="never" disabled={step === 0} onClick={() => turnPage(-1)} />
      <Button label="Set this step up again" icon={RotateCcw} showLabel="never" onClick={() => setUp(name, step)} />
      <span className="note progress" role="status">
        Step {step + 1} of {lesson.steps.length}
      </span>
      <Onward {...place} />
    </div>
  );
}

/** Folds down to its task to make room for the settings or, if `makesRoom`, for the method lab. */
export default function LessonPanel({ makesRoom }: { makesRoom: boolean }) {
  const name = useView((view) => view.lesson);
  // Whatever opens anew is there to be read, however the lesson before it was left.
  const occasion = `${useScene((state) => state.opened)} ${name}`;
  const [foldedOn, setFoldedOn] = useState<string>();
  useLayoutEffect(() => closeLab(), [occasion]);
  const isEditing = modeChoice.use() === "edit";
  const isFolded = isEditing && (foldedOn === occasion || makesRoom);
  const stepText = useView((view) => view.step);
  const bareLink = useScene((state) => state.bareLink);
  const sliders = chosenSliders.use();
  const place = useMemo(() => placeIn({ lesson: name, step: stepText }), [name, stepText]);

  useEffect(() => {
    const named = placeIn(useView.getState());
    if (named instanceof SceneError) {
      showError(`This link cannot be opened. ${named.message}`, { label: "Lessons", run: showList });
      leaveLesson();
    } else if (named && bareLink?.lesson === name) {
      setUp(named.name, named.step, bareLink);
      // Or Back would come to the same link, and be sent forward again.
      replaceEntry();
    }
  }, [name, bareLink]);

  if (!place || place instanceof SceneError) return null;
  const { lesson, step } = place;
  const { task, question } = lesson.steps[step];

  function toggleFolded() {
    setFoldedOn(isFolded ? undefined : occasion);
    closeLab();
  }

  return (
    <section className={`lesson stack ${isFolded ? "" : "takes-panel"}`} aria-label="Lesson">
      <div className="row">
        <h2>
          <Phrase text={lesson.title} />
        </h2>
        {isEditing && !isBuiltIn(name) && (
          <Button
            label="Edit this lesson"
            icon={Pencil}
            showLabel="never"
            onClick={() => editText(textOf(name), step, name)}
          />
        )}
        {isEditing && (
          <Button
            label="Show the scene's settings"
            icon={SlidersHorizontal}
            showLabel="never"
            aria-pressed={isFolded}
            onClick={toggleFolded}
          />
        )}
        <Button label="Leave the lesson" icon={X} showLabel="never" onClick={leaveLesson} />
      </div>
      {isFolded ? (
        <Prose className="task" text={task} />
      ) : (
        <>
          <StepText key={`${name} ${step}`} lesson={lesson} step={step}>
            {/* The other modes have the sliders in their bar. */}
            {isEditing && <SliderSet names={sliders} />}
            {question && <QuestionCard question={question} />}
          </StepText>
          <Navigation {...place} />
        </>
      )}
    </section>
  );
}
