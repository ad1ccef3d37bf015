import { ArrowLeft, Play, Save, Undo2 } from "lucide-react";
import { type KeyboardEvent, useEffect, useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { SceneError } from "../../../solver/doors/scene";
import { Button } from "../../controls/button";
import { Dialog } from "../../controls/dialog";
import { closeDialog } from "../../state/dialogs";
import { setUp } from "../course";
import { saveLessonFile } from "../files";
import type { BlockKind } from "../format/margin";
import { outlineOf } from "../format/outline";
import { readLesson } from "../format/read";
import { nameFor } from "../library";
import { caretLine, goToLine } from "./caret";
import { changeDraft, putDraftAway, useWriting } from "./drafts";
import "./editor.css";
import { Preview } from "./preview";
import { ShareLesson } from "./share-lesson";
import { StepList } from "./step-list";

function tryReading(text: string) {
  try {
    return { lesson: readLesson(text) };
  } catch (error) {
    if (error instanceof SceneError) return { mistake: error };
    throw error;
  }
}

function SaveStatus() {
  const { draft, isUnsaved } = useWriting();
  const saved = draft?.savedAt ? "Saved in this browser" : "";
  return (
    <p role="status" className={isUnsaved ? "note mistake" : "note"}>
      {isUnsaved ? "This browser’s storage is full or blocked, so there is no autosave. Save a file." : saved}
    </p>
  );
}

export default function Editor() {
  const text = useWriting(({ draft }) => draft?.text ?? "");
  const outline = useMemo(() => outlineOf(text), [text]);
  const { lesson, mistake } = useMemo(() => tryReading(text), [text]);
  const step = useWriting((state) => Math.min(state.step, outline.steps.length - 1));
  const area = useRef<HTMLTextAreaElement>(null);
  // The browser undoes typing, but knows nothing of what the buttons do.
  const [edits, setEdits] = useState<{ before: string; after: string; step: number }[]>([]);
  const lastEdit = edits.at(-1)?.after === text ? edits.at(-1) : undefined;

  function show(shown: number, block?: BlockKind) {
    const { steps } = outlineOf(area.current!.value);
    const index = Math.max(0, shown);
    useWriting.setState({ step: index });
    goToLine(area.current!, (block ? steps[index]?.blocks[block] : steps[index])?.start ?? 0);
  }

  function edit(after: string, shown: number, block?: BlockKind) {
    setEdits([...edits, { before: text, after, step }]);
    flushSync(() => changeDraft(after));
    show(shown, block);
  }

  function undo() {
    setEdits(edits.slice(0, -1));
    flushSync(() => changeDraft(lastEdit!.before));
    show(lastEdit!.step);
  }

  function followCaret() {
    const line = caretLine(area.current!);
    const { steps } = outlineOf(area.current!.value);
    useWriting.setState({
      step: Math.max(
        0,
        steps.findLastIndex(({ start }) => start <= line),
      ),
    });
  }

  function showMistake() {
    area.current!.focus();
    goToLine(area.current!, (mistake?.line ?? 1) - 1);
    followCaret();
  }

  function tryOut() {
    closeDialog();
    setUp(nameFor(text), step);
  }

  function saveOnShortcut(event: KeyboardEvent) {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    saveLessonFile(text);
  }

  // It opens where its author left it.
  useEffect(() => {
    const { step: left } = useWriting.getState();
    if (left > 0) show(left);
    else goToLine(area.current!, 0);
  }, []);

  return (
    <Dialog title="Write a lesson" wide onClose={closeDialog}>
      <div className="lesson-editor" onKeyDown={saveOnShortcut}>
        <div className="row editor-bar">
          <Button label="All lessons" icon={ArrowLeft} showLabel="wide" onClick={putDraftAway} />
          <SaveStatus />
          <Button label="Undo the last button" icon={Undo2} showLabel="never" disabled={!lastEdit} onClick={undo} />
          <Button label="Save as a file" icon={Save} showLabel="wide" onClick={() => saveLessonFile(text)} />
          <ShareLesson text={text} title={lesson?.title} />
          <Button label="Try it" icon={Play} variant="primary" disabled={!lesson} onClick={tryOut} />
        </div>
        <StepList text={text} steps={outline.steps} step={step} onPick={show} onEdit={edit} />
        <div className="source stack">
          <textarea
            ref={area}
            aria-label="The lesson’s text"
            aria-invalid={mistake !== undefined}
            autoCapitalize="off"
            spellCheck={false}
            value={text}
            onChange={({ target }) => changeDraft(target.value)}
            onSelect={followCaret}
          />
          <div role="alert">
            {mistake && (
              <button type="button" className="tile mistake" title="Go to this line" onClick={showMistake}>
                {mistake.message}
              </button>
            )}
          </div>
        </div>
        <Preview outline={outline} lesson={lesson} step={step} />
      </div>
    </Dialog>
  );
}
