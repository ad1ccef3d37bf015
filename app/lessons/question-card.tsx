import { Check, CircleCheck, CircleX, Square } from "lucide-react";
import { type FormEvent, useEffect, useRef, useState } from "react";
import { warningsText } from "../../solver/doors/results";
import { numberProblem, parseNumber } from "../../solver/doors/scene";
import { inWords, type Outcome, type Progress, runJobs } from "../../solver/doors/study";
import { Button } from "../controls/button";
import { messageOf } from "../state/notices";
import { workers } from "../study/workers";
import type { Question, Tolerance } from "./lesson";
import { type Mark, markOf, writeTolerance } from "./marking";
import { Phrase } from "./prose";

interface Attempt {
  given?: number;
  outcome?: Outcome;
}

/** An answer is still there when its reader comes back to the step. It goes nowhere else. */
const attempts = new WeakMap<Question, Attempt>();

/** Makes the question's run once there is an answer, apart from the picture, so that no slider changes its outcome. */
function useAttempt(question: Question) {
  const [attempt, setAttempt] = useState(attempts.get(question) ?? {});
  const [progress, setProgress] = useState<Progress>();
  const isRunning = attempt.given !== undefined && !attempt.outcome;
  useEffect(() => void (attempt.outcome && attempts.set(question, attempt)), [question, attempt]);
  useEffect(() => {
    if (!isRunning) return;
    const running = new AbortController();
    const end = (outcome: Outcome) => setAttempt(({ given }) => ({ given, outcome }));
    const listener = {
      signal: running.signal,
      onProgress: setProgress,
      onOutcome: (_: unknown, last: Outcome) => end(last),
    };
    runJobs([question.job], workers, listener).catch((error) => end({ kind: "failed", reason: messageOf(error) }));
    return () => running.abort();
  }, [question, isRunning]);

  function give(given?: number) {
    setProgress(undefined);
    // A failure may have been the worker's, so it is worth another try.
    setAttempt(({ outcome }) => ({ given, outcome: outcome?.kind === "failed" ? undefined : outcome }));
  }
  return { ...attempt, isRunning, progress, give };
}

function NumberAnswer(props: { tolerance: Tolerance; given?: number; onGive(given?: number): void }) {
  const [text, setText] = useState(`${props.given ?? ""}`);
  const [problem, setProblem] = useState<string>();
  function retype(typed: string) {
    setText(typed);
    setProblem(undefined);
    props.onGive(undefined);
  }
  function submit(event: FormEvent) {
    event.preventDefault();
    const value = parseNumber(text);
    setProblem(value === undefined ? `Your answer: ${numberProblem(text)}` : undefined);
    props.onGive(value);
  }
  return (
    <>
      <form className="row" onSubmit={submit}>
        <input
          type="text"
          className="number"
          aria-label="Your answer"
          aria-invalid={problem !== undefined}
          value={text}
          onChange={({ target }) => retype(target.value)}
        />
        <span className="note">± {writeTolerance(props.tolerance)}</span>
        <Button label="Check" icon={Check} variant="outlined" type="submit" />
      </form>
      {problem && <p role="alert">{problem}</p>}
    </>
  );
}

function Verdict({ mark: { isRight, finding }, because }: { mark: Mark; because: string }) {
  if (isRight === undefined) return <p>{finding}</p>;
  return (
    <p>
      <b className={isRight ? "right" : "wrong"}>
        {isRight ? <CircleCheck aria-hidden /> : <CircleX aria-hidden />} {isRight ? "Right." : "Not so."}
      </b>{" "}
      {finding} <Phrase text={because} />
    </p>
  );
}

export function QuestionCard({ question }: { question: Question }) {
  const { ask, answer, because } = question;
  const { given, outcome, isRunning, progress, give } = useAttempt(question);
  const mark = outcome && given !== undefined ? markOf(question, given, outcome) : undefined;
  const card = useRef<HTMLDivElement>(null);
  // The verdict may come below the fold. One from an earlier visit has had no progress, and leaves the text where it is.
  useEffect(
    () => void (progress && outcome && card.current?.scrollIntoView({ block: "nearest" })),
    [progress, outcome],
  );
  return (
    <div ref={card} className="question stack" role="group" aria-label="Question">
      <p>
        <Phrase text={ask} />
      </p>
      {Array.isArray(answer) ? (
        answer.map(({ text }, index) => (
          <button key={index} type="button" className="tile" aria-pressed={index === given} onClick={() => give(index)}>
            <Phrase text={text} />
            {index === mark?.choice && <Check className="right" role="img" aria-label="This comes true" />}
          </button>
        ))
      ) : (
        <NumberAnswer tolerance={answer} given={given} onGive={give} />
      )}
      {isRunning && (
        <div className="row">
          <progress aria-label="Progress of the run" value={progress?.share} />
          <span className="note">{progress && `About ${inWords(progress.secondsLeft)}`}</span>
          <Button label="Stop the run" icon={Square} showLabel="never" onClick={() => give(undefined)} />
        </div>
      )}
      <div role="status">
        {mark && <Verdict mark={mark} because={because} />}
        {mark && Boolean(outcome?.warnings?.length) && <p className="note">{warningsText(outcome?.warnings)}</p>}
      </div>
    </div>
  );
}
