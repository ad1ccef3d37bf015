import { ChartScatter, Columns2, GraduationCap, LayoutGrid, PanelRight, Presentation } from "lucide-react";
import { Button, singleClick } from "../controls/button";
import { closeLab, openLab, useIsLabOpen } from "../lab/comparison";
import { startPresenting } from "../present/presenting";
import { ShareMenu } from "../share/share-menu";
import { showDialog } from "../state/dialogs";
import { useScene } from "../state/scene";
import { showStudy, useHasStudy } from "../study/opening";
import { Contained } from "./contained";
import { MainMenu } from "./main-menu";

export const product = "FSI Playground";

export function Header({ showsSettings, onToggleSettings }: { showsSettings: boolean; onToggleSettings(): void }) {
  const title = useScene((state) => state.scene.title);
  const isLabOpen = useIsLabOpen();
  const hasStudy = useHasStudy();
  return (
    <header className="header row">
      <MainMenu />
      <span className="product">{product}</span>
      <Button label="Gallery" icon={LayoutGrid} showLabel="wide" onClick={() => showDialog("gallery")} />
      <h1>{title ?? "Untitled"}</h1>
      <Button label="Lessons" icon={GraduationCap} showLabel="wide" onClick={() => showDialog("lessons")} />
      <Button
        label="Method lab"
        icon={Columns2}
        showLabel="wide"
        aria-pressed={isLabOpen}
        onClick={isLabOpen ? closeLab : openLab}
      />
      <Button
        label="Study"
        icon={ChartScatter}
        showLabel="wide"
        aria-pressed={hasStudy}
        onClick={singleClick(() => showStudy(hasStudy ? undefined : "refine"))}
      />
      <Button label="Present" icon={Presentation} showLabel="wide" className="roomy" onClick={startPresenting} />
      <Contained>
        <ShareMenu />
      </Contained>
      <Button
        label="Settings"
        icon={PanelRight}
        showLabel="never"
        className="panel-toggle"
        aria-pressed={showsSettings}
        onClick={onToggleSettings}
      />
    </header>
  );
}
