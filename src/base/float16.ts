// By hand, because `Float16Array` is absent from some runtimes that the TypeScript kernels serve.

export function float16FromBits(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const magnitude = exponent === 31
    ? (fraction ? NaN : Infinity)
    : exponent === 0
    ? fraction * 2 ** -24
    : (1024 + fraction) * 2 ** (exponent - 25);
  return bits & 0x8000 ? -magnitude : magnitude;
}

export function roundHalfEven(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

export function float16ToBits(value: number): number {
  if (value !== value) return 0x7e00;
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const magnitude = Math.abs(value);
  if (magnitude >= 65520) return sign | 0x7c00;
  const exponent = Math.max(0, 31 - Math.clz32(magnitude * 2 ** 14));
  // A fraction that rounds up to 2048 carries into the exponent, as it should.
  return sign | ((exponent << 10) + roundHalfEven(magnitude * 2 ** (24 - exponent)));
}
