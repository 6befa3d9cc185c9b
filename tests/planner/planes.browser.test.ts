// The same planes on the GPU.
import './planes.test.ts';
