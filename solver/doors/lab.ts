// What the page shows of the method lab.
export { INF_SUP_MESHES, infSupConstant } from "../lab/inf-sup";
export { cutElement } from "../lab/intersection";
export { conflictIn } from "../lab/support";
