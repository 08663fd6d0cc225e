// Voxels in 3D: the program's own glTF, which the mouse can orbit.
import { Box3, DirectionalLight, Group, HemisphereLight, type Material, Mesh, type Object3D, OrthographicCamera, Scene, Sphere, Vector3, WebGLRenderer } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { h } from './dom';
import type { View } from './flat';
import { hullOf } from './geometry';
import type { Box, Frame, Point, Site } from './types';

function dispose(model: Object3D): void {
  model.traverse((part) => {
    if (!(part instanceof Mesh)) return;
    part.geometry.dispose();
    (part.material as Material).dispose();
  });
}

export class SolidView implements View {
  /** This throws where the browser has no WebGL. */
  private readonly renderer = new WebGLRenderer({ antialias: true, alpha: true });
  readonly element = h('div', { class: 'view' }, this.renderer.domElement);
  private readonly camera = new OrthographicCamera();
  private readonly controls = new OrbitControls(this.camera, this.element);
  private readonly scene = new Scene();
  private readonly layers = { form: new Group(), ghost: new Group() };
  private readonly around = new Sphere(new Vector3(), 1);
  private readonly seen = new Box3();
  private bounds: Box | undefined;
  /** Kept until their successors are drawn, or three.js would compile the same shaders again. */
  private readonly replaced: Object3D[] = [];
  private size = '';
  private isDrawDue = false;

  constructor(private readonly onMove: () => void) {
    const sun = new DirectionalLight(0xffffff, 1.7);
    sun.position.set(-0.5, 1.2, 0.8);
    this.camera.add(sun, sun.target);
    this.scene.add(this.camera, new HemisphereLight(0xffffff, 0x8c8c8c, 1.9), this.layers.form, this.layers.ghost);
    this.camera.position.set(1, 0.8, 1.25);
    this.controls.addEventListener('change', () => this.render());
  }

  private async load(layer: Group, mesh: string | null | undefined): Promise<boolean> {
    layer.userData.wanted = mesh;
    const bytes = mesh ? Uint8Array.from(atob(mesh), (letter) => letter.charCodeAt(0)) : null;
    const model = bytes && (await new GLTFLoader().parseAsync(bytes.buffer, '')).scene;
    if (layer.userData.wanted !== mesh) return false;
    this.replaced.push(...layer.children);
    layer.clear();
    if (model) layer.add(model);
    return true;
  }

  show(frame: Frame | null, bounds: Box | undefined): void {
    /* All that one derivation has shown stays in sight, so that stepping does not jolt the view. */
    if (bounds !== this.bounds) this.seen.makeEmpty();
    this.bounds = bounds;
    void this.load(this.layers.form, frame?.mesh).then((isShown) => {
      if (!isShown) return;
      const before = this.seen.clone();
      if (!this.seen.expandByObject(this.layers.form).equals(before) && !this.seen.isEmpty()) this.fit();
      this.render();
    });
  }

  preview(frame: Frame | null): void {
    if (!frame?.mesh && !this.layers.ghost.userData.wanted) return;
    void this.load(this.layers.ghost, frame?.mesh).then(() => {
      this.layers.form.visible = this.layers.ghost.children.length === 0;
      this.render();
    });
  }

  outline({ site: [x, y, z, edge] }: Site): Point[] {
    return hullOf([0, 1, 2, 3, 4, 5, 6, 7].map((i) => {
      const seen = new Vector3(x + (i >> 2) * edge, y + ((i >> 1) & 1) * edge, z + (i & 1) * edge).project(this.camera);
      return [((seen.x + 1) * this.element.clientWidth) / 2, ((1 - seen.y) * this.element.clientHeight) / 2];
    }));
  }

  zoom(factor: number): void {
    this.camera.zoom *= factor;
    this.resize();
  }

  /** By that many radians, about the upright. */
  orbit(angle: number): void {
    this.camera.position.sub(this.controls.target).applyAxisAngle(new Vector3(0, 1, 0), angle).add(this.controls.target);
    this.controls.update();
  }

  fit(): void {
    if (!this.seen.isEmpty()) this.seen.getBoundingSphere(this.around);
    this.camera.position.sub(this.controls.target).setLength(4 * this.around.radius).add(this.around.center);
    this.controls.target.copy(this.around.center);
    this.camera.zoom = 1;
    this.controls.update();
    this.resize();
  }

  resize(): void {
    const { clientWidth: width, clientHeight: height } = this.element;
    const unit = (1.04 * this.around.radius) / Math.max(1, Math.min(width, height));
    Object.assign(this.camera, { left: -width * unit, right: width * unit, top: height * unit, bottom: -height * unit, near: 0, far: 12 * this.around.radius });
    this.camera.updateProjectionMatrix();
    const size = `${width} ${height} ${devicePixelRatio}`;
    if (size !== this.size) {
      this.size = size;
      this.renderer.setPixelRatio(devicePixelRatio);
      this.renderer.setSize(width, height);
    }
    this.render();
  }

  /** Once, however many changes come together. */
  private render(): void {
    if (this.isDrawDue) return;
    this.isDrawDue = true;
    queueMicrotask(() => {
      this.isDrawDue = false;
      this.renderer.render(this.scene, this.camera);
      this.replaced.splice(0).forEach(dispose);
      this.onMove();
    });
  }
}
