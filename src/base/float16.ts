// By hand, because `Float16Array` is absent from some runtimes that the TypeScript kernels serve.

/** The gap between neighbours for each exponent. Looking it up is many times faster than `**`. */
const STEPS = Float64Array.from({ length: 31 }, (_, exponent) => 2 ** (exponent - 25));

export function float16FromBits(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const magnitude = exponent === 31
    ? (fraction ? NaN : Infinity)
    : exponent === 0
    ? fraction * STEPS[1]
    : (1024 + fraction) * STEPS[exponent];
  return bits & 0x8000 ? -magnitude : magnitude;
}

/** Adding a number that has no fraction bits rounds to even. */
export function roundHalfEven(x: number): number {
  const size = Math.abs(x);
  return size < 2 ** 52 ? Math.sign(x) * (size + 2 ** 52 - 2 ** 52) : x;
}

export function float16ToBits(value: number): number {
  if (value !== value) return 0x7e00;
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const magnitude = Math.abs(value);
  if (magnitude >= 65520) return sign | 0x7c00;
  const exponent = Math.max(0, 31 - Math.clz32(magnitude * 2 ** 14));
  // A fraction that rounds up to 2048 carries into the exponent, as it should.
  return sign | ((exponent << 10) + roundHalfEven(magnitude / STEPS[exponent + 1]));
}
