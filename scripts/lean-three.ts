import { ShaderChunk } from "three";
import type { Plugin } from "vite";

/** The renderer puts this one into every program. */
const kept = ShaderChunk.colorspace_pars_fragment;
const unused = new Set(Object.values(ShaderChunk).filter((source) => source !== kept));
const refusal = JSON.stringify("\n#error The build leaves out three.js's own materials: see scripts/lean-three.ts\n");

const noHeadset = `Object.assign(new EventDispatcher(), {
  enabled: false, isPresenting: false, dispose() {}, setAnimationLoop() {}, getEnvironmentBlendMode() {},
})`;
const noEnvironment = `(() => { throw new Error("The build leaves out environment maps: see scripts/lean-three.ts"); })()`;

/**
 * Leaves out what three.js's renderer would keep in the first load though the picture has no use for it: the shaders of
 * its own materials, environment maps, shadows and headsets.
 */
export const leanThree = (): Plugin => ({
  name: "lean-three",
  apply: "build",
  transform: {
    filter: { id: /three\/build\/three\.module\.js$/ },
    handler: (code) =>
      code
        .replace("new WebXRManager( _this, _gl )", noHeadset)
        .replace("new WebGLShadowMap( _this, objects, capabilities )", "{ enabled: false, render() {} }")
        .replace("dfgLUT.value = getDFGLUT()", `dfgLUT.value = ${noEnvironment}`)
        .replaceAll("new PMREMGenerator( renderer )", noEnvironment)
        .replace(/(?<=^(?:var|const) [\w$]+ = )".*"(?=;$)/gm, (text) =>
          unused.has(JSON.parse(text)) ? refusal : text,
        ),
  },
});
