import { Dialog } from "../controls/dialog";
import { allTools } from "../editor/tools";
import "./dialogs.css";

const keys = [
  ["Space", "Play or pause"],
  [".", "Single step"],
  ["Home", "Reset"],
  ["Enter", "Use the tool, or select the next body"],
  ["← ↑ → ↓", "Move the selection, or pan"],
  ["+ −", "Resize the selection, or zoom"],
  ["[ ]", "Turn the selection"],
  ["0", "Fit the box"],
  ["G", "Snap to the grid"],
  ["Esc", "Cancel, or select nothing"],
  ["Del", "Delete"],
  ["Ctrl+D", "Duplicate"],
  ["Ctrl+Z", "Undo"],
  ["Ctrl+Y", "Redo"],
  ["Ctrl+S", "Save as a file"],
  ["Ctrl+O", "Open a file"],
  ["Ctrl+V", "Open a copied scene or link"],
];

export default function KeysDialog({ onClose }: { onClose(): void }) {
  const toolKeys = allTools.map(({ key, label }) => [key.toUpperCase(), label]);
  return (
    <Dialog title="Keys" onClose={onClose}>
      <div className="keys">
        {[keys, toolKeys].map((column) => (
          <dl key={column[0][0]}>
            {column.map(([key, meaning]) => (
              <div key={key}>
                <dt>
                  <kbd>{key}</kbd>
                </dt>
                <dd>{meaning}</dd>
              </div>
            ))}
          </dl>
        ))}
      </div>
    </Dialog>
  );
}
