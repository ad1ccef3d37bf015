import { type ReactNode, type RefObject, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import { useStore } from "zustand";
import { useShallow } from "zustand/react/shallow";
import { followLeader } from "../run/leader";
import type { Run } from "../run/run";
import { currentScene } from "../state/scene";
import { fieldChoice, useView } from "../state/view";
import { usePalette } from "../theme/theme";
import { PictureContext, usePainter, usePicture } from "./context";
import { followFlowMap } from "./derived-fields";
import { Easel, easels } from "./easel";
import { paintFixtures } from "./fixtures";
import { describeLegend, overlayScale, paintLegend } from "./legend";
import { paintSides } from "./sides";
import { ThreeView } from "./three-view";
import { parseCamera, ScreenTransform } from "./transform";

function useSize(element: RefObject<HTMLElement | null>) {
  const [size, setSize] = useState({ width: 0, height: 0, emphasis: 1 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const emphasis = parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
      setSize({ width: contentRect.width, height: contentRect.height, emphasis });
    });
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

function Figure() {
  const description = useRef<HTMLParagraphElement>(null);
  const { run } = usePicture();
  usePainter(paintSides, "figure");
  usePainter(paintFixtures, "figure");
  usePainter(paintLegend, "legend");
  const needsFlowMap = fieldChoice.use() === "ftle";
  useEffect(() => (needsFlowMap ? followFlowMap(run) : undefined), [run, needsFlowMap]);
  useEffect(() => {
    const describe = () => {
      const text = run.shot ? describeLegend(run.shot) : "";
      if (description.current!.textContent !== text) description.current!.textContent = text;
    };
    const stops = [run, run.status, useView, overlayScale].map((source) => source.subscribe(describe));
    return () => stops.forEach((stop) => stop());
  }, [run]);
  return <p ref={description} className="visually-hidden legend-text" />;
}

/** One run, drawn as a figure. Its children lie over it, and reach it through `usePicture` and `usePainter`. */
export function Picture({ run, children }: { run: Run; children?: ReactNode }) {
  const frame = useRef<HTMLDivElement>(null);
  const easel = useMemo(() => new Easel(run), [run]);
  const { width, height, emphasis } = useSize(frame);
  const box = useStore(
    run.status,
    useShallow(({ scene = currentScene() }) => scene.box.size),
  );
  const hasStopped = useStore(run.status, ({ stopped }) => stopped !== undefined);
  const camera = useView((view) => view.camera);

  const picture = useMemo(() => {
    const transform = new ScreenTransform(width, height, box, parseCamera(camera), emphasis);
    return { run, transform, addPainter: easel.addPainter, redraw: easel.redraw };
  }, [run, easel, width, height, box, camera, emphasis]);

  useLayoutEffect(() => easel.setTransform(picture.transform), [easel, picture]);

  useEffect(() => {
    easels.set(run, easel);
    const stops = [run, run.status, useView, usePalette].map((source) => source.subscribe(easel.redraw));
    // The colour bar is the leader's, whose first frame may come after this run's.
    stops.push(followLeader(({ isFirst }) => isFirst && easel.redraw()));
    void document.fonts.ready.then(easel.redraw);
    return () => {
      easels.delete(run);
      stops.forEach((stop) => stop());
    };
  }, [run, easel]);

  // Where the box's corners are, for whatever drives the page from outside, such as its tests.
  const corners = [...picture.transform.toScreen([0, 0]), ...picture.transform.toScreen(box)];
  return (
    <div ref={frame} className={hasStopped ? "picture has-stopped" : "picture"} data-corners={corners.join(" ")}>
      <ThreeView easel={easel} />
      <canvas ref={easel.setOverlay} className="overlay" />
      <PictureContext value={picture}>
        <Figure />
        {children}
      </PictureContext>
    </div>
  );
}
