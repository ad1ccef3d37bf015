import { expect, test } from "vitest";
import { gaussAbscissae } from "./coupling";

test("the magnifier's Gauss points are the tabulated ones", () => {
  const tables = [[0], [-0.57735, 0.57735], [-0.7746, 0, 0.7746], [-0.86114, -0.33998, 0.33998, 0.86114]];
  for (const roots of tables) {
    expect(gaussAbscissae(roots.length)).toEqual(roots.map((root) => expect.closeTo((root + 1) / 2, 4)));
  }
});
