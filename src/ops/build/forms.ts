/**
 * Forms, which say how a layout is put together apart from its data.
 *
 * @module
 */
export { type ColumnsOptions, Form, type FormEqualityOptions } from "../../layout/form.ts";
export { fromJson } from "./buffers.ts";
