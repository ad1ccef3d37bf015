// What the page shows of the method lab.
export { INF_SUP_MESHES, infSupConstant } from "../lab/inf-sup";
export { cutElement } from "../operators/rules/intersection";
export { conflictIn } from "../scene/method-limits";
