import type { Point } from "../../solver/doors/scene";
import { distance, mix } from "../../solver/doors/shapes";
import type { Painter, PictureHandle } from "../picture/context";
import { setCamera, type ScreenTransform } from "../picture/transform";
import { useEditor } from "../state/editor";
import { modeChoice } from "../state/view";
import { usePalette } from "../theme/theme";
import type { Gesture, Pointer } from "./tool";
import { toolWithId } from "./tools";
import { pan } from "./tools/select";

const currentTool = () => toolWithId(useEditor.getState().tool);

function pixelOf(event: MouseEvent): Point {
  const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/** Turns one picture's mouse, touch and pen events into the tools' gestures, and into pan and zoom. */
export class Gestures {
  private gesture?: Gesture;
  private readonly pressed = new Map<number, Point>();
  private pinch?: { transform: ScreenTransform; from: Point[] };

  constructor(private picture: PictureHandle) {}

  /** Listens on this element until the signal aborts. */
  listen(element: HTMLElement, picture: PictureHandle, signal: AbortSignal) {
    this.picture = picture;
    const options = { signal, passive: false };
    element.addEventListener("pointerdown", (event) => this.press(event, element), options);
    element.addEventListener("pointermove", (event) => this.move(event, element), options);
    element.addEventListener("pointerup", (event) => this.release(event), options);
    element.addEventListener("pointercancel", (event) => this.release(event), options);
    element.addEventListener("pointerleave", () => currentTool().hover?.(undefined), options);
    element.addEventListener("wheel", (event) => this.zoom(event), options);
  }

  readonly preview: Painter = (pen, context) => this.gesture?.preview?.(pen, context);

  /** Returns whether a gesture was under way. */
  readonly abandon = () => {
    const { gesture } = this;
    this.gesture = undefined;
    gesture?.cleanUp?.();
    if (gesture) this.picture.redraw();
    return gesture !== undefined;
  };

  private pointerOf(event: PointerEvent): Pointer | undefined {
    const { run, transform } = this.picture;
    if (!run.shot) return undefined;
    const pixel = pixelOf(event);
    const reach = (event.pointerType === "touch" ? 16 : 8) / transform.scale;
    const context = { shot: run.shot, transform, palette: usePalette.getState() };
    return { ...context, at: transform.toWorld(pixel), pixel, reach, shift: event.shiftKey };
  }

  private press(event: PointerEvent, element: HTMLElement) {
    const pointer = this.pointerOf(event);
    if (!pointer || event.button > 1) return;
    // What is half typed in a field goes in first, while the selection is still the one that it was meant for.
    if (document.activeElement instanceof HTMLElement && document.activeElement !== element)
      document.activeElement.blur();
    element.setPointerCapture(event.pointerId);
    this.abandon();
    if (event.isPrimary) this.pressed.clear();
    this.pressed.set(event.pointerId, pointer.pixel);
    if (this.pressed.size > 1) this.pinch = { transform: pointer.transform, from: [...this.pressed.values()] };
    else this.gesture = (event.button === 1 ? pan(pointer) : currentTool().begin(pointer)) ?? undefined;
    this.picture.redraw();
  }

  private move(event: PointerEvent, element: HTMLElement) {
    const pointer = this.pointerOf(event);
    if (!pointer) return;
    if (!this.pressed.has(event.pointerId)) {
      const tool = currentTool();
      element.style.cursor = tool.cursor?.(pointer) ?? "crosshair";
      tool.hover?.(pointer);
      return;
    }
    this.pressed.set(event.pointerId, pointer.pixel);
    if (this.pinch) {
      const [[a, b], [c, d]] = [this.pinch.from, [...this.pressed.values()]];
      setCamera(this.pinch.transform.moved(mix(a, b, 0.5), mix(c, d, 0.5), distance(c, d) / (distance(a, b) || 1)));
    }
    this.gesture?.move?.(pointer);
    this.picture.redraw();
  }

  private release(event: PointerEvent) {
    if (!this.pressed.delete(event.pointerId)) return;
    this.pinch = undefined;
    const pointer = this.pointerOf(event);
    if (pointer && event.type === "pointerup") this.gesture?.finish?.(pointer);
    this.abandon();
  }

  private zoom(event: WheelEvent) {
    // In an embed, the plain wheel scrolls the page around it.
    if (modeChoice.get() === "embed" && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    const pixel = pixelOf(event);
    setCamera(this.picture.transform.moved(pixel, pixel, Math.exp(-pixels * (event.ctrlKey ? 0.008 : 0.002))));
  }
}
