import type { LucideIcon } from "lucide-react";
import type { Point } from "../../solver/doors/scene";
import type { PaintContext, Painter } from "../picture/context";

/** Where a mouse, finger or pen is on a picture. */
export interface Pointer extends PaintContext {
  /** In the scene's units. */
  at: Point;
  /** In the picture's CSS pixels. */
  pixel: Point;
  /** How near, in the scene's units, counts as touching. It is wider for a finger. */
  reach: number;
  shift: boolean;
}

/** One press of the pointer, from down to up. The picture is drawn again after each call. */
export interface Gesture {
  move?(pointer: Pointer): void;
  /** The pointer was released. Escape or a second finger abandons the gesture instead. */
  finish?(pointer: Pointer): void;
  /** Called last, whether it was finished or abandoned. */
  cleanUp?(): void;
  preview?: Painter;
}

export interface Tool {
  id: string;
  label: string;
  icon: LucideIcon;
  /** One lower-case letter. */
  key: string;
  /** How to use it, in a sentence. */
  hint: string;
  /** A CSS cursor; by default a crosshair. */
  cursor?(pointer: Pointer): string;
  begin(pointer: Pointer): Gesture | void;
  /** The pointer moves with no button down; undefined when it leaves the picture. */
  hover?(pointer: Pointer | undefined): void;
  /** What Enter does on the picture: the tool's work without a pointer. */
  useByKeyboard?(): void;
}
