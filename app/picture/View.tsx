import { Canvas, useFrame, useThree } from "@react-three/fiber";
import { memo, useEffect, useMemo, useReducer, useState } from "react";
import { type OrthographicCamera, WebGLRenderer } from "three";
import { usePalette } from "../theme/theme";
import type { Easel } from "./Easel";
import { FieldLayer } from "./FieldLayer";
import { SolidLayer } from "./SolidLayer";

function Layers({ easel }: { easel: Easel }) {
  const layers = useMemo(() => [new FieldLayer(), new SolidLayer()], []);
  useEffect(() => () => layers.forEach((layer) => layer.dispose()), [layers]);

  useFrame(({ gl, camera }) => {
    const { transform, run } = easel;
    const palette = usePalette.getState();
    gl.setClearColor(palette.background);
    for (const layer of layers) layer.object.visible = run.shot !== undefined;
    if (!transform || !run.shot) return;
    const [left, top] = transform.toWorld([0, 0]);
    const [right, bottom] = transform.toWorld([transform.width, transform.height]);
    Object.assign(camera as OrthographicCamera, { left, right, top, bottom }).updateProjectionMatrix();
    for (const layer of layers) layer.update({ shot: run.shot, transform, palette }, gl.getPixelRatio());
    easel.paintOverlay();
  });

  return layers.map(({ object }) => <primitive key={object.id} object={object} />);
}

/** Browsers do not always give a lost context back, so a new canvas is taken once the driver has had a moment. */
function ContextWatch({ onLost }: { onLost(): void }) {
  const canvas = useThree(({ gl }) => gl.domElement);
  useEffect(() => {
    let timer: number | undefined;
    const replaceSoon = () => (timer = window.setTimeout(onLost, 500));
    canvas.addEventListener("webglcontextlost", replaceSoon);
    return () => {
      canvas.removeEventListener("webglcontextlost", replaceSoon);
      clearTimeout(timer);
    };
  }, [canvas, onLost]);
  return null;
}

const camera = { manual: true, near: 0, far: 1 };

/** The three.js view. It draws only when the easel asks, and its colours go to the screen as they are. */
export const View = memo(function View({ easel }: { easel: Easel }) {
  const [canvasesLost, countLoss] = useReducer((count: number) => count + 1, 0);
  const [hasWebGL, setHasWebGL] = useState(true);

  async function createRenderer({ canvas }: { canvas: EventTarget }) {
    const element = canvas as HTMLCanvasElement;
    const context = element.getContext("webgl2", { antialias: false, alpha: false, depth: false });
    if (context) return new WebGLRenderer({ canvas: element, context });
    setHasWebGL(false);
    // The Canvas is about to go, and has no other way to be told that there is no renderer.
    return new Promise<never>(() => {});
  }

  if (!hasWebGL) {
    return (
      <div role="alert" className="picture-message island stack">
        <h2>This browser cannot draw the picture</h2>
        <p>
          It needs WebGL 2. Turn on graphics acceleration in the browser’s settings, or open this link in another one.
        </p>
      </div>
    );
  }
  return (
    <Canvas
      key={canvasesLost}
      className="view"
      frameloop="demand"
      orthographic
      legacy
      linear
      flat
      camera={camera}
      gl={createRenderer}
      resize={{ scroll: false }}
      onCreated={(state) => easel.attach(state)}
    >
      <Layers easel={easel} />
      <ContextWatch onLost={countLoss} />
    </Canvas>
  );
});
