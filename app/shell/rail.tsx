import { Ellipsis, FileUp, Plane } from "lucide-react";
import { Fragment } from "react";
import { Button } from "../controls/button";
import { Checkbox } from "../controls/choices";
import { Popover } from "../controls/popover";
import { pickOutline } from "../editor/opening";
import { focusPicture } from "../editor/pointer-sheet";
import type { Tool } from "../editor/tool";
import { foldedTools, inspectingTools, railGroups } from "../editor/tools";
import { showDialog } from "../state/dialogs";
import { chooseTool, useEditor } from "../state/editor";
import { dismiss, showHint, useNotices } from "../state/notices";

function pick({ id, label, hint }: Tool) {
  chooseTool(id);
  focusPicture();
  // A small screen has no room for the hint over the picture, and a finger gets no tooltip.
  if (document.querySelector(".tool-hint")?.clientWidth) return;
  const text = `${label}. ${hint}`;
  showHint(text);
  addEventListener("pointerdown", () => useNotices.getState().hint?.text === text && dismiss("hint"), { once: true });
}

function ToolButton({ tool, isFolded }: { tool: Tool; isFolded?: boolean }) {
  const isChosen = useEditor((state) => state.tool === tool.id);
  return (
    <Button
      label={tool.label}
      icon={tool.icon}
      shortcut={tool.key.toUpperCase()}
      showLabel={isFolded ? "always" : "never"}
      className={isFolded ? "menu-item" : undefined}
      aria-pressed={isChosen}
      onClick={() => pick(tool)}
    />
  );
}

function MoreTools() {
  const chosen = useEditor((state) => foldedTools.find(({ id }) => id === state.tool));
  const snapping = useEditor((state) => state.snapping);
  return (
    <Popover label="More tools" icon={chosen?.icon ?? Ellipsis} showLabel="never" className={chosen && "holds-choice"}>
      {foldedTools.map((tool) => (
        <ToolButton key={tool.id} tool={tool} isFolded />
      ))}
      <hr />
      <Button className="menu-item" label="Import an outline" icon={FileUp} onClick={pickOutline} />
      <Button className="menu-item" label="NACA aerofoil" icon={Plane} onClick={() => showDialog("naca")} />
      <hr />
      <Checkbox label="Snap to the grid" checked={snapping} onChange={(on) => useEditor.setState({ snapping: on })} />
    </Popover>
  );
}

export function Rail() {
  return (
    <nav className="rail island" aria-label="Tools">
      {[...railGroups, inspectingTools].map((tools, group) => (
        <Fragment key={group}>
          {group > 0 && <hr />}
          {tools.map((tool) => (
            <ToolButton key={tool.id} tool={tool} />
          ))}
          {group === railGroups.length - 1 && <MoreTools />}
        </Fragment>
      ))}
    </nav>
  );
}
