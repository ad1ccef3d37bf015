import { ShaderChunk } from "three";
import type { Plugin } from "vite";

/** The renderer puts this one into every program. */
const kept = ShaderChunk.colorspace_pars_fragment;
const unused = new Set(Object.values(ShaderChunk).filter((source) => source !== kept));
const refusal = JSON.stringify("\n#error The build leaves out three.js's own materials: see scripts/lean-three.ts\n");

const noHeadset = `Object.assign(new EventDispatcher(), {
  enabled: false, isPresenting: false, dispose() {}, setAnimationLoop() {}, getEnvironmentBlendMode() {},
})`;
const leftOut = (what: string) =>
  `(() => { throw new Error("The build leaves out ${what}: see scripts/lean-three.ts"); })()`;
const noLights =
  "{ setup() {}, setupView() {}, state: new Proxy({}, { get: (_, key) => /^(num|version)/.test(key) ? 0 : [] }) }";
const offScreenParts = [
  "function (?:uploadCubeTexture|setupFrameBufferTexture|setupRenderBufferStorage|setupDepth\\w+|setupRenderTarget)",
  "function (?:updateMultisampleRenderTarget|deallocateRenderTarget|renderTransmissionPass)",
  "this\\.(?:copyTextureToTexture|readRenderTargetPixels\\w*) = (?:async )?function ",
];
/** Each runs from its name to the closing brace that is indented as far. */
const offScreen = new RegExp(`^(\\t+)(${offScreenParts.join("|")})\\(.*\\) \\{$[^]*?^\\1\\}`, "gm");
const shaderMaterialsOnly = "{ refreshMaterialUniforms(_, material) { material.uniformsNeedUpdate = false; } }";

/**
 * Leaves out what three.js's renderer would keep in the first load though the picture has no use for it: its own
 * materials, lights, shadows, environment maps, morphing, effects, render targets, headsets, animation and
 * its own file format.
 */
export const leanThree = (): Plugin => ({
  name: "lean-three",
  apply: "build",
  transform: {
    filter: { id: /three\/build\/three\.(module|core)\.js$/ },
    handler: (code) =>
      code
        .replace("new WebXRManager( _this, _gl )", noHeadset)
        .replace("new WebGLShadowMap( _this, objects, capabilities )", "{ enabled: false, render() {} }")
        .replace("dfgLUT.value = getDFGLUT()", `dfgLUT.value = ${leftOut("environment maps")}`)
        .replaceAll("new PMREMGenerator( renderer )", leftOut("environment maps"))
        .replace("new WebGLLights( extensions )", noLights)
        .replace("new WebGLMaterials( _this, properties )", shaderMaterialsOnly)
        .replace(/new WebGL(Morphtargets|UniformsGroups)\(.*\)/g, "{ dispose() {} }")
        .replace(/new WebGLOutput\(.*\)/, leftOut("effects"))
        .replace(/new WebGLCubeRenderTarget\(.*\)/g, leftOut("environment maps"))
        .replace(/^(\w*KeyframeTrack|PropertyBinding)\.[\w.]+ = (.*;|[^]*?^[\]}];)/gm, "")
        .replace(/^\t((?:to|from)JSON|raycast)\(.*\) \{$[^]*?^\t\}$/gm, `$1() { ${leftOut("files and picking")}; }`)
        .replace(offScreen, `$1$2() { ${leftOut("render targets")}; }`)
        .replace(/^(const ShaderLib|ShaderLib\.physical) = \{[^]*?^\};/gm, "$1 = {};")
        .replace(/(?<=^(?:var|const) [\w$]+ = )".*"(?=;$)/gm, (text) =>
          unused.has(JSON.parse(text)) ? refusal : text,
        ),
  },
});
