import { Copy, Download } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { create } from "zustand";
import { presets } from "../../solver/doors/presets";
import { formatSceneFile, type Point, writeLink } from "../../solver/doors/scene";
import { Button } from "../controls/button";
import { Checkbox, Segmented, Select } from "../controls/choices";
import { Dialog } from "../controls/dialog";
import { PairField } from "../controls/number-field";
import { chartsOnScreen } from "../plots/sheet";
import { setPlaying, usePlayback } from "../run/playback";
import { closeDialog } from "../state/dialogs";
import { messageOf } from "../state/notices";
import { currentScene } from "../state/scene";
import { useView } from "../state/view";
import { download, fileStem } from "../storage/download";
import { pngWithText } from "../storage/png";
import { composeFigure, type FigureOptions } from "./figure";

const useOptions = create<FigureOptions>(() => ({
  size: [1920, 1080],
  ground: "white",
  hasPlots: true,
  hasParameters: true,
}));

const usualSizes = {
  "1920,1080": "Slide, 16:9",
  "1600,1200": "Slide, 4:3",
  "960,1080": "Half a slide",
  "1920,640": "Strip",
};

/** Every WebGL 2 device in use draws this many pixels along a side. */
const [fewestPixels, mostPixels, longestShape] = [200, 4096, 4];

function problemWith(size: Point): string | undefined {
  if (!size.every((pixels) => Number.isInteger(pixels) && pixels >= fewestPixels && pixels <= mostPixels)) {
    return `Each side must be a whole number of pixels from ${fewestPixels} to ${mostPixels}.`;
  }
  const isTooLong = Math.max(...size) > longestShape * Math.min(...size);
  return isTooLong ? `One side can be at most ${longestShape} times as long as the other.` : undefined;
}

/** The figure as it is now, with its scene and view inside. */
async function pngOf(canvas: HTMLCanvasElement): Promise<Blob> {
  const view = { ...useView.getState(), mode: undefined, lesson: undefined, step: undefined };
  const [scene, link] = [formatSceneFile(currentScene()), writeLink({ view }, presets)];
  const png = await new Promise<Blob | null>((resolve) => composeFigure(useOptions.getState(), canvas).toBlob(resolve));
  if (!png) throw new Error("The browser could not write a picture of this size.");
  const withView = pngWithText(new Uint8Array(await png.arrayBuffer()), "view", link);
  return new Blob([pngWithText(withView, "scene", scene)], { type: "image/png" });
}

async function copy(png: Promise<Blob>): Promise<string> {
  try {
    // Safari allows this only at once after the click, so it is handed a promise.
    await navigator.clipboard.write([new ClipboardItem({ "image/png": png })]);
    return "Figure copied";
  } catch {
    await png;
    return "This browser does not let the page copy a picture. Save it instead.";
  }
}

async function save(png: Promise<Blob>): Promise<string> {
  download(await png, `${fileStem(currentScene())}.png`);
  return "Figure saved";
}

export default function FigureDialog() {
  const options = useOptions();
  const { size, ground, hasPlots, hasParameters } = options;
  const preview = useRef<HTMLCanvasElement>(null);
  const [status, setStatus] = useState("");
  const problem = problemWith(size);

  // The figure is of the moment at which it was asked for.
  useEffect(() => {
    const { playing } = usePlayback.getState();
    setPlaying(false);
    return () => setPlaying(playing);
  }, []);

  useEffect(() => {
    async function show() {
      if (!problem) composeFigure(options, preview.current!);
    }
    show().then(
      () => setStatus(""),
      (error) => setStatus(messageOf(error)),
    );
  }, [options, problem]);

  const hand = (over: typeof save) => over(pngOf(preview.current!)).catch(messageOf).then(setStatus);
  return (
    <Dialog title="Figure for slides" wide onClose={closeDialog}>
      <div className="figure-maker">
        <canvas ref={preview} role="img" aria-label="Preview of the figure" />
        <div className="stack">
          <Select
            label="Shape"
            value={`${size}`}
            options={{ ...(!(`${size}` in usualSizes) && { [`${size}`]: "Your own" }), ...usualSizes }}
            onChange={(choice) => useOptions.setState({ size: choice.split(",").map(Number) as Point })}
          />
          <PairField
            label="Pixels"
            names={["across", "up"]}
            value={size}
            onChange={(pixels) => useOptions.setState({ size: pixels })}
          />
          <Segmented
            label="Ground"
            value={ground}
            options={{ white: "White", clear: "Clear", page: "As the page" }}
            onChange={(choice) => useOptions.setState({ ground: choice })}
          />
          {chartsOnScreen().length > 0 ? (
            <Checkbox
              label="With the plots"
              checked={hasPlots}
              onChange={(on) => useOptions.setState({ hasPlots: on })}
            />
          ) : (
            <p className="note">Plots that are open on the page can go into the figure.</p>
          )}
          <Checkbox
            label="With title and parameters"
            checked={hasParameters}
            onChange={(on) => useOptions.setState({ hasParameters: on })}
          />
          <div className="row">
            <Button label="Copy" icon={Copy} variant="primary" disabled={Boolean(problem)} onClick={() => hand(copy)} />
            <Button
              label="Save as PNG"
              icon={Download}
              variant="outlined"
              disabled={Boolean(problem)}
              onClick={() => hand(save)}
            />
          </div>
          <p role="status">{problem ?? status}</p>
        </div>
      </div>
    </Dialog>
  );
}
