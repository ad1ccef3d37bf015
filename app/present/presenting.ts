import { chooseTool, select } from "../state/editor";
import { modeChoice } from "../state/view";

/** Where full screen is refused, as on an iPhone, the mode still fills the window. */
export function fillScreen() {
  document.documentElement.requestFullscreen?.().catch(() => {});
}

export function startPresenting() {
  select(undefined);
  chooseTool("hand");
  modeChoice.set("present");
  fillScreen();
}

export function stopPresenting() {
  modeChoice.set("edit");
  if (document.fullscreenElement) void document.exitFullscreen();
}
