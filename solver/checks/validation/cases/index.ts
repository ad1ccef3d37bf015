import type { Case } from "../case";
import { curlingLeaflet, swimmers } from "./active";
import { discUnderPressure, inflatedAnnulus, squeezedDisc } from "./compressible";
import { shakenDisc, turningDisc } from "./driven";
import { exponentialBar } from "./exponential-bar";
import { cavityDisc, drivenCavity, fixedCylinder, settlingDisc, wangLeaflet } from "./flows";
import { blockUnderPressure, fallingDisc, releasedBubble } from "./forces";
import { manufactured } from "./manufactured";
import { membrane, stiffBand, wobblingDrop } from "./membranes";
import { openSides } from "./open-sides";
import { closedString, kernelTransfers, oneSweep, pressureSpaces } from "./other-papers";
import { seam, taylorGreen, womersley } from "./periodic";
import { porousWall, resistiveValve } from "./porous";
import { publishedAnnulus, publishedBar } from "./published";
import { discOnSlope, grainOnBed } from "./rolling";
import { sealedPlate, sheetInBlood, slantedPorousWall, vibratingRing } from "./sealing";
import { skinInCreepingFlow, skinOnCylinder, skinOnFlag, skinOnSoftDisc } from "./skin";
import { compressedSlab } from "./slab";
import { fibreRing, oscillatingDisc, saggingLeaflet, stretchedAnnulus } from "./solids";
import { torsionalDisc } from "./torsion";
import { compressibleFlag, lightFlag } from "./turek-hron";
import { viscousDisc } from "./viscous-disc";
import { windkessel } from "./windkessel";

/** The docs and `npm run validate` go by these numbers, so one that is dropped is not used again. */
const byNumber: Record<number, Case> = {
  1: manufactured,
  2: drivenCavity,
  3: fibreRing,
  4: stretchedAnnulus,
  5: cavityDisc,
  6: settlingDisc,
  7: oscillatingDisc,
  8: torsionalDisc,
  9: saggingLeaflet,
  10: fixedCylinder,
  12: wangLeaflet,
  13: exponentialBar,
  15: membrane,
  16: discUnderPressure,
  17: squeezedDisc,
  18: inflatedAnnulus,
  19: compressibleFlag,
  20: porousWall,
  21: resistiveValve,
  22: viscousDisc,
  23: publishedAnnulus,
  24: publishedBar,
  25: pressureSpaces,
  26: closedString,
  27: kernelTransfers,
  28: oneSweep,
  29: compressedSlab,
  30: lightFlag,
  31: sealedPlate,
  32: sheetInBlood,
  33: slantedPorousWall,
  34: vibratingRing,
  35: wobblingDrop,
  36: stiffBand,
  37: grainOnBed,
  38: discOnSlope,
  39: blockUnderPressure,
  40: releasedBubble,
  41: fallingDisc,
  42: openSides,
  43: taylorGreen,
  44: womersley,
  45: seam,
  46: turningDisc,
  47: shakenDisc,
  48: curlingLeaflet,
  49: swimmers,
  50: windkessel,
  51: skinInCreepingFlow,
  52: skinOnCylinder,
  53: skinOnFlag,
  54: skinOnSoftDisc,
};

export interface NumberedCase extends Case {
  number: number;
}

export const cases: NumberedCase[] = Object.entries(byNumber).map(([number, subject]) => ({
  ...subject,
  number: Number(number),
}));
