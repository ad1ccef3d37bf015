import { Canvas, useFrame } from "@react-three/fiber";
import { memo, useEffect, useMemo } from "react";
import type { OrthographicCamera } from "three";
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

const camera = { manual: true, near: 0, far: 1 };
const context = { antialias: false, alpha: false, depth: false };

/** The three.js view. It draws only when the easel asks, and its colours go to the screen as they are. */
export const View = memo(function View({ easel }: { easel: Easel }) {
  return (
    <Canvas
      className="view"
      frameloop="demand"
      orthographic
      legacy
      linear
      flat
      camera={camera}
      gl={context}
      resize={{ scroll: false }}
      onCreated={(state) => {
        easel.attach(state);
        state.gl.domElement.addEventListener("webglcontextrestored", easel.redraw);
      }}
    >
      <Layers easel={easel} />
    </Canvas>
  );
});
