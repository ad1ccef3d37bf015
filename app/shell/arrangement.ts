import { type Pictures, tile } from "../picture/tiling";
import { clamp } from "../picture/transform";

/**
 * Where the side panel and the plots stand:
 * - `wide`: the panel to the right of the pictures, and the plots under them;
 * - `columns`: the plots in a column between the two;
 * - `beside`: both in one column that scrolls;
 * - `below`: both under the pictures, where they scroll, and `split` likewise, but side by side;
 * - `page`: as `below`, with so little room that the pictures scroll away too.
 */
type Kind = "wide" | "columns" | "beside" | "below" | "split" | "page";

/** In pixels. */
export interface Room {
  width: number;
  height: number;
  rem: number;
  /** The bar over the pictures. */
  barHeight: number;
  /** A box of this height is large enough. */
  goodHeight: number;
}

export interface Contents {
  pictures: Pictures;
  hasPanel: boolean;
  hasLesson: boolean;
  hasPlots: boolean;
  /** A study's chart is what the user has come for, and wants a column, or beside a lesson a high row. */
  isStudying: boolean;
  /** The magnifier's card wants to stand beside the box. */
  isMagnified: boolean;
  /** The editor's controls stay in their places on any screen that has the room for that. */
  isEditing: boolean;
}

export interface Arrangement {
  kind: Kind;
  isStacked: boolean;
  pictureHeight: number;
  panelWidth: number;
  /** The height of the plots' row, or the width of their column. */
  plotsSize: number;
}

interface Option extends Pick<Arrangement, "kind" | "panelWidth" | "plotsSize"> {
  /** What is left for the pictures. */
  stage: [width: number, height: number];
  /** Up to 1: how well the text and the plots can be read. */
  comfort: number;
  /** Of its height the pictures take all, or what they can use, or only what makes them large enough. */
  takes: "all" | "usable" | "enough";
}

function optionsIn({ width, height, rem }: Room, contents: Contents): Option[] {
  const { pictures, hasPanel, hasLesson, hasPlots, isStudying, isMagnified, isEditing } = contents;
  const wanted = (hasLesson ? 24 : hasPanel ? 18 : 0) * rem;
  const gap = rem / 2;
  const less = (length: number, taken: number) => length - (taken && taken + gap);
  const usual = { panelWidth: 0, plotsSize: 0, comfort: 1, takes: "all" } as const;
  if (!wanted && !hasPlots) return [{ ...usual, kind: "wide", stage: [width, height] }];

  const [isUpright, isLow] = [width < height || width < 34 * rem, height < 25 * rem];
  const options: Option[] = [];
  const panel = Math.min(wanted, 0.4 * width);
  const isRoomy = !isUpright && !isLow && width > 44 * rem;
  if (isRoomy && isStudying && !hasLesson) {
    const plotsSize = Math.min(0.54 * (width - panel), 42 * rem);
    return [
      { ...usual, kind: "columns", panelWidth: panel, plotsSize, stage: [less(less(width, panel), plotsSize), height] },
    ];
  }
  if (isRoomy) {
    const usualRows = hasPlots ? [clamp(0.27 * height, 10.5 * rem, 16 * rem), 9 * rem] : [0];
    // Before an audience a study's chart gives way to the picture, for as long as it can still be read.
    const studyRows = isEditing || height < 35 * rem ? [0.48 * height] : [0.48 * height, 0.385 * height];
    const rows = isStudying ? studyRows : usualRows;
    rows.forEach((plotsSize, squeezed) => {
      const stage: Option["stage"] = [less(width, panel), less(height, plotsSize)];
      options.push({ ...usual, kind: "wide", panelWidth: panel, plotsSize, stage, comfort: squeezed ? 0.8 : 1 });
    });
    if (hasPlots && !isMagnified && width - panel > 46 * rem) {
      const plotsSize = Math.max(19 * rem, 0.36 * (width - panel));
      const stage: Option["stage"] = [less(less(width, panel), plotsSize), height];
      options.push({ ...usual, kind: "columns", panelWidth: panel, plotsSize, stage, comfort: 0.97 });
    }
    if (isEditing || isStudying) return options;
  } else if (!isUpright) {
    for (const [column, comfort] of [
      [22, 1],
      [18, 0.93],
      [14.5, 0.86],
    ]) {
      const own = Math.min(column * rem, Math.max(wanted, 18 * rem));
      options.push({ ...usual, kind: "beside", panelWidth: own, stage: [less(width, own), height], comfort });
    }
  }
  if (isLow)
    return [...options, { ...usual, kind: "page", stage: [width, height - 3 * rem], comfort: 0.6, takes: "enough" }];
  const kind = wanted && hasPlots && width > 44 * rem ? "split" : "below";
  const under = (rest: number, takes: Option["takes"]): Option[] => [
    ...options,
    { ...usual, kind, stage: [width, less(height, rest)], comfort: 0.8, takes },
  ];
  if (!isUpright) return under(9.5 * rem, "enough");
  // On a tablet the settings stand in two short columns.
  if (width > 44 * rem && !hasPlots && !hasLesson) return under(20 * rem, "all");
  // The lab's settings can do with less than a lesson's text.
  const isInLab = pictures.count > 1 && !hasLesson;
  return under((isStudying && !hasLesson ? 0.56 : isInLab ? 0.28 : 0.42) * height, "usable");
}

/** The picture comes first: of the arrangements in which it is large enough, the best to read; else the largest. */
export function arrange(room: Room, contents: Contents): Arrangement {
  const [boxWidth, boxHeight] = contents.pictures.box;
  // A box longer than 2:1 is large enough before it is high enough.
  const goodScale = room.goodHeight / Math.max(boxHeight, boxWidth / 2);
  const rated = optionsIn(room, contents).map(({ stage: [width, height], comfort, takes, ...option }) => {
    const tiling = tile(width, height - room.barHeight, contents.pictures, takes === "enough" ? goodScale : undefined);
    const size = tiling.scale / goodScale;
    // A picture on its own has a use for spare room: it can be zoomed into.
    const fills = takes === "all" && contents.pictures.captionHeight(width) === 0;
    const pictureHeight = fills ? height - room.barHeight : tiling.height;
    return {
      ...option,
      isStacked: tiling.isStacked,
      pictureHeight,
      merit: size >= 1 ? 1 + comfort * Math.sqrt(size) : comfort * size ** 2,
    };
  });
  return rated.reduce((best, option) => (option.merit > best.merit ? option : best));
}
