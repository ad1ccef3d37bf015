import { Fragment, type ReactNode } from "react";
import { useStore } from "zustand";
import { lineProbe, pointProbes } from "../inspect/settings";
import { mainRun, usePlayback } from "../run/playback";
import { selectedBody, useEditor } from "../state/editor";
import { type PlotName, shownPlots } from "../state/plots";
import { useScene } from "../state/scene";
import { fieldChoice } from "../state/view";
import { BlockSystem } from "./block-system";
import * as histories from "./histories";
import { InfSupCard } from "./inf-sup-card";
import { Card, PlotCard } from "./plot-card";
import { plotLabels } from "./plot-picker";
import "./plots.css";
import { reference } from "./reference";
import * as samples from "./samples";
import { surface } from "./surface";
import type { PlotMaker } from "./types";

const makers: Record<Exclude<PlotName, "system" | "inf-sup">, PlotMaker> = {
  reference,
  surface,
  ...histories,
  ...samples,
};

/** Other cards than those of the live plots come as `children`. */
export default function PlotDrawer({ children }: { children?: ReactNode }) {
  const scene = useScene((state) => state.scene);
  const opened = useScene((state) => state.opened);
  const selected = useEditor(selectedBody);
  const companion = usePlayback((state) => state.companion);
  const isAltered = useStore(mainRun.status, ({ alteredAt }) => alteredAt !== undefined);
  const probing = { points: pointProbes.use(), line: lineProbe.use(), field: fieldChoice.use() };

  function cardOf(name: PlotName) {
    if (name === "inf-sup") return <InfSupCard key={name} />;
    const plot = name === "system" ? undefined : makers[name]({ scene, selected, isAltered, ...probing });
    if (typeof plot === "object") return <PlotCard key={name} name={name} plot={plot} />;
    return (
      <Card key={name} name={name} title={plotLabels[name]}>
        {plot ? (
          <p className="note missing">{plot}</p>
        ) : (
          <div className="systems">
            <BlockSystem run={mainRun} />
            {companion && <BlockSystem run={companion.run} />}
          </div>
        )}
      </Card>
    );
  }

  return (
    <div className="plots" role="group" aria-label="Live plots">
      {children}
      <Fragment key={opened}>{shownPlots.use().map(cardOf)}</Fragment>
    </div>
  );
}
