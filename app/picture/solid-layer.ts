import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  DynamicDrawUsage,
  Group,
  Mesh,
  ShaderMaterial,
  Vector4,
} from "three";
import type { Solid } from "../../solver/doors/scene";
import { isFixed } from "../../solver/doors/shapes";
import { meshesChoice, solidsChoice } from "../state/view";
import { type ShownBody, shownImages } from "./bodies";
import type { PaintContext } from "./context";
import { ColourMapTexture, type SceneLayer } from "./layer";
import { solidScale } from "./scales";
import elementFragment from "./shaders/element.frag?raw";
import elementVertex from "./shaders/element.vert?raw";
import outlineFragment from "./shaders/outline.frag?raw";
import outlineVertex from "./shaders/outline.vert?raw";
import { clamp } from "./transform";

const corners = [-1, -1, 1, -1, 1, 1, -1, 1];
const triangles = [0, 1, 2, 0, 2, 3];

/** Separate quadrilaterals in one draw call. Software renderers draw these far faster than instances. */
class Quads<Name extends string> extends Mesh<BufferGeometry, ShaderMaterial> {
  private capacity = -1;

  constructor(
    private readonly itemSizes: Record<Name, number>,
    shader: Pick<ShaderMaterial, "uniforms" | "vertexShader" | "fragmentShader">,
  ) {
    const blended = { transparent: true, depthTest: false, side: DoubleSide, forceSinglePass: true };
    super(new BufferGeometry(), new ShaderMaterial({ ...shader, ...blended }));
    this.frustumCulled = false;
  }

  /** The attributes' arrays, to be filled for `count` quadrilaterals of four vertices. */
  arraysFor(count: number): Record<Name, Float32Array> {
    if (count > this.capacity) this.grow(2 * count);
    this.geometry.setDrawRange(0, 6 * count);
    this.visible = count > 0;
    const arrays = Object.keys(this.itemSizes).map((name) => {
      const attribute = this.geometry.getAttribute(name);
      attribute.needsUpdate = true;
      return [name, attribute.array];
    });
    return Object.fromEntries(arrays);
  }

  private grow(capacity: number) {
    this.capacity = capacity;
    this.geometry.dispose();
    this.geometry = new BufferGeometry();
    const index = Uint32Array.from({ length: 6 * capacity }, (_, i) => 4 * Math.floor(i / 6) + triangles[i % 6]);
    this.geometry.setIndex(new BufferAttribute(index, 1));
    const corner = Float32Array.from({ length: 8 * capacity }, (_, i) => corners[i % 8]);
    this.geometry.setAttribute("corner", new BufferAttribute(corner, 2));
    for (const [name, size] of Object.entries<number>(this.itemSizes)) {
      const attribute = new BufferAttribute(new Float32Array(4 * capacity * size), size);
      this.geometry.setAttribute(name, attribute.setUsage(DynamicDrawUsage));
    }
  }
}

/** The bodies: their elements, and an outline over them. The shaders smooth the lines, so no multisampling is needed. */
export class SolidLayer implements SceneLayer {
  private readonly uniforms = {
    colourMap: { value: new ColourMapTexture() },
    solid: { value: new Color() },
    heavySolid: { value: new Color() },
    lightSolid: { value: new Color() },
    fixedSolid: { value: new Color() },
    ink: { value: new Color() },
    box: { value: new Vector4() },
    meshStrength: { value: 0 },
    opacity: { value: 1 },
    pixel: { value: 1 },
    weight: { value: 1 },
  };

  private readonly elements = new Quads(
    { place: 2, shade: 1, heft: 1 },
    { uniforms: this.uniforms, vertexShader: elementVertex, fragmentShader: elementFragment },
  );

  private readonly outlines = new Quads(
    { ends: 4, cord: 1 },
    { uniforms: this.uniforms, vertexShader: outlineVertex, fragmentShader: outlineFragment },
  );

  readonly object = new Group().add(this.elements, this.outlines);

  constructor() {
    this.elements.renderOrder = 10;
    this.outlines.renderOrder = 11;
  }

  update(context: PaintContext, density: number) {
    const { shot, transform, palette } = context;
    const { uniforms } = this;
    const [[left, bottom], [right, top]] = [transform.toScreen([0, 0]), transform.toScreen(shot.scene.box.size)];
    uniforms.box.value.set(left, transform.height - bottom, right, transform.height - top).multiplyScalar(density);
    uniforms.solid.value.set(palette.solid);
    uniforms.heavySolid.value.set(palette.heavy);
    uniforms.lightSolid.value.set(palette.light);
    uniforms.fixedSolid.value.set(palette.fixed);
    const isSeeThrough = solidsChoice.get() === "see-through";
    uniforms.opacity.value = isSeeThrough ? 0.22 : 0.92;
    // Coloured by det F or seen through, a solid is as dark as the dark theme's fluid.
    uniforms.ink.value.set(isSeeThrough || solidsChoice.get() === "jacobian" ? palette.ink : palette.outline);
    uniforms.meshStrength.value = meshesChoice.get() === "on" ? 0.6 * Math.sqrt(density) : 0;
    uniforms.pixel.value = 1 / (transform.scale * density);
    uniforms.weight.value = (transform.width < 500 ? 0.55 : 0.8) * density * transform.emphasis;
    const images = shownImages(shot);
    this.fillElements(images, context);
    this.fillOutlines(images);
  }

  dispose() {
    this.uniforms.colourMap.value.dispose();
    for (const { geometry, material } of [this.elements, this.outlines]) {
      geometry.dispose();
      material.dispose();
    }
  }

  private fillElements(images: ShownBody[], { shot, palette }: PaintContext) {
    const solids = images.filter(({ mesh }) => !mesh.isCurve);
    const { place, shade, heft } = this.elements.arraysFor(
      solids.reduce((sum, { mesh }) => sum + mesh.quads.length / 4, 0),
    );
    const scale = solidScale(shot);
    if (scale) this.uniforms.colourMap.value.show(scale.map, palette.theme);
    let vertex = 0;
    for (const { body, mesh, state } of solids) {
      const values = solidsChoice.get() === "stress" ? state.stress : state.jacobian;
      const plain = isFixed(body) ? -2 : scale ? undefined : -1;
      const { density } = body as Solid;
      heft.fill(Math.tanh(1.5 * Math.log(density / shot.scene.fluid.density)), vertex, vertex + mesh.quads.length);
      for (let k = 0; k < mesh.quads.length; k++, vertex++) {
        place[2 * vertex] = state.positions[2 * mesh.quads[k]];
        place[2 * vertex + 1] = state.positions[2 * mesh.quads[k] + 1];
        shade[vertex] = plain ?? clamp((values[k >> 2] - scale!.min) / (scale!.max - scale!.min), 0, 1);
      }
    }
  }

  private fillOutlines(images: ShownBody[]) {
    const chains = images.flatMap(({ mesh, state }) => mesh.outlines.map((nodes) => ({ nodes, mesh, state })));
    const { ends, cord } = this.outlines.arraysFor(chains.reduce((sum, { nodes }) => sum + nodes.length, 0));
    let vertex = 0;
    for (const { nodes, mesh, state } of chains) {
      for (let k = 0; k < 4 * nodes.length; k++, vertex++) {
        const from = 2 * nodes[k >> 2];
        const to = 2 * nodes[((k >> 2) + 1) % nodes.length];
        ends[4 * vertex] = state.positions[from];
        ends[4 * vertex + 1] = state.positions[from + 1];
        ends[4 * vertex + 2] = state.positions[to];
        ends[4 * vertex + 3] = state.positions[to + 1];
        cord[vertex] = Number(mesh.isCurve);
      }
    }
  }
}
