import { type Column, dtypeInfo, type TypedArray } from "../base/dtype.ts";
import type { ArgumentKind } from "./signature.ts";
import { failWithStatus } from "./status.ts";

/** Raise this with `version` in `native/abi.zig` when the frame, a dtype or an opcode changes. */
const ABI_VERSION = 1;

const CALL = { parameters: ["u32", "buffer", "u32"], result: "f64" } as const;
const SYMBOLS = {
  awkward_abi_version: { parameters: [], result: "u32" },
  awkward_signatures: { parameters: ["buffer", "u32"], result: "u32" },
  awkward_has_avx2: { parameters: [], result: "bool" },
  awkward_address: { parameters: ["buffer"], result: "f64" },
  awkward_use_huge_pages: { parameters: ["buffer", "f64"], result: "void" },
  awkward_call_baseline: CALL,
  awkward_call_avx2: CALL,
} as const;

type Symbols = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];
type Table = Readonly<Record<string, readonly ArgumentKind[]>>;
type Kernel = (...args: unknown[]) => number;

/** An opened library. */
export interface NativeLibrary {
  readonly kernels: Readonly<Record<string, Kernel>>;
  /** Asks the system to back fresh memory with huge pages. */
  useHugePages(buffer: ArrayBuffer): void;
}

/** Each argument takes a slot of three numbers: an address, a byte length or value, a dtype. */
const SLOT = 3;
let frame = new Float64Array(64 * SLOT);
/** The frame holds bare addresses, so the buffers are kept from the collector here. */
const running: { args?: unknown[] } = {};

function bind(
  symbols: Symbols,
  call: Symbols["awkward_call_avx2"],
  id: number,
  kinds: Table[string],
) {
  const address = symbols.awkward_address as (data: TypedArray) => number;
  const put = (at: number, data: TypedArray, code: number) => {
    frame[at] = address(data);
    frame[at + 1] = data.byteLength;
    frame[at + 2] = code;
    return at + SLOT;
  };
  return (...args: unknown[]): number => {
    running.args = args;
    let at = 0;
    for (let i = 0; i < kinds.length; i++) {
      const kind = kinds[i];
      if (kind === "number" || kind === "boolean") {
        frame[at + 1] = Number(args[i]);
        at += SLOT;
      } else if (kind === "column") {
        const { data, dtype } = args[i] as Column;
        at = put(at, data, dtypeInfo(dtype).code);
      } else if (kind === "columns") {
        const columns = args[i] as readonly Column[];
        const needed = at + (columns.length + kinds.length) * SLOT;
        if (needed > frame.length) {
          const grown = new Float64Array(2 * needed);
          grown.set(frame);
          frame = grown;
        }
        frame[at + 1] = columns.length;
        at += SLOT;
        for (const { data, dtype } of columns) at = put(at, data, dtypeInfo(dtype).code);
      } else at = put(at, args[i] as TypedArray, 0);
    }
    const status = call(id, frame, at / SLOT);
    running.args = undefined;
    return status < 0 ? failWithStatus(status) : status;
  };
}

/**
 * Opens the library and binds every kernel of `table`, or throws an error that says why not. The
 * library lists its own signatures, so a build of other sources is refused and never called.
 */
export function openNative(path: string | URL, table: Table, cpu?: "baseline"): NativeLibrary {
  const { symbols } = Deno.dlopen(path, SYMBOLS);
  const version = symbols.awkward_abi_version();
  if (version !== ABI_VERSION) throw new Error(`its ABI is ${version}, not ${ABI_VERSION}`);
  const text = new Uint8Array(1 << 16);
  const listed = text.subarray(0, symbols.awkward_signatures(text, text.length));
  const ids = new Map(new TextDecoder().decode(listed).split(";").map((line, id) => [line, id]));
  const call = cpu !== "baseline" && symbols.awkward_has_avx2()
    ? symbols.awkward_call_avx2
    : symbols.awkward_call_baseline;
  const kernels = Object.fromEntries(
    Object.entries(table).map(([name, kinds]) => {
      const signature = `${name}(${kinds.join(",")})`;
      const id = ids.get(signature);
      if (id === undefined) throw new Error(`it has no kernel ${signature}`);
      return [name, bind(symbols, call, id, kinds)];
    }),
  );
  return {
    kernels,
    useHugePages: (buffer) => symbols.awkward_use_huge_pages(buffer, buffer.byteLength),
  };
}
