import { extensions } from "../../extensions";
import type { Tool } from "../tool";
import { boxTool } from "./box";
import { blob, disc, leaflet, membrane, obstacle, rectangle, ring } from "./drawing";
import { pin, source, surface, tether } from "./fixtures";
import { hand } from "./hand";
import { selectTool } from "./select";

export const railGroups: Tool[][] = [
  [hand, selectTool, boxTool],
  [disc, leaflet, rectangle, ring, blob, obstacle, pin, tether],
];

/** These wait behind one button of the rail. */
export const foldedTools: Tool[] = [membrane, source, surface];

export const allTools = () => [...railGroups.flat(), ...foldedTools, ...extensions.tools];

export const toolWithId = (id: string) => allTools().find((tool) => tool.id === id) ?? hand;
