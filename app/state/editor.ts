import { create } from "zustand";
import type { Scene } from "../../solver/doors/scene";
import type { Selection } from "./names";
import { useScene } from "./scene";

interface EditorState {
  /** The id of the tool in hand. */
  tool: string;
  selection?: Selection;
  snapping: boolean;
}

export const useEditor = create<EditorState>(() => ({ tool: "hand", snapping: false }));

export const select = (selection?: Selection) => useEditor.setState({ selection });

export const chooseTool = (tool: string) => useEditor.setState({ tool });

export const itemOf = (selection?: Selection) => (selection && "list" in selection ? selection : undefined);

export const selectedBody = ({ selection }: EditorState) => {
  const item = itemOf(selection);
  return item?.list === "bodies" ? item.index : undefined;
};

// Once a list grows or shrinks, as on an undo, an index may mean something else.
useScene.subscribe((state, previous) => {
  const item = itemOf(useEditor.getState().selection);
  const count = (scene: Scene) => item && scene[item.list].length;
  if (state.opened !== previous.opened || count(state.scene) !== count(previous.scene)) select(undefined);
});
