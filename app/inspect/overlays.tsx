import { useCallback, useEffect, useMemo } from "react";
import type { Scene } from "../../solver/doors/scene";
import { Carrier } from "../picture/carrier";
import { type PaintLayer, type Painter, usePainter, usePicture } from "../picture/context";
import { outlinesChoice } from "../state/view";
import { dye, type Marker, tracers } from "./carried";
import { lensPainter } from "./lens";
import { paintOutlineColours } from "./outline-colours";
import { paintProbes } from "./probes";
import { lensSpot, lineProbe, pointProbes, shownOverlays } from "./settings";
import { paintMultiplier, paintStreamlines, paintTraction, paintVelocityArrows } from "./vectors";

function Painted({ painter, layer }: { painter: Painter; layer: PaintLayer }) {
  usePainter(painter, layer);
  return null;
}

function Carried({ load }: { load(scene: Scene): Marker }) {
  const { run } = usePicture();
  const carrier = useMemo(() => new Carrier(load), [load]);
  useEffect(() => carrier.follow(run), [carrier, run]);
  const painter = useCallback<Painter>((pen, context) => carrier.cargo?.paint(pen, context), [carrier]);
  return <Painted painter={painter} layer="flow" />;
}

function Probes() {
  const [points, ends] = [pointProbes.use(), lineProbe.use()];
  const painter = useCallback<Painter>((pen, context) => paintProbes(pen, context, points, ends), [points, ends]);
  return <Painted painter={painter} layer="marks" />;
}

export default function Overlays() {
  const shown = shownOverlays.use();
  const coloursOutlines = outlinesChoice.use() !== "plain";
  const [spot] = lensSpot.use();
  const lens = useMemo(() => spot && lensPainter(spot), [spot]);
  return (
    <>
      {shown.includes("dye") && <Carried load={dye} />}
      {shown.includes("tracers") && <Carried load={tracers} />}
      {shown.includes("streamlines") && <Painted painter={paintStreamlines} layer="flow" />}
      {coloursOutlines && <Painted painter={paintOutlineColours} layer="figure" />}
      {shown.includes("arrows") && <Painted painter={paintVelocityArrows} layer="figure" />}
      {shown.includes("multiplier") && <Painted painter={paintMultiplier} layer="figure" />}
      {shown.includes("multiplier") && <Painted painter={paintTraction} layer="figure" />}
      <Probes />
      {lens && <Painted painter={lens} layer="legend" />}
    </>
  );
}
