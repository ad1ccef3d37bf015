import { expect, test } from "vitest";
import { meshBody } from "../mesh";
import { cellSizeOf } from "../mesh/placement";
import { readScene } from "../scene/read";
import { presetNames, presets } from ".";

test.each(presetNames)("%s is a valid scene whose bodies can be meshed", (name) => {
  const { bodies, box } = readScene(presets[name].scene);
  for (const body of bodies) expect(meshBody(body, cellSizeOf(box)).quads.length).toBeGreaterThan(0);
});
