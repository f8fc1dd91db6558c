const FILE_NAMES: Readonly<Record<string, string>> = {
  darwin: "libawkward.dylib",
  windows: "awkward.dll",
};

/** Where the library of this platform is, or why there can be none. Never prompts or throws. */
export function locateLibrary(): { url: URL } | { reason: string } {
  if (typeof globalThis.Deno?.dlopen !== "function") {
    return { reason: "this runtime has no Deno.dlopen" };
  }
  const name = FILE_NAMES[Deno.build.os] ?? "libawkward.so";
  const url = new URL(`../../zig-out/lib/${name}`, import.meta.url);
  if (url.protocol !== "file:") return { reason: "the module was not loaded from a file" };
  if (Deno.permissions.querySync({ name: "ffi", path: url }).state !== "granted") {
    return { reason: "FFI permission is absent; run with --allow-ffi" };
  }
  return { url };
}
