import type { RootState } from "@react-three/fiber";
import { Vector2 } from "three";
import type { Point } from "../../solver/doors/scene";
import type { Run } from "../run/run";
import { type Palette, usePalette } from "../theme/theme";
import { layers, type PaintContext, type Painter, type PaintLayer } from "./context";
import { clipToBox } from "./pen";
import { ScreenTransform } from "./transform";

/** One picture's two canvases, the three.js view and the 2D one over it, drawn in the same display frame. */
export class Easel {
  private view?: RootState;
  private overlay: HTMLCanvasElement | null = null;
  transform?: ScreenTransform;
  /** Counts whatever has changed the picture, be it a frame or the view. */
  changes = 0;
  /** Brings the three.js scene up to date, for a canvas with `density` pixels in a CSS pixel. */
  private arrangeScene?: (context: PaintContext, density: number) => void;
  private readonly painters = new Map<Painter, PaintLayer>();

  constructor(readonly run: Run) {}

  readonly redraw = () => {
    this.changes++;
    this.view?.invalidate();
  };

  attach(view: RootState) {
    this.view = view;
    if (this.transform) this.setTransform(this.transform);
  }

  setScene(arrange: Easel["arrangeScene"]) {
    this.arrangeScene = arrange;
    this.redraw();
  }

  readonly setOverlay = (canvas: HTMLCanvasElement | null) => {
    this.overlay = canvas;
  };

  setTransform(transform: ScreenTransform) {
    const size = this.view?.get().size;
    this.transform = transform;
    if (size?.width !== transform.width || size.height !== transform.height) {
      this.view?.setSize(transform.width, transform.height);
      // Resizing clears the canvas, which must not be seen.
      this.view?.advance(performance.now(), false);
    }
    this.redraw();
  }

  readonly addPainter = (painter: Painter, layer: PaintLayer) => {
    this.painters.set(painter, layer);
    this.redraw();
    return () => {
      this.painters.delete(painter);
      this.redraw();
    };
  };

  /** Gets both canvases ready for a display frame. */
  compose() {
    const { overlay, transform, view } = this;
    const { shot } = this.run;
    if (!overlay || !transform || !shot || !view) return;
    const context = { shot, transform, palette: usePalette.getState() };
    this.arrangeScene?.(context, view.gl.getPixelRatio());
    const ratio = Math.min(2, devicePixelRatio);
    const [width, height] = [Math.floor(transform.width * ratio), Math.floor(transform.height * ratio)];
    if (overlay.width !== width || overlay.height !== height) Object.assign(overlay, { width, height });
    const pen = overlay.getContext("2d")!;
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.clearRect(0, 0, transform.width, transform.height);
    this.paint(pen, context, layers);
  }

  get isReady(): boolean {
    return Boolean(this.view && this.transform && this.run.shot && this.arrangeScene);
  }

  /**
   * Once it is ready, draws the picture anew at the pen's origin, with its legend and without the editor's handles.
   * Around the box it leaves the ground as it is. `density` is the pen's pixels in a unit of `width` and `height`.
   */
  capture(pen: CanvasRenderingContext2D, [width, height]: Point, density: number, palette: Palette) {
    const transform = new ScreenTransform(width, height, this.transform!.box, this.transform!.camera);
    const context = { shot: this.run.shot!, transform, palette };
    const { gl, scene, camera, advance } = this.view!;
    const [ratio, canvas, usual] = [gl.getPixelRatio(), gl.domElement, gl.getSize(new Vector2())];
    const [across, down] = [width, height].map((length) => Math.round(length * density));
    // It is drawn in a corner of the view's own canvas, which grows for a moment if it must.
    const grows = across > canvas.width || down > canvas.height;
    if (grows) gl.setSize(Math.ceil(across / ratio) + 1, Math.ceil(down / ratio) + 1, false);
    gl.setViewport(0, 0, across / ratio, down / ratio);
    this.arrangeScene!(context, density);
    gl.render(scene, camera);

    pen.save();
    pen.beginPath();
    pen.rect(0, 0, width, height);
    pen.clip();
    pen.save();
    clipToBox(pen, transform);
    // WebGL's pixels can be read only in the task that drew them.
    pen.drawImage(canvas, 0, canvas.height - down, across, down, 0, 0, width, height);
    pen.restore();
    this.paint(pen, context, layers.slice(0, -1));
    pen.restore();

    if (grows) gl.setSize(usual.x, usual.y, false);
    else gl.setViewport(0, 0, usual.x, usual.y);
    advance(performance.now(), false);
  }

  private paint(pen: CanvasRenderingContext2D, context: PaintContext, shown: readonly PaintLayer[]) {
    pen.textRendering = "geometricPrecision";
    for (const layer of shown) {
      for (const [painter, home] of this.painters) {
        if (home !== layer) continue;
        pen.save();
        painter(pen, context);
        pen.restore();
      }
    }
  }
}

/** The easel of each run that is on screen. */
export const easels = new Map<Run, Easel>();
