import type { viewNames } from "../state/view-lists";
import { Checkbox } from "./choices";

/** A checkbox for each name that a list in the view can hold. */
export function NameChoice<Name extends string>(props: {
  list: Pick<ReturnType<typeof viewNames<Name>>, "names" | "use" | "toggle">;
  labelOf(name: Name): string;
}) {
  const { list, labelOf } = props;
  const chosen = list.use();
  return list.names.map((name) => (
    <Checkbox
      key={name}
      label={labelOf(name)}
      checked={chosen.includes(name)}
      onChange={(on) => list.toggle(name, on)}
    />
  ));
}
