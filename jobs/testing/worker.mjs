// A thread does not inherit the test runner's TypeScript support.
import { register } from "tsx/esm/api";

register();
await import("./scripted-engine.ts");
