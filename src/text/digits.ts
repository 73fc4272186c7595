/** Reads the digits of any script. Their blocks start at a multiple of 16, or six past one in the scripts of India. */
export function numberFrom(digits: string): number {
  let number = 0;
  for (const digit of digits) {
    const code = digit.codePointAt(0) ?? 0;
    number = number * 10 + (code % 16) - (code >= 0x966 && code <= 0xdef ? 6 : 0);
  }
  return number;
}
