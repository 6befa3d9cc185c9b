// Draws an array of x, y, z triples with three.js, on the device that computed it.
import { positionLocal, vec3 } from 'three/tsl';
import * as THREE from 'three/webgpu';
import type { Valarray } from 'valarray';

/** What three.js keeps for each attribute. Its typings leave this out. */
type Buffers = { get(attribute: THREE.BufferAttribute): { buffer: GPUBuffer } };

/** Pass `await getDevice()`, or no device for WebGL. */
export async function pointCloud(canvas: HTMLCanvasElement, device?: GPUDevice) {
  const renderer = new THREE.WebGPURenderer({ canvas, device, forceWebGL: !device });
  await renderer.init();
  const camera = new THREE.PerspectiveCamera(35);
  camera.position.set(13, 9, 8);
  camera.lookAt(0, 0, 0);

  const material = new THREE.PointsNodeMaterial({ transparent: true });
  material.blending = THREE.AdditiveBlending;
  material.colorNode = positionLocal
    .mul(0.11)
    .add(vec3(0.5, 0.35, 0.55))
    .max(0.02);
  const points = new THREE.Points(new THREE.BufferGeometry(), material);
  points.frustumCulled = false; // three.js never sees the positions
  const scene = new THREE.Scene().add(points);
  scene.background = new THREE.Color(0x000004);
  let attribute: THREE.BufferAttribute | undefined;

  async function show(positions: Valarray, onGpu: boolean): Promise<void> {
    if (attribute?.array.length !== positions.size) {
      attribute = new THREE.BufferAttribute(new Float32Array(positions.size), 3);
      points.geometry.dispose();
      points.geometry = new THREE.BufferGeometry().setAttribute('position', attribute);
      material.opacity = Math.min(1, canvas.width ** 2 / positions.size / 3);
      renderer.render(scene, camera); // the first render makes the buffer
    }
    if (onGpu) {
      const { buffer } = (renderer.backend as unknown as Buffers).get(attribute);
      await positions.writeTo(buffer);
    } else {
      attribute.copyArray(await positions.data()).needsUpdate = true;
    }
    renderer.render(scene, camera);
  }

  return { renderer, camera, show };
}
