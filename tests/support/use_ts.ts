import { useBackend } from "../../src/kernels/backend.ts";

useBackend("ts");
