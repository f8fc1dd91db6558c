// IPv4 addresses as bytestrings of four bytes, named "ip", with methods that need no loop.
//
//   deno run examples/ip_addresses.ts
import * as ak from "../core.ts";

const TYPE = '[4 * byte, parameters={"__array__": "bytestring", "__list__": "ip"}]';

function bytesOf(dotted: string): Uint8Array {
  const parts = dotted.split(".");
  if (parts.length !== 4 || !parts.every((part) => /^\d{1,3}$/.test(part) && Number(part) < 256)) {
    throw new ak.FormatError(`${JSON.stringify(dotted)} is no IPv4 address`);
  }
  return Uint8Array.from(parts, Number);
}

/** Addresses, in any lists and options. */
export class Addresses extends ak.Array {
  /** Each address as one integer. */
  toInteger(): ak.Array {
    const bytes = ak.valuesAstype(ak.withoutParameters(this), "int64");
    const [a, b, c, d] = [0, 1, 2, 3].map((position) => bytes.get(ak.ellipsis, position));
    return ak.expr`((${a} * 256 + ${b}) * 256 + ${c}) * 256 + ${d}`;
  }

  /** Whether each address has the same first `bits` as `network`. */
  inSubnet(network: string, bits: number): ak.Array {
    const prefix = (x: Addresses) => ak.rightShift(x.toInteger(), 32 - bits);
    return ak.equal(prefix(this), prefix(addresses([[network]])).get(0, 0));
  }
}

export const networking = new ak.Behavior();
networking.define("ip", { array: Addresses });

/** Reads lists of dotted addresses. */
export function addresses(lists: readonly (readonly (string | null)[])[]): Addresses {
  const bytes = lists.map((list) => list.map((dotted) => dotted === null ? null : bytesOf(dotted)));
  return ak.array(bytes, { type: `var * option[${TYPE}]`, behavior: networking }) as Addresses;
}

if (import.meta.main) {
  const routes = addresses([["192.168.1.1", "10.0.0.1", "203.0.113.7"], [], ["192.168.7.9", null]]);
  const isLocal = routes.inSubnet("192.168.0.0", 16);
  console.log("in 192.168.0.0/16:", isLocal.toList());
  console.log("local hops in each route:", ak.sum(isLocal, { axis: -1 }).toList());
}
