import { presetGroups, type PresetName, presetNames, presets } from "../../solver/doors/presets";
import { Dialog } from "../controls/dialog";
import { closeDialog } from "../state/dialogs";
import { openPreset, useScene } from "../state/scene";
import { usePalette } from "../theme/theme";
import "./gallery.css";
import { thumbnailPath, thumbnailSize } from "./thumbnails";

/** In a page that is one file, the build sets this to the thumbnails by their paths. */
declare const INLINED_FILES: Record<string, string>;

const addressOf = (path: string) => (import.meta.env.MODE === "standalone" ? INLINED_FILES[path] : path);

function Tile({ name }: { name: PresetName }) {
  const theme = usePalette((palette) => palette.theme);
  const isOpen = useScene((state) => state.preset === name);
  const { title, description } = presets[name].scene;
  function open() {
    closeDialog();
    openPreset(name);
  }
  return (
    <button type="button" className="tile" aria-current={isOpen} onClick={open}>
      <img src={addressOf(thumbnailPath(name, theme))} alt="" loading="lazy" {...thumbnailSize} />
      <b>{title}</b>
      <span>{description}</span>
    </button>
  );
}

export default function Gallery() {
  return (
    <Dialog title="Gallery" wide onClose={closeDialog}>
      {presetGroups.map((group) => (
        <section key={group} className="gallery-group">
          <h3>{group}</h3>
          <div>{presetNames.map((name) => presets[name].group === group && <Tile key={name} name={name} />)}</div>
        </section>
      ))}
    </Dialog>
  );
}
