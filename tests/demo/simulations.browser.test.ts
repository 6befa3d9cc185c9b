// In Chromium the same suite runs on the GPU.
import './simulations.test.ts';
