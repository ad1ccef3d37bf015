import { ArrowDown, ArrowUp, Camera, Hash, ListChecks, Plus, Trash2 } from "lucide-react";
import { Button } from "../../controls/button";
import { withBlock, withoutStep, withStepAfter, withStepMoved } from "../format/edit";
import type { BlockKind } from "../format/margin";
import type { Section } from "../format/outline";
import { Phrase } from "../prose";
import { newStep, numberQuestion, predictionQuestion, presentSetup } from "./templates";

interface StepListProps {
  text: string;
  steps: Section[];
  step: number;
  onPick(step: number): void;
  /** Hands over the changed text, and the step or its block to show in it. */
  onEdit(text: string, step: number, block?: BlockKind): void;
}

export function StepList({ text, steps, step, onPick, onEdit }: StepListProps) {
  const hasStep = step in steps;
  const move = (to: number) => ({
    disabled: !(to in steps),
    onClick: () => onEdit(withStepMoved(text, step, to), to),
  });
  const ask = (question: string) => ({
    disabled: !hasStep || Boolean(steps[step].blocks.question),
    onClick: () => onEdit(withBlock(text, step, "question", question), step, "question"),
  });
  return (
    <nav className="step-list stack" aria-label="Steps">
      <ol>
        {steps.map(({ title }, index) => (
          <li key={index}>
            <button type="button" className="tile" aria-current={index === step} onClick={() => onPick(index)}>
              <Phrase text={title || "Untitled"} />
            </button>
          </li>
        ))}
      </ol>
      <div className="row step-tools">
        <Button label="Move the step up" icon={ArrowUp} showLabel="never" {...move(step - 1)} />
        <Button label="Move the step down" icon={ArrowDown} showLabel="never" {...move(step + 1)} />
        <Button
          label="Delete the step"
          icon={Trash2}
          showLabel="never"
          disabled={!hasStep}
          onClick={() => onEdit(withoutStep(text, step), step - 1)}
        />
      </div>
      <Button
        label="Add the scene as a step"
        icon={Plus}
        variant="outlined"
        onClick={() => onEdit(withStepAfter(text, step, newStep()), step + 1)}
      />
      <Button
        label="Use the scene in this step"
        icon={Camera}
        variant="outlined"
        disabled={!hasStep}
        onClick={() => onEdit(withBlock(text, step, "setup", presentSetup()), step, "setup")}
      />
      <p className="note">
        These take the scene and the view that are behind this window. Close it to set up another, and come back through{" "}
        <b>Lessons</b>.
      </p>
      <Button label="Ask for a number" icon={Hash} variant="outlined" {...ask(numberQuestion)} />
      <Button label="Ask for a prediction" icon={ListChecks} variant="outlined" {...ask(predictionQuestion)} />
    </nav>
  );
}
