import { Columns2, Gauge, GraduationCap, LayoutGrid, Presentation } from "lucide-react";
import { createElement, lazy, useEffect } from "react";
import { Button } from "../controls/Button";
import { ExportItems, StopRecording } from "../export/ExportItems";
import { shownPlots } from "../inspect/settings";
import { Caption } from "../lab/Caption";
import { closeLab, followComparison, openLab, useIsLabOpen } from "../lab/comparison";
import { PlotPicker } from "../plots/PlotPicker";
import { Timeline as Scrubber } from "../plots/Timeline";
import { startPresenting } from "../present/presenting";
import { ShareMenu } from "../share/ShareMenu";
import { Contained } from "../shell/Slot";
import { modeChoice, setViewParameter, useView } from "../state/view";
import { showDialog, useDialog } from "./dialogs";
import "./teaching.css";

// What the shell's slots hold. Only the buttons come with the first load; what they open is fetched when it is asked for.

const Overlays = lazy(() => import("../inspect/Overlays"));
const Plots = lazy(() => import("../plots/Drawer"));
const LessonPanel = lazy(() => import("../lessons/LessonPanel"));
const LabPanel = lazy(() => import("../lab/LabPanel"));
const dialogs = {
  gallery: lazy(() => import("../gallery/Gallery")),
  lessons: lazy(() => import("../lessons/LessonList")),
  qr: lazy(() => import("../share/QrDialog")),
  embed: lazy(() => import("../share/EmbedDialog")),
  benchmark: lazy(() => import("../benchmark/BenchmarkDialog")),
};

export const ModeBar = lazy(() => import("../present/ModeBar"));
export { ShowOptions } from "../inspect/ShowOptions";

export function HeaderStart() {
  return <Button label="Gallery" icon={LayoutGrid} showLabel="wide" onClick={() => showDialog("gallery")} />;
}

export function HeaderEnd() {
  const isLabOpen = useIsLabOpen();
  return (
    <>
      <Button label="Lessons" icon={GraduationCap} showLabel="wide" onClick={() => showDialog("lessons")} />
      <Button
        label="Method lab"
        icon={Columns2}
        showLabel="wide"
        aria-pressed={isLabOpen}
        onClick={isLabOpen ? closeLab : openLab}
      />
      <Button label="Present" icon={Presentation} showLabel="wide" className="roomy" onClick={startPresenting} />
      <ShareMenu />
    </>
  );
}

export function MenuItems() {
  return (
    <>
      <hr />
      <ExportItems />
      <hr />
      <Button className="menu-item" label="Presenter mode" icon={Presentation} onClick={startPresenting} />
      <Button
        className="menu-item"
        label="Benchmark this device"
        icon={Gauge}
        onClick={() => showDialog("benchmark")}
      />
    </>
  );
}

export function PictureOverlay() {
  const isInspected = useView(({ show, probes, line, lens }) => Boolean(show || probes || line || lens));
  return (
    <>
      <Caption />
      <Contained>{isInspected && <Overlays />}</Contained>
    </>
  );
}

export function Panel() {
  const hasLesson = useView((view) => Boolean(view.lesson));
  const isEditing = modeChoice.use() === "edit";
  const showsLab = useIsLabOpen() && isEditing;
  return (
    <>
      {hasLesson && <LessonPanel makesRoom={showsLab} />}
      <Contained>{showsLab && <LabPanel />}</Contained>
    </>
  );
}

export const Drawer = () => shownPlots.use().length > 0 && <Plots />;

export function Timeline() {
  return (
    <>
      <Scrubber />
      <PlotPicker />
    </>
  );
}

/** Milliseconds until the site is stored for use offline, which would otherwise slow the first picture down. */
const offlineDelay = 3000;

function storeSiteSoon() {
  if (modeChoice.get() === "embed") return;
  // Without a network or storage the page works as before, so a failure here needs no message.
  const store = () => import("../share/offline").then(({ workOffline }) => workOffline()).catch(() => {});
  const timer = setTimeout(store, offlineDelay);
  return () => clearTimeout(timer);
}

export function Root() {
  const shown = useDialog((state) => state.shown);
  const asksForBenchmark = useView((view) => view.benchmark !== undefined);
  useEffect(() => followComparison(), []);
  useEffect(() => storeSiteSoon(), []);
  useEffect(() => {
    if (asksForBenchmark) showDialog("benchmark");
    setViewParameter("benchmark", undefined);
  }, [asksForBenchmark]);
  return (
    <>
      <Contained key={shown}>{shown && createElement(dialogs[shown])}</Contained>
      <StopRecording />
    </>
  );
}
