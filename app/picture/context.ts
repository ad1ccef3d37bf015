import { createContext, useContext, useEffect } from "react";
import type { Run, Shot } from "../run/run";
import type { Palette } from "../theme/theme";
import type { ScreenTransform } from "./transform";

export interface PaintContext {
  shot: Shot;
  transform: ScreenTransform;
  palette: Palette;
}

/** Paints over the three.js view, in CSS pixels. The canvas's state is restored afterwards. */
export type Painter = (pen: CanvasRenderingContext2D, context: PaintContext) => void;

/** From the bottom up. What is painted on the `editor` layer stays out of exported pictures. */
export const layers = ["flow", "figure", "marks", "legend", "editor"] as const;
export type PaintLayer = (typeof layers)[number];

export interface PictureHandle {
  run: Run;
  transform: ScreenTransform;
  addPainter(painter: Painter, layer: PaintLayer): () => void;
  /** Asks for the picture to be drawn again at the next display frame. New shots do that by themselves. */
  redraw(): void;
}

export const PictureContext = createContext<PictureHandle | null>(null);

export function usePicture(): PictureHandle {
  const picture = useContext(PictureContext);
  if (!picture) throw new Error("usePicture needs a Picture around it");
  return picture;
}

/** Paints whenever the picture is drawn, and draws it again whenever `painter` is another function. */
export function usePainter(painter: Painter, layer: PaintLayer) {
  const { addPainter } = usePicture();
  useEffect(() => addPainter(painter, layer), [addPainter, painter, layer]);
}
