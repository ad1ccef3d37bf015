import type { ReactNode } from "react";
import type { Lesson, Step } from "./lesson";
import { Phrase, Prose } from "./prose";

interface StepTextProps {
  lesson: Pick<Lesson, "opening" | "sources"> & { steps: Pick<Step, "title" | "text">[] };
  step: number;
  /** What the reader can act on. */
  children: ReactNode;
}

/** Marks the text for as long as its end is out of sight. */
function watchEnd(end: HTMLElement | null) {
  const observer = new IntersectionObserver((entries) =>
    end!.parentElement?.toggleAttribute("data-has-more", !entries.at(-1)!.isIntersecting),
  );
  observer.observe(end!);
  return () => observer.disconnect();
}

/** A step as it is read, in the side panel and in the editor's preview. */
export function StepText({ lesson: { opening, steps, sources }, step, children }: StepTextProps) {
  const { title, text } = steps[step];
  return (
    // It scrolls, so the keyboard has to reach it.
    <div className="lesson-text stack" tabIndex={0} role="group" aria-label={title}>
      {step === 0 && <Prose className="opening" text={opening} />}
      <h3>
        <Phrase text={title} />
      </h3>
      <Prose text={text} />
      {children}
      {step === steps.length - 1 &&
        sources.map((source, index) => (
          <p key={index} className="note">
            <Phrase text={source} />
          </p>
        ))}
      <div ref={watchEnd} className="step-end" />
    </div>
  );
}
