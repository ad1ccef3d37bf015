// What a scene is, and how it is read, written and linked.
export { excerpt, type KeyPath, quote, SceneError } from "../scene/error";
export { type Formula, functionOf, given, treeOf, uses, valueOf } from "../scene/formula";
export { FormulaError, parseFormula, type Variable } from "../scene/formula/parse";
export { peakOf, timeScalesOf } from "../scene/formula/survey";
export { activityOf, formulasOf, isActive, isDriven, motionKeys, motionOf } from "../scene/formulas";
export { limits } from "../scene/limits";
export { type Link, readLink, studyKeys, viewKeys, writeLink } from "../scene/link";
export { pack, unpack } from "../scene/link/packing";
export { linkParameters } from "../scene/link/parameters";
export { pointsIn, readPoints } from "../scene/link/points";
export {
  type Addition,
  additions,
  type BackendName,
  type ChoiceKey,
  choiceKeys,
  completeMethod,
  defaultMethod,
  forgoes,
  hasAddition,
  hasPlaceFor,
  isDefaultMethod,
  isPointwise,
  isSameMethod,
  isSwitchedOn,
  needsLab,
  writtenMethod,
} from "../scene/method";
export { bodyName, capitalised } from "../scene/names";
export { densityRatio, referenceScales, stiffnessRatio } from "../scene/ratios";
export * as ratios from "../scene/ratios";
export { parseSceneFile, readScene } from "../scene/read";
export { beyondTheLab } from "../scene/read/check-driving";
export { checkFileSize, decodeText, type Warn } from "../scene/read/encoding";
export { numberProblem, parseNumber } from "../scene/read/number";
export { knownName, matchName, suggestName } from "../scene/read/spelling";
export { sceneScales } from "../scene/scales";
export {
  type Body,
  type Box,
  type Leaflet,
  type Method,
  type Point,
  type Scene,
  type SceneInput,
  sceneSchema,
  type Side,
  type SideName,
  type Solid,
  type Surface,
} from "../scene/schema";
export { hasOpenSide, isUpright, periodsOf, sideNames, wrapped } from "../scene/sides";
export { type Fields, isFields } from "../scene/structure";
export { strengthAt } from "../scene/timing";
export { formatSceneFile, isSameScene, writeScene } from "../scene/write";
