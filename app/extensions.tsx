import type { ComponentType } from "react";
import type { Tool } from "./editor/tool";
import { inspectionTools } from "./inspect/tools";
import * as slots from "./teaching/slots";

/** Where the teaching features join the shell. Each component renders inside its own Suspense, so it may be lazy. */
interface Extensions {
  /** At the start of the top bar, before the scene's title. */
  HeaderStart?: ComponentType;
  /** At the end of the top bar, before the menu. */
  HeaderEnd?: ComponentType;
  /** At the top of the "Show" popover. */
  ShowOptions?: ComponentType;
  /** In the main menu, after the file items. */
  MenuItems?: ComponentType;
  /** Inside each picture. */
  PictureOverlay?: ComponentType;
  /** At the top of the side panel. An element of the class `takes-panel` hides the selection's settings below it. */
  Panel?: ComponentType;
  /** Between the picture and the transport bar. */
  Drawer?: ComponentType;
  /** In the middle of the transport bar. */
  Timeline?: ComponentType;
  /** Takes the place of the transport bar in the presenter and embed modes, where the editor is hidden. */
  ModeBar?: ComponentType;
  /** Always mounted: dialogs, and effects that follow the view. */
  Root?: ComponentType;
  /** At the end of the rail. */
  tools: Tool[];
}

export const extensions: Extensions = { ...slots, tools: inspectionTools };
