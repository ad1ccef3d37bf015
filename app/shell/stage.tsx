import { Maximize, Redo2, Undo2 } from "lucide-react";
import { useEffect } from "react";
import { useStore } from "zustand";
import { Button } from "../controls/button";
import { PointerSheet } from "../editor/pointer-sheet";
import { toolWithId } from "../editor/tools";
import { recordReadings } from "../inspect/readings";
import { Caption } from "../lab/caption";
import { Picture } from "../picture/picture";
import { resetCamera } from "../picture/transform";
import { mainRun, usePlayback } from "../run/playback";
import type { Run } from "../run/run";
import { useEditor } from "../state/editor";
import { redo, undo, useScene } from "../state/scene";
import { modeChoice, useView } from "../state/view";
import { lazyPart } from "../storage/parts";
import { Contained } from "./contained";
import { FieldPicker, ShowMenu } from "./field-picker";
import { Notices } from "./notices";

const BoxControls = lazyPart(() => import("../editor/box-controls"));
const Overlays = lazyPart(() => import("../inspect/overlays"));

function SettingUp({ run }: { run: Run }) {
  const progress = useStore(run.status, (status) => status.progress);
  if (progress === undefined) return null;
  return (
    <label className="picture-message setting-up island stack">
      Setting up
      <progress value={progress || undefined} />
    </label>
  );
}

function RunPicture({ run, side }: { run: Run; side: number }) {
  const isEditing = modeChoice.use() === "edit";
  const editsBox = useEditor((state) => state.tool === "box") && isEditing && run === mainRun;
  const isInspected = useView(({ show, outlines, probes, line, lens }) =>
    Boolean(show || outlines || probes || line || lens),
  );
  useEffect(() => recordReadings(run), [run]);
  return (
    <Contained>
      <Caption side={side} />
      <Picture run={run}>
        <PointerSheet />
        <Contained>{isInspected && <Overlays />}</Contained>
        <Contained>{editsBox && <BoxControls />}</Contained>
        <SettingUp run={run} />
      </Picture>
    </Contained>
  );
}

function StageBar() {
  const canUndo = useStore(useScene.temporal, (history) => history.pastStates.length > 0);
  const canRedo = useStore(useScene.temporal, (history) => history.futureStates.length > 0);
  const tool = toolWithId(useEditor((state) => state.tool));
  return (
    <div className="stage-bar row">
      <FieldPicker />
      <ShowMenu />
      <p className="note tool-hint">
        <b>{tool.label}.</b> {tool.hint}
      </p>
      <Button label="Undo" icon={Undo2} showLabel="never" shortcut="Ctrl+Z" disabled={!canUndo} onClick={undo} />
      <Button label="Redo" icon={Redo2} showLabel="never" shortcut="Ctrl+Y" disabled={!canRedo} onClick={redo} />
    </div>
  );
}

export function Stage() {
  const companion = usePlayback((state) => state.companion?.run);
  const isMoved = useView((view) => view.camera !== undefined);
  const isEditing = modeChoice.use() === "edit";
  return (
    <main className="stage">
      {isEditing && <StageBar />}
      <div className="pictures">
        <RunPicture run={mainRun} side={0} />
        {companion && <RunPicture run={companion} side={1} />}
        {isMoved && (
          <Button label="Fit the box" icon={Maximize} className="island fit" shortcut="0" onClick={resetCamera} />
        )}
        <Notices />
      </div>
    </main>
  );
}
