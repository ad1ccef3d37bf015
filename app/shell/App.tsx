import { PanelRight } from "lucide-react";
import { useEffect, useLayoutEffect, useState } from "react";
import { Button } from "../controls/Button";
import { extensions } from "../extensions";
import { Settings } from "../panels/Settings";
import { usePlayback } from "../run/playback";
import { useScene } from "../state/scene";
import { modeChoice } from "../state/view";
import { MainMenu } from "./MainMenu";
import { Rail } from "./Rail";
import { Contained, Slot } from "./Slot";
import { Stage } from "./Stage";
import { Transport } from "./Transport";

const product = "FSI Playground";

export function App() {
  const mode = modeChoice.use();
  const isEditing = mode === "edit";
  const title = useScene((state) => state.scene.title);
  const isUpright = useScene(({ scene: { box } }) => box.size[0] <= 1.25 * box.size[1]);
  const isCompared = usePlayback((state) => state.companion !== undefined);
  const [showsSettings, setShowsSettings] = useState(true);
  useLayoutEffect(() => void (document.documentElement.dataset.mode = mode), [mode]);
  useEffect(() => void (document.title = title ? `${title} · ${product}` : product), [title]);

  return (
    <div className={isUpright && !isCompared ? "app upright" : "app"}>
      {isEditing && (
        <header className="header row">
          <MainMenu />
          <span className="product">{product}</span>
          <Slot of={extensions.HeaderStart} />
          <h1>{title ?? "Untitled"}</h1>
          <Slot of={extensions.HeaderEnd} />
          <Button
            label="Settings"
            icon={PanelRight}
            showLabel="never"
            className="panel-toggle"
            aria-pressed={showsSettings}
            onClick={() => setShowsSettings(!showsSettings)}
          />
        </header>
      )}
      {isEditing && <Rail />}
      <Stage />
      <aside className="panel island" aria-label="Side panel">
        <Slot of={extensions.Panel} />
        <Contained>{isEditing && showsSettings && <Settings />}</Contained>
      </aside>
      <footer className="bottom">
        <Slot of={extensions.Drawer} />
        {isEditing ? <Transport /> : <Slot of={extensions.ModeBar} />}
      </footer>
      <Slot of={extensions.Root} />
    </div>
  );
}
